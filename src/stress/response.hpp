#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "withstand/evaluate.hpp"

// A design's response to an outage: the second stage, or recourse, of the stochastic program. The
// stress test, the simulation and the report know no other rule. docs/evaluate.md states each
// model's in words.

namespace withstand {

/// What an outcome costs, in a form that can be added up.
struct Loss {
  /// The running cost, of the customers who are not stranded.
  double cost = 0;
  double unserved = 0;
  /// The unserved demand that has no penalty.
  double stranded = 0;

  void add(const Loss& other, double weight = 1) {
    cost += weight * other.cost;
    unserved += weight * other.unserved;
    stranded += weight * other.stranded;
  }
  double cost_or_infinity() const { return stranded > 0 ? infinity : cost; }
};

/// Demand that a site serves. A customer without demand has one too, to where it would go.
struct Flow {
  std::size_t customer = 0;
  std::size_t site = 0;
  double demand = 0;
};

/// What a source sends to a site.
struct Delivery {
  std::size_t source = 0;
  std::size_t site = 0;
  std::size_t product = 0;
  double amount = 0;
};

struct Aftermath {
  Loss loss;
  std::vector<Flow> flows;
  std::vector<Delivery> deliveries = {};
};

/// Sites and sources by their numbers (problem/parts.hpp), or positions in Network::links.
using Parts = std::vector<std::size_t>;

/// What the failures of such parts cost, ready for very many outages on several threads.
class Losses {
 public:
  virtual ~Losses() = default;

  /// `down` is by part. `scratch` is the calling thread's own.
  virtual Loss play(std::span<const char> down, std::vector<std::size_t>& scratch) const = 0;

  /// The two of `parts` that cost most when down together, then the three, as far as there are that
  /// many. Stranded demand counts before any cost.
  virtual std::vector<Parts> worst_sets(std::span<const std::size_t> parts) const = 0;

  /// The mean if parts fail independently with these probabilities. Empty if there is no quicker
  /// way to it than to price the design.
  virtual std::optional<Loss> expected(std::span<const double> /*risks*/) const {
    return std::nullopt;
  }

  /// What failures less likely than `rarer_than` add to that mean; 0 if it cannot tell.
  virtual double rare_cost(std::span<const double> /*risks*/, double /*rarer_than*/) const {
    return 0;
  }
};

/// A model has only to give play(). Where each customer follows a plan of its own, whatever the
/// others do, PlannedResponse gives all the rest, and far quicker.
class Response {
 public:
  /// Both must outlive it.
  Response(const Problem& problem, const Result& result) : problem_(problem), result_(result) {}
  virtual ~Response() = default;

  /// With the outage down and all else up. Its sites are open, and not hardened. Safe to call from
  /// several threads.
  virtual Aftermath play(const Outage& outage) const = 0;

  /// For sites and sources that fail with at most these probabilities. It may refer to this
  /// response. By default it calls play() for each outage, and so tries every pair and triple for
  /// the worst.
  virtual std::unique_ptr<Losses> site_losses(std::span<const double> highest_risks) const;

  /// Only where the same outage costs something else under a hazard.
  virtual std::unique_ptr<Losses> hazard_losses() const { return nullptr; }

  /// Whether it was chosen for the failure probabilities, so that a hazard scenario needs another.
  virtual bool depends_on_risks() const { return false; }

  /// Each customer's plan, which may end once it has `enough` sites. Empty if where a customer goes
  /// depends on the others.
  virtual std::optional<std::vector<FallbackPlan>> plans(std::size_t /*enough*/) const {
    return std::nullopt;
  }

  /// Only where links fail in place of sites: the links of each customer's route, and what their
  /// disruptions cost.
  virtual std::optional<std::vector<Parts>> routes() const { return std::nullopt; }
  virtual std::unique_ptr<Losses> link_losses(const Loss& /*everyday*/) const { return nullptr; }

 protected:
  const Problem& problem() const { return problem_; }
  const Result& result() const { return result_; }

 private:
  const Problem& problem_;
  const Result& result_;
};

}  // namespace withstand
