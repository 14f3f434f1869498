#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/structure.hpp"
#include "models/rules/standards.hpp"
#include "withstand/problem.hpp"

namespace withstand {

/// A problem's rules and standards as rows on its sites, ready for any model's structure.
class Rulebook {
 public:
  /// The problem is served, and must outlive it.
  explicit Rulebook(const Problem& problem);

  /// From now on a design must differ from these open sites as Problem::differ says.
  void exclude(std::span<const std::size_t> open);
  /// Takes back every exclude().
  void readmit_all() { rows_.resize(own_rows_); }

  /// Whether it asks for nothing but a count, which a model's own structure holds.
  bool is_empty() const {
    return standards_.rows.empty() && !standards_.further && rows_.empty() && !problem_.budget;
  }
  /// The rows of the standards.
  std::span<const engine::Cut> standards() const { return standards_.rows; }

  /// A model's structure with the rules. Its resources must name their sites.
  engine::Structure applied_to(engine::Structure model) const;
  /// A structure of the sites alone, with `covers` as further rows. Each site costs 1, or else what
  /// a budget counts, and its ceiling is the limit on that. Any feasible design's sites keep it.
  engine::Structure for_sites(std::vector<engine::Cut> covers = {}) const;

 private:
  engine::Structure with_rows(engine::Structure structure, std::vector<engine::Cut> rows,
                              std::span<const double> prices) const;

  const Problem& problem_;
  Standards standards_;
  std::vector<engine::Cut> rows_;
  /// How many of those are the problem's.
  std::size_t own_rows_ = 0;
};

/// Whether a site that covers all that another does, and costs no more, is then as good in any
/// design: no rule tells them apart, and a second site near a customer counts for nothing.
bool sites_can_stand_in(const Problem& problem);

/// For each site the one that stands in for it, given the sets of which customers want a site.
std::vector<engine::Index> stand_ins(const Problem& problem, std::span<const SiteSet> sets);

}  // namespace withstand
