#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "models/backup/instance.hpp"
#include "problem/features.hpp"
#include "support/monitor.hpp"

namespace withstand::backup {

/// What a Ranking holds of a problem, and so what the methods built on it honour.
inline constexpr Features ranked_features{Feature::count,      Feature::statuses,
                                          Feature::unit_costs, Feature::levels,
                                          Feature::penalties,  Feature::site_failures};

/// For each site, whether it is open.
using SiteSet = std::vector<char>;
/// For each site, what a node of a tree has decided.
using Statuses = std::vector<SiteStatus>;

inline bool is_nearer(const ListEntry& a, const ListEntry& b) {
  return std::pair(a.cost, a.site) < std::pair(b.cost, b.site);
}

/// A customer with demand, and every site of use to it, from near to far.
struct RankedCustomer {
  /// Its row of the costs.
  std::size_t row = 0;
  double demand = 0;
  /// Finite: if the customer must be served, leaving it out costs more than the ceiling.
  double penalty = 0;
  std::vector<ListEntry> entries;
};

/// The problem as the papers' methods read it: all pairs of a customer and a site, sorted once.
struct Ranking {
  /// Incomplete if the monitor says stop. Throws InputError if the pairs do not fit in memory.
  /// The problem must outlive it.
  Ranking(const Problem& problem, Monitor& monitor);

  /// Empty if the site is of no use to the customer.
  std::optional<ListEntry> entry_at(const RankedCustomer& customer, Index site) const;
  double fixed_cost(const SiteSet& open) const;

  /// Decides the sites that the count leaves no choice about. False if it cannot be met.
  bool settle(Statuses& decided) const;
  /// The sites decided open, and the candidates of lowest score up to `size` in all; without a
  /// size, those of negative score.
  static SiteSet choose(const Statuses& decided, std::span<const double> scores,
                        std::optional<std::size_t> size);
  /// The design nearest to a fractional one.
  SiteSet round(const Statuses& decided, std::span<const double> shares) const;

  std::vector<RankedCustomer> customers;
  std::vector<double> fixed_costs;
  Statuses statuses;
  std::optional<std::size_t> facilities;
  /// Of the sites that may open and can work, in rising order.
  std::vector<double> failures;
  /// The most sites on a list; 0 if no limit can bind.
  std::size_t levels = 0;
  /// A design is feasible if and only if it costs less.
  double ceiling = 0;

 private:
  const Problem& problem_;
};

}  // namespace withstand::backup
