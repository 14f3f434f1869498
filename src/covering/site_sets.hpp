#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "engine/structure.hpp"
#include "withstand/problem.hpp"

// The sites within each customer's reach, and the two reductions of set covering (Toregas and
// ReVelle 1973): a row that holds another is implied, and a column within another is dominated.

namespace withstand {

/// In rising order.
using SiteSet = std::vector<engine::Index>;

/// The hash of a set, from that of the set without its last site, or 0. After FNV-1a.
inline std::uint64_t hash_with(std::uint64_t hash, engine::Index site) {
  return (hash ^ site) * 0x100000001B3 + 1;
}

/// allowed_sites(), as a set.
SiteSet sites_that_may_open(const Problem& problem);

/// Σ x ≥ count, over those sites.
engine::Cut row_of_at_least(std::size_t count, std::span<const engine::Index> sites);
std::vector<engine::Cut> rows_of_at_least(std::size_t count, std::span<const SiteSet> sets);

/// Finds the sites of `allowed` whose rank for a customer is finite and at most `last_rank`.
class Reached {
 public:
  /// Both must outlive it.
  Reached(const UnitCosts& costs, const SiteSet& allowed, double last_rank = infinity);

  /// The span lasts until the next call.
  std::span<const engine::Index> by(std::size_t customer);

 private:
  const UnitCosts& costs_;
  const SiteSet& allowed_;
  double last_rank_;
  std::vector<double> ranks_;
  SiteSet found_;
};

/// The sets of those customers that hold no other's, each once. All others are never stored.
std::vector<SiteSet> minimal_sets(const Reached& reached, std::span<const engine::Index> customers,
                                  std::size_t sites);
std::vector<SiteSet> minimal_sets(std::vector<SiteSet> sets, std::size_t sites);

/// For each site, one that may stand in for it, as it is in all its sets and `may_replace(it,
/// other)`; or the site itself. Of `allowed`, at least `fewest` stand for themselves.
std::vector<engine::Index> stand_ins(
    std::span<const SiteSet> sets, const SiteSet& allowed, std::size_t sites, std::size_t fewest,
    const std::function<bool(engine::Index, engine::Index)>& may_replace);

}  // namespace withstand
