#include <algorithm>
#include <utility>
#include <vector>

#include "engine/rules/ruled_oracle.hpp"
#include "engine/rules/tally.hpp"
#include "engine/tuning.hpp"

// Local search under rules, by an exact penalty (strategic oscillation, Glover 1977). It minimises
//   the model's cost + charge × breach,
// where the charge starts low, so that a rule is met in a cheap way, and rises until none is
// broken.

namespace withstand::engine {
namespace {

class RuledSearch final : public SearchState {
 public:
  RuledSearch(std::unique_ptr<SearchState> inner, const Structure& structure)
      : inner_(std::move(inner)),
        structure_(structure),
        tally_(*structure.rules, structure.resources.size()),
        slot_of_(structure.resources.size(), none),
        highest_charge_(tuning::highest_charge * (structure.ceiling + 1)) {}

  void load(const Selection& selection) override {
    inner_->load(selection);
    follow_sites();
    follow_others();
    const double usual = std::min(inner_->cost(), structure_.ceiling) / (sites_.size() + 1);
    charge_ = enough_ > 0 ? enough_ / tuning::charge_factor / 2 : tuning::first_charge * usual;
    charge_ = std::max(charge_, tuning::lowest_charge * (usual > 0 ? usual : highest_charge_));
    enough_ = charge_;
  }

  std::span<const Index> sites() const override { return inner_->sites(); }
  Selection selection() const override { return with_further_rows_kept(inner_->selection()); }
  double cost() const override { return inner_->cost() + charge_ * tally_.breach(); }
  bool feasible() const override { return inner_->feasible() && tally_.broken_rows().empty(); }

  double drop_change(Index site) const override {
    return inner_->drop_change(site) + charge_ * tally_.drop_change(site);
  }

  double add_change(Index site, std::span<double> swap_changes, std::size_t worker) const override {
    const double change = inner_->add_change(site, swap_changes, worker);
    const double breach = tally_.add_change(site, [&](Index dropped, double amount) {
      if (slot_of_[dropped] != none) swap_changes[slot_of_[dropped]] += charge_ * amount;
    });
    for (std::size_t k = 0; k < sites_.size(); ++k) {
      swap_changes[k] += charge_ * (breach + tally_.drop_change(sites_[k]));
    }
    return change + charge_ * breach;
  }

  void apply(Index add, Index drop) override {
    inner_->apply(add, drop);
    follow_sites();
  }

  bool insist(bool at_once) override {
    follow_others();
    if (tally_.broken_rows().empty() || charge_ >= highest_charge_) return inner_->insist(at_once);
    // Far above the cost of the whole design, the steps between would change nothing.
    at_once = at_once || charge_ > inner_->cost();
    if (!at_once) enough_ = charge_ * tuning::charge_factor;
    charge_ = at_once ? highest_charge_ : enough_;
    return true;
  }

 private:
  void exchange(std::vector<Index>& held, std::span<const Index> wanted) {
    std::vector<Index> sorted(wanted.begin(), wanted.end());
    std::ranges::sort(sorted);
    for (const Index r : held) {
      if (!std::ranges::binary_search(sorted, r)) tally_.drop(r);
    }
    for (const Index r : wanted) {
      if (!tally_.holds(r)) tally_.add(r);
    }
    held.assign(wanted.begin(), wanted.end());
  }

  void follow_sites() {
    for (const Index site : sites_) slot_of_[site] = none;
    exchange(sites_, inner_->sites());
    for (Index k = 0; k < sites_.size(); ++k) slot_of_[sites_[k]] = k;
  }

  /// What the model buys with the sites is dear to ask for, so it counts as fixed in a descent.
  void follow_others() {
    const auto is_moved = [&](Index r) { return structure_.resources[r].is_facility(); };
    if (structure_.resources.empty() || is_moved(structure_.resources.size() - 1)) return;
    Selection others = inner_->selection();
    std::erase_if(others, is_moved);
    exchange(others_, others);
  }

  /// Adds the sites that do most for a rule that is not linear, while the count allows.
  Selection with_further_rows_kept(Selection selection) const {
    while (tally_.broken_rows().empty() && selection.size() < structure_.most_sites) {
      std::vector<double> merits(structure_.resources.size(), 0);
      for (const Cut& row : structure_.rules->further_rows(selection)) {
        for (const auto& [r, weight] : row.terms) {
          if (structure_.resources[r].decision == Decision::open_question) merits[r] += weight;
        }
      }
      const auto best = std::ranges::max_element(merits);
      if (!(*best > 0)) break;
      const auto site = static_cast<Index>(best - merits.begin());
      selection.insert(std::ranges::lower_bound(selection, site), site);
    }
    return selection;
  }

  std::unique_ptr<SearchState> inner_;
  const Structure& structure_;
  Tally tally_;
  /// As the inner search orders them, and by resource the position among them.
  std::vector<Index> sites_, slot_of_;
  std::vector<Index> others_;
  double highest_charge_;
  double charge_ = 0;
  /// The charge at which the last descent ended.
  double enough_ = 0;
};

}  // namespace

std::unique_ptr<SearchState> make_ruled_search(std::unique_ptr<SearchState> inner,
                                               const Structure& structure) {
  return std::make_unique<RuledSearch>(std::move(inner), structure);
}

}  // namespace withstand::engine
