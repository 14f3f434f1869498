#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "support/platform/parallel.hpp"
#include "withstand/evaluate.hpp"
#include "withstand/problem.hpp"

namespace withstand {

/// Some sites of a design as one customer at a time sees them. With thousands open a customer needs
/// only the cheapest few, so no more are sorted than are asked for. It serves the final price and
/// the stress test; no search may use it, or the price would be no check.
class alignas(worker_alignment) SitesByCost {
 public:
  /// Both must outlive it. `sites` are in rising order.
  SitesByCost(const Problem& problem, std::span<const std::size_t> sites);

  /// From now on it holds the sites that cost this customer less than `limit`.
  void look_from(std::size_t customer, double limit);
  /// The same, for the customer and the limit of `other`, whose work it may use.
  void look_as(const SitesByCost& other);

  /// The cheapest: at least `count`, or else all. The span lasts until the next call.
  std::span<const Fallback> cheapest(std::size_t count);
  /// True if that was all of them; false if there may be more.
  bool all_sorted() const { return sorted_up_to_ >= limit_; }

  /// Up to `most` of those that cheapest() has left out, in no order of cost.
  std::span<const std::size_t> unsorted(std::size_t most);
  /// The cost of sites[position] if it is one of those; otherwise infinity.
  double cost_if_unsorted(std::size_t position) const;

  /// Those that cost at most `cost`, in the order of the sites.
  std::span<const Fallback> within(double cost);

  /// The order of cheapest(): by cost, then the safer site, then the earlier.
  bool precedes(const Fallback& a, const Fallback& b) const {
    if (a.unit_cost != b.unit_cost) return a.unit_cost < b.unit_cost;
    return std::pair(problem_.sites[a.site].failure_probability, a.site) <
           std::pair(problem_.sites[b.site].failure_probability, b.site);
  }

 private:
  void start(std::size_t customer, double limit, std::span<const double> ranks);
  double cost_of_key(double key) const;
  double key_limit(double cost) const;
  double key_by_sample(std::size_t count);
  void sort_up_to(double key);
  void collect(double above_key, double above_cost, double up_to);

  const Problem& problem_;
  std::span<const std::size_t> sites_;
  /// Whether the keys are ranks, which are quicker but come only for a whole row. Else costs.
  bool by_rank_;
  std::vector<double> row_, keys_, least_keys_;
  std::size_t customer_ = 0;
  double limit_ = infinity;
  /// All sites up to this key, and those up to this cost, are sorted.
  double sorted_key_ = -infinity;
  double sorted_up_to_ = -infinity;
  std::vector<Fallback> sorted_, found_;
  std::vector<std::size_t> positions_, unsorted_, bucket_starts_;
};

}  // namespace withstand
