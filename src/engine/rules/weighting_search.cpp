#include "engine/rules/weighting_search.hpp"

#include <algorithm>
#include <utility>

#include "engine/tuning.hpp"

namespace withstand::engine {
namespace {

bool is_plain_cover(const Cut& row) {
  return row.constant == 1 &&
         std::ranges::all_of(row.terms, [](const Term& term) { return term.weight == 1; });
}

}  // namespace

WeightingSearch::WeightingSearch(const Structure& structure, const Selection& start,
                                 std::uint64_t seed)
    : structure_(structure),
      tally_(*structure.rules, structure.resources.size()),
      random_(seed),
      most_sites_(structure.most_sites),
      moved_at_(structure.resources.size(), 0),
      step_(2 * tuning::longest_rest),
      interplay_(structure.resources.size(), 0) {
  if (std::ranges::all_of(structure.rules->rows(), is_plain_cover)) {
    plain_columns_.resize(moved_at_.size());
    kept_.resize(moved_at_.size() + 2);
    for (Index site = 0; site < plain_columns_.size(); ++site) {
      for (const Rules::Entry& entry : structure.rules->column(site)) {
        plain_columns_[site].push_back(entry.row);
      }
    }
  }
  std::vector<Index> closed;
  for (Index site = 0; site < structure.resources.size(); ++site) {
    if (is_free(site) ? std::ranges::binary_search(start, site)
                      : structure.resources[site].decision == Decision::bought) {
      flip(site);
    } else if (is_free(site)) {
      closed.push_back(site);
    }
  }
  random_.shuffle(closed);
  for (const Index site : closed) {
    if (open_.size() < structure.fewest_sites) flip(site);
  }
  limit_to(most_sites_);
}

bool WeightingSearch::is_free(Index site) const {
  return structure_.resources[site].decision == Decision::open_question;
}

void WeightingSearch::flip(Index site) {
  moved_at_[site] = step_;
  work_ += 3.0 * structure_.rules->column(site).size();
  if (tally_.holds(site)) {
    tally_.drop(site);
    std::erase(open_, site);
  } else {
    tally_.add(site);
    open_.push_back(site);
  }
}

void WeightingSearch::limit_to(std::size_t most_sites) {
  most_sites_ = most_sites;
  rest_ = 0;
  while (open_.size() > most_sites) {
    const Index site = least_missed();
    if (site == none) return;
    flip(site);
  }
}

Index WeightingSearch::least_missed() const {
  Index best = none;
  double least = infinity;
  for (const Index site : open_) {
    const double change = tally_.drop_change(site);
    if (change > least || !is_free(site) || !is_rested(site)) continue;
    if (change == least && moved_at_[site] >= moved_at_[best]) continue;
    best = site;
    least = change;
  }
  return best;
}

inline void WeightingSearch::consider(Index add, Index drop, double change, Move& best) const {
  if (change > best.change) return;
  if (drop != none && !(is_free(drop) && is_rested(drop))) return;
  const std::size_t moved_at =
      (add == none ? 0 : moved_at_[add]) + (drop == none ? 0 : moved_at_[drop]);
  if (change < best.change || moved_at < best.moved_at) best = {change, add, drop, moved_at};
}

/// Only the open sites that share a row with it, and `spare`, can be the best to drop.
void WeightingSearch::try_adding(Index site, Index spare, Move& best) {
  if (tally_.holds(site) || !is_free(site) || !is_rested(site)) return;
  if (!plain_columns_.empty()) return try_covering_with(site, spare, best);
  work_ += structure_.rules->column(site).size();
  const double change = tally_.add_change(site, [&](Index dropped, double amount) {
    if (interplay_[dropped] == 0) touched_.push_back(dropped);
    interplay_[dropped] += amount;
  });
  if (open_.size() < most_sites_) consider(site, none, change, best);
  if (spare != none && interplay_[spare] == 0) touched_.push_back(spare);
  for (const Index dropped : touched_) {
    consider(site, dropped, change + tally_.drop_change(dropped) + interplay_[dropped], best);
  }
  for (const Index dropped : touched_) interplay_[dropped] = 0;
  touched_.clear();
}

/// The same for a plain cover, in a loop without branches.
void WeightingSearch::try_covering_with(Index site, Index spare, Move& best) {
  const std::span<const Index> rows = plain_columns_[site];
  const std::span<const Tally::Keeper> keepers = tally_.keepers();
  work_ += tuning::work_of_plain_row * rows.size();
  for (const Index row : rows) kept_[keepers[row].site] += keepers[row].importance;
  const std::size_t unkept = moved_at_.size();
  const double change = -Tally::excess(1) * std::exchange(kept_[unkept], 0);
  kept_[unkept + 1] = 0;
  if (open_.size() < most_sites_) consider(site, none, change, best);
  const auto try_swap = [&](Index dropped) {
    const double saved = Tally::excess(1) * std::exchange(kept_[dropped], 0);
    consider(site, dropped, change + tally_.drop_change(dropped) - saved, best);
  };
  if (open_.size() <= rows.size()) {
    for (const Index dropped : open_) try_swap(dropped);
    return;
  }
  for (const Index row : rows) {
    if (kept_[keepers[row].site] != 0) try_swap(keepers[row].site);
  }
  if (spare != none) try_swap(spare);
}

WeightingSearch::Move WeightingSearch::best_move(const Cut& row) {
  Move best;
  const Index spare = least_missed();
  const bool sampled = row.terms.size() > tuning::most_sites_weighed;
  bool is_crowded = false;
  for (std::size_t k = 0; k < std::min(row.terms.size(), tuning::most_sites_weighed); ++k) {
    const Term& term = row.terms[sampled ? random_.below(row.terms.size()) : k];
    if (term.weight > 0) try_adding(term.resource, spare, best);
    is_crowded = is_crowded || term.weight < 0;
  }
  if (!is_crowded) return best;
  // A site must go, and any other may take its place.
  for (const Index site : open_) {
    if (open_.size() > structure_.fewest_sites)
      consider(none, site, tally_.drop_change(site), best);
  }
  for (std::size_t k = 0; k < std::min(moved_at_.size(), tuning::most_sites_weighed / 4); ++k) {
    try_adding(random_.below(moved_at_.size()), spare, best);
  }
  return best;
}

bool WeightingSearch::run(double work, Monitor& monitor) {
  for (work_ = 0; !tally_.broken_rows().empty();) {
    work_ += tuning::work_of_step + open_.size() / 2.0;
    if (work_ > work || (++step_ % tuning::steps_between_stops == 0 && monitor.should_stop())) {
      return false;
    }
    rest_ = 2 + random_.below(tuning::longest_rest - 1);
    const std::span<const Index> broken = tally_.broken_rows();
    const Move move = best_move(structure_.rules->rows()[broken[random_.below(broken.size())]]);
    if (move.add != none) flip(move.add);
    if (move.drop != none) flip(move.drop);
    if (!(move.change < 0)) tally_.stress_broken_rows();
  }
  return true;
}

Selection WeightingSearch::selection() const {
  Selection sorted = open_;
  std::ranges::sort(sorted);
  return sorted;
}

}  // namespace withstand::engine
