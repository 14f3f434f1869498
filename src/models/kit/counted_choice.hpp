#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/structure.hpp"

// The design part of a Lagrangian in which every resource is a site:
//   min  Σ_j c_j x_j + h(Σ x),  within a domain.

namespace withstand {

class CountedChoice {
 public:
  /// `by_count` is h. No design has more sites than it has an entry for.
  CountedChoice(const engine::Domain& domain, std::vector<double> by_count);

  /// The rest may be asked only if so.
  bool is_possible() const { return fewest_ <= most_; }

  /// Returns its cost.
  double cheapest(std::span<const double> costs, std::vector<engine::Index>& chosen) const;
  /// What it adds to that to buy each site, or with a minus to refuse it.
  void find_reduced_costs(std::span<const double> costs, std::span<double> reduced_costs) const;
  /// A further site may be chosen at up to this cost, even if all chosen cost less.
  double charge_at_least() const { return fewest_ < most_ ? 0 : -infinity; }

 private:
  /// The sites in question from cheap to dear, and the cost of the design with each count of them.
  struct Ranking {
    std::vector<engine::Index> sites;
    std::vector<double> totals;
  };

  Ranking rank(std::span<const double> costs) const;

  std::vector<double> by_count_;
  std::vector<engine::Index> bought_, undecided_;
  /// How many of those in question may be taken.
  std::ptrdiff_t fewest_ = 0;
  std::ptrdiff_t most_ = 0;
};

}  // namespace withstand
