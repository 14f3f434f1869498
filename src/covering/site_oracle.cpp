#include "covering/site_oracle.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/incumbent.hpp"
#include "engine/rules/ruled_oracle.hpp"
#include "engine/rules/rules.hpp"
#include "engine/scheduler.hpp"
#include "engine/search/swap_search.hpp"
#include "engine/tree/branch_and_cut.hpp"
#include "support/platform/parallel.hpp"

namespace withstand {
namespace {

using engine::Index;
using engine::Selection;

/// The searches meet after this share of their work so far.
constexpr double slice_share = 0.25;
constexpr double shortest_slice = 1e5;  ///< Of one search's work between two meetings.
constexpr double longest_slice = 2e7;   ///< The same.
/// Work for each term of the rules, in the search that may spare a tree.
constexpr double first_work = 200;
/// Of the tree's work, beside it.
constexpr double weighting_share = 2;
/// Work in vain for each term and each pair of sites, after which a search is stale. That comes
/// soon with some dozens of sites, whose trees are small, and never with thousands.
constexpr double stale_work = 1;
constexpr double stale_share = 1.0 / 256;  ///< Of its usual one.
/// Without a tree it ends once its work in vain is this much more than all its work before.
constexpr double work_in_vain_alone = 2e8;

class SiteSearch final : public SwapSearch {
 public:
  explicit SiteSearch(const engine::Structure& structure) : SwapSearch(structure) {}

  void load(const Selection& selection) override {
    open_ = selection;
    start_totals();
  }

  bool feasible() const override { return true; }
  double drop_change(Index site) const override { return -structure_.resources[site].cost; }

  double add_change(Index site, std::span<double> swap_changes,
                    std::size_t /*worker*/) const override {
    const double cost = structure_.resources[site].cost;
    for (std::size_t k = 0; k < open_.size(); ++k) swap_changes[k] = cost + drop_changes_[k];
    return cost;
  }

  void apply(Index add, Index drop) override {
    exchange(add, drop);
    start_totals();
  }
};

/// Looks for a first design, and then for ones with fewer sites.
class Weighting final : public engine::Device {
 public:
  explicit Weighting(const Selection& start) : start_(start) {}
  std::string_view name() const override { return weighting_device; }

  double share(const engine::TreeState& tree) const override {
    if (!tree.structure.rules) return 0;
    const double wanted = search_ ? search_->share(weighting_share) : weighting_share;
    if (!tree.incumbent.found()) return wanted;
    const std::size_t count = tree.incumbent.selection().size();
    const bool may_shrink = tree.structure.whole_numbers && count > tree.structure.fewest_sites &&
                            count - 1.0 >= tree.bound.value_or(0);
    return may_shrink && patience(tree) > 0 ? wanted : 0;
  }

  bool run(engine::Turn& turn) override {
    const engine::Incumbent& best = turn.tree.incumbent;
    if (!search_)
      search_.emplace(turn.tree.structure, best.found() ? best.selection() : start_,
                      turn.tree.seed);
    if (best.found()) search_->limit_to(best.selection().size() - 1);
    const std::optional<Selection> found = search_->run(
        std::min(turn.work_allowed, patience(turn.tree)), turn.work, turn.tree.monitor);
    return found && turn.offer(*found);
  }

 private:
  /// The work after which it gives up.
  double patience(const engine::TreeState& tree) const {
    if (tree.bound || !tree.incumbent.found() || !search_) return infinity;
    return work_in_vain_alone + search_->work_done() - 2 * search_->work_in_vain();
  }

  const Selection& start_;
  std::optional<RuleSearch> search_;
};

class SiteOracle final : public engine::Oracle {
 public:
  SiteOracle(engine::Structure structure, Selection start)
      : Oracle(std::move(structure)), start_(std::move(start)) {}

  Enclosure price(const Selection& selection, const engine::PriceQuery& /*query*/) const override {
    double sum = 0;
    for (const Index site : selection) sum += structure_.resources[site].cost;
    return Enclosure::exactly(sum);
  }

  std::unique_ptr<engine::Separator> make_separator() override { return nullptr; }

  std::unique_ptr<engine::SearchState> make_search(std::size_t /*stride*/) const override {
    return std::make_unique<SiteSearch>(structure_);
  }

  engine::Devices make_devices() override {
    engine::Devices devices;
    devices.scheduled.push_back(std::make_unique<Weighting>(start_));
    return devices;
  }

 private:
  Selection start_;
};

}  // namespace

RuleSearch::RuleSearch(engine::Structure structure, const Selection& start, std::uint64_t seed)
    : structure_(std::move(structure)), seed_(seed) {
  restart(start);
}

void RuleSearch::restart(const Selection& start) {
  searches_.clear();
  widen(start);
}

void RuleSearch::widen(const Selection& start) {
  while (searches_.size() < engine::width_after(spent_)) {
    searches_.emplace_back(structure_, start, (2 * seed_) + searches_.size());
  }
}

void RuleSearch::limit_to(std::size_t most_sites) {
  structure_.most_sites = most_sites;
  for (engine::WeightingSearch& search : searches_) search.limit_to(most_sites);
}

bool RuleSearch::is_stale() const {
  const auto sites = static_cast<double>(structure_.resources.size());
  return work_in_vain() > stale_work * structure_.rules->terms() * sites * sites / 2;
}

double RuleSearch::share(double usual) const { return is_stale() ? stale_share * usual : usual; }

std::optional<Selection> RuleSearch::run(double allowed, double& work, Monitor& monitor) {
  const bool was_stale = is_stale();
  for (const double end = work + allowed;
       work < end && (was_stale || !is_stale()) && !monitor.should_stop();) {
    widen(searches_[0].selection());
    const auto width = static_cast<double>(searches_.size());
    const double slice =
        std::min(std::clamp(slice_share * spent_ / width, shortest_slice, longest_slice),
                 std::ceil((end - work) / width));
    work += width * slice;
    spent_ += width * slice;
    std::vector<char> done(searches_.size());
    parallel_for(searches_.size(), [&](std::size_t k, std::size_t /*worker*/) {
      done[k] = static_cast<char>(searches_[k].run(slice, monitor));
    });
    const auto first = std::ranges::find(done, 1);
    if (first == done.end()) continue;
    const Selection found = searches_[first - done.begin()].selection();
    const std::shared_ptr<const engine::Rules> rules = structure_.rules;
    std::vector<engine::Cut> rows = rules->further_rows(found);
    if (rows.empty()) spent_at_find_ = spent_;
    if (rows.empty()) return admits(structure_, found) ? std::optional(found) : std::nullopt;
    rows.insert(rows.end(), rules->rows().begin(), rules->rows().end());
    work += rules->terms();
    structure_.rules = std::make_shared<const engine::Rules>(structure_.resources.size(),
                                                             std::move(rows), rules->further());
    restart(found);
  }
  return std::nullopt;
}

std::unique_ptr<engine::Oracle> make_site_oracle(engine::Structure structure, Selection start) {
  return std::make_unique<SiteOracle>(std::move(structure), std::move(start));
}

bool is_plainly_impossible(const engine::Structure& structure) {
  engine::Domain domain = whole_domain(structure);
  if (structure.rules && !structure.rules->propagate(domain)) return true;
  std::size_t bought = 0;
  std::size_t allowed = 0;
  for (Index r = 0; r < domain.decisions.size(); ++r) {
    if (!structure.resources[r].is_site) continue;
    bought += domain.decisions[r] == engine::Decision::bought ? 1 : 0;
    allowed += domain.decisions[r] == engine::Decision::refused ? 0 : 1;
  }
  return std::max(bought, domain.fewest_sites) > std::min(allowed, domain.most_sites);
}

Verdict keep_rules(const engine::Structure& structure, const Selection& start, std::uint64_t seed,
                   Monitor& monitor, std::size_t most_nodes) {
  if (is_plainly_impossible(structure)) return {.impossible = true};
  // Its designs and bounds are not those of the run.
  Monitor quiet(monitor.quiet_options());
  if (monitor.devices().take_turn(weighting_device)) {
    double work = 0;
    auto found = RuleSearch(structure, start, seed)
                     .run(2 * shortest_slice + first_work * structure.rules->terms(), work, quiet);
    monitor.devices().add_work(weighting_device, work);
    if (found) return {std::move(found)};
  }

  const auto oracle = engine::with_rules(make_site_oracle(structure, start), structure);
  engine::Incumbent incumbent(*oracle, quiet);
  const engine::Proof proof = branch_and_cut(*oracle, incumbent, quiet, 2, seed, most_nodes);
  if (incumbent.found()) return {incumbent.selection(), false, proof.nodes};
  monitor.should_stop();
  return {std::nullopt, proof.bound.value == infinity, proof.nodes};
}

}  // namespace withstand
