#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "engine/structure.hpp"
#include "problem/hazards.hpp"
#include "withstand/problem.hpp"

namespace withstand::backup {

using engine::Index;

/// A customer with demand.
struct CustomerRow {
  /// Its row of the costs.
  Index row = 0;
  double demand = 0;
  /// Finite. If it must be served, a stand-in that is above every cost.
  double penalty = 0;
  bool must_be_served = false;
};

/// With this share of their demand. Neighbours follow each other.
std::vector<CustomerRow> customers_of(const Problem& problem, double share = 1);

/// The problem in the form that the inner loops read.
struct Instance {
  explicit Instance(const Problem& problem) : Instance(problem, customers_of(problem)) {}
  Instance(const Problem& problem, std::vector<CustomerRow> some);
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;

  UnitCosts costs;
  std::vector<CustomerRow> customers;
  /// By site, in the ordinary state.
  std::vector<double> failure;
  /// By site, over all states.
  std::vector<double> most_failure;
  /// The ordinary state, and then the scenarios.
  std::vector<State> states;
  /// The hazard scenarios that can happen, and for each site those that change its probability.
  std::span<const State> scenarios;
  std::vector<std::vector<Index>> scenarios_at;
  /// By site: whether it may open and can work.
  std::vector<bool> usable;
  /// Over the usable sites and all states.
  double least_failure = 1;
  bool can_fail = false;
  /// The probability of all usable sites in the ordinary state, if they have the same.
  std::optional<double> common_failure;
  /// The most sites on a list; 0 if no limit can bind.
  std::size_t levels = 0;
};

/// Of each `stride` neighbours the one in the middle by demand, with the demand of all.
std::vector<CustomerRow> sample_of(std::span<const CustomerRow> customers, std::size_t stride);

/// An open site as one customer sees it.
struct ListEntry {
  double cost = 0;
  double failure = 0;
  Index site = 0;
};

/// The unit cost of the best list that can be made of `entries`, which go from near to far.
double list_cost(std::span<const ListEntry> entries, double penalty, std::size_t levels);

/// Gives the sites the probabilities of another state.
void set_failures(std::span<ListEntry> entries, std::span<const double> failure);

/// Collects the scenarios that change some sites, each once.
class ScenarioSet {
 public:
  explicit ScenarioSet(const Instance& instance)
      : instance_(&instance), member_(instance.scenarios.size()) {}

  void clear();
  void add(Index scenario);
  /// Adds those that change any of the sites.
  void add_touching(std::span<const ListEntry> entries);
  std::span<const Index> members() const { return members_; }

 private:
  const Instance* instance_;
  std::vector<bool> member_;
  std::vector<Index> members_;
};

}  // namespace withstand::backup
