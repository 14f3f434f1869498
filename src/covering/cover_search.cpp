#include "covering/cover_search.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "covering/annealing.hpp"
#include "covering/cover_bound.hpp"
#include "covering/site_oracle.hpp"
#include "engine/scheduler.hpp"
#include "engine/tree/cutoff.hpp"
#include "support/platform/parallel.hpp"
#include "support/random.hpp"

namespace withstand {
namespace {

using engine::TreeState;
using engine::Turn;

constexpr double work_of_move = 150;  ///< Of annealing.
/// An annealer's moves in a turn for each open site: so many times the turn's number.
constexpr double moves_of_first_turn = 500;
constexpr double most_moves_in_a_turn = 25'000;  ///< For each open site.
/// Branching is unlikely to close a gap above this share, so the devices' share grows with the
/// tree.
constexpr double wide_gap = 0.005;
constexpr double largest_share = 14;  ///< Of the tree's work.
/// Moves in vain, for each pair and open site, after which the share has halved.
constexpr double patience = 15;
constexpr std::size_t nodes_before_lp = 12;          ///< A small tree is quicker than the LP.
constexpr std::size_t most_pairs_in_lp = 2'000'000;  ///< Within reach.
constexpr double pivot_work_for_a_row = 30;          ///< In the LP.
constexpr double pivot_work_for_a_pair = 0.6;        ///< The same.
/// Of its work, while the LP's cuts promise no proof.
constexpr double share_without_promise = 0.1;
/// Up to this share of the demand uncovered, all may be coverable.
constexpr double nearly_covered = 0.003;

// Temperatures, as shares of the demand that an open site covers.
constexpr double molten = 0.06;               ///< The sites lose their order.
constexpr double hot = 0.035;                 ///< They begin to settle.
constexpr double cool = 0.008;                ///< They have settled.
constexpr double firm = 0.004;                ///< They keep their places, and only shift a little.
constexpr double frozen = 0.0005;             ///< Hardly any loss is taken.
constexpr std::size_t short_run = 2000;       ///< Moves for each site. Short runs give variety.
constexpr std::size_t long_run = 24'000;      ///< The same. Long runs find the regular patterns.
constexpr std::size_t last_run = 250;         ///< The same, to finish any run.
constexpr std::size_t first_fresh_turns = 4;  ///< All their runs start afresh.
constexpr std::size_t runs_per_fresh_one = 12;  ///< After that. The others anneal a part.
constexpr std::size_t smallest_part = 6;        ///< Open sites.
constexpr std::size_t largest_part = 24;        ///< Open sites.
constexpr std::size_t run_per_melt = 20;        ///< A fresh run's moves over those that melt it.

/// What the three tell each other.
struct Shared {
  const CoverTable& table;
  /// The LP's last, until the annealing has taken it up.
  std::vector<double> x;
  /// Of one annealer of two, since the last better design.
  double idle_moves = 0;

  double share(const TreeState& tree) const {
    if (!tree.incumbent.found()) return 0;
    const bool is_wide = tree.bound.value_or(infinity) < (1 - wide_gap) * tree.incumbent.cost();
    const double idleness =
        idle_moves / (patience * table.pairs() * tree.incumbent.selection().size() + 1);
    return (is_wide ? std::clamp<double>(tree.nodes, 1, largest_share) : 1) /
           (1 + idleness * idleness);
  }
};

/// No longer than a turn of the annealing, so that they hear from each other often.
double slice_of(const Turn& turn) {
  const double sites = turn.tree.incumbent.selection().size() + 1.0;
  return std::min(turn.work_allowed, work_of_move * most_moves_in_a_turn * sites);
}

/// Iterated annealing on one thread. A run gets some regions right and others wrong, so most runs
/// take up a part of the best design.
struct Annealer {
  Annealing annealing;
  engine::Selection best;
  double uncovered = infinity;
  double moves = 0;

  engine::Selection run(const engine::Selection& start, const Annealing::Schedule& schedule,
                        Monitor& monitor) {
    engine::Selection found = annealing.run(start, schedule, monitor);
    moves += schedule.moves * (std::min(schedule.sites, found.size()) + 1.0);
    if (annealing.least() < uncovered)
      std::tie(best, uncovered) = std::pair(found, annealing.least());
    return found;
  }

  void improve(std::size_t turn, double allowed, Random random, Monitor& monitor) {
    while (moves < allowed && !monitor.should_stop()) {
      engine::Selection design = best;
      const auto anneal = [&](std::size_t length, double from, double to,
                              std::size_t sites = SIZE_MAX) {
        design = run(design, {length, from, to, sites, random.below(SIZE_MAX)}, monitor);
      };
      if (turn <= first_fresh_turns || random.below(runs_per_fresh_one) == 0) {
        const bool is_long = turn > first_fresh_turns && random.below(2) == 0;
        const std::size_t length = is_long ? long_run : short_run / (turn == 1 ? 2 : 1);
        anneal(length / run_per_melt, molten, hot);
        anneal(length, hot, cool);
      } else {
        anneal(short_run, hot, firm, smallest_part + random.below(largest_part - smallest_part));
      }
      anneal(last_run, firm, frozen);
    }
  }
};

class AnnealingDevice final : public engine::Device {
 public:
  explicit AnnealingDevice(std::shared_ptr<Shared> shared) : shared_(std::move(shared)) {}
  std::string_view name() const override { return annealing_device; }

  double share(const TreeState& tree) const override {
    return tree.nodes == 0 && turns_ > 0 ? 0 : shared_->share(tree);
  }

  bool run(Turn& turn) override {
    const TreeState& tree = turn.tree;
    const double before = tree.incumbent.cost();
    const std::vector<double> x = std::exchange(shared_->x, {});
    hire_annealers(tree.structure, x);
    const double moves = (tree.incumbent.selection().size() + 1.0) *
                         std::min(moves_of_first_turn * ++turns_, most_moves_in_a_turn);
    parallel_for(annealers_.size(), [&](std::size_t k, std::size_t /*worker*/) {
      Annealer& own = *annealers_[k];
      std::tie(own.best, own.uncovered, own.moves) =
          std::tuple(tree.incumbent.selection(), before, 0);
      const std::uint64_t seed = (tree.seed << 32) + (turns_ << 4) + k;
      if (k == 1 && !x.empty()) follow(x, tree, seed, own);
      own.improve(turns_, moves, Random(seed), tree.monitor);
    });
    for (const std::unique_ptr<Annealer>& own : annealers_) {
      if (own->uncovered < tree.incumbent.cost()) turn.offer(own->best);
      turn.work += work_of_move * own->moves;
    }
    work_ += turn.work;
    shared_->idle_moves =
        tree.incumbent.cost() < before ? 0 : shared_->idle_moves + turn.work / work_of_move / 2;
    return true;
  }

 private:
  /// Annealing favours patterns that have many near variants, which the best often lacks. Among the
  /// few sites that an LP has used, no pattern has many, so every other annealer keeps to those.
  void hire_annealers(const engine::Structure& structure, std::span<const double> x) {
    if (!x.empty()) most_shares_.resize(shared_->table.sites());
    for (std::size_t site = 0; !x.empty() && site < most_shares_.size(); ++site) {
      most_shares_[site] = std::max(most_shares_[site], x[site]);
    }
    annealers_.resize(engine::width_after(work_));
    for (std::size_t k = 0; k < annealers_.size(); ++k) {
      if (annealers_[k] && (k % 2 == 0 || x.empty())) continue;
      const std::span<const double> shares = k % 2 == 1 ? most_shares_ : std::span<double>();
      annealers_[k] = std::make_unique<Annealer>(Annealer{{shared_->table, structure, shares}});
    }
  }

  /// Anneals from the sites with the largest shares, among those that have any.
  void follow(std::span<const double> x, const TreeState& tree, std::uint64_t seed,
              Annealer& own) const {
    engine::Selection design(shared_->table.sites());
    std::iota(design.begin(), design.end(), 0);
    std::ranges::stable_sort(design, std::greater(), [&](engine::Index site) { return x[site]; });
    design.resize(own.best.size());
    std::ranges::sort(design);
    if (!admits(tree.structure, design)) design = own.best;
    Annealer narrow{{shared_->table, tree.structure, x}};
    for (const double from : {firm, hot})
      narrow.run(design, {short_run, from, frozen, SIZE_MAX, seed}, tree.monitor);
    if (narrow.uncovered < own.uncovered)
      std::tie(own.best, own.uncovered) = std::tie(narrow.best, narrow.uncovered);
  }

  std::shared_ptr<Shared> shared_;
  std::vector<std::unique_ptr<Annealer>> annealers_;
  /// By site, over every x so far.
  std::vector<double> most_shares_;
  std::size_t turns_ = 0;
  double work_ = 0;
};

class CoverLpDevice final : public engine::Device {
 public:
  explicit CoverLpDevice(std::shared_ptr<Shared> shared) : shared_(std::move(shared)) {}
  std::string_view name() const override { return cover_lp_device; }

  double share(const TreeState& tree) const override {
    if (!tree.bound || tree.nodes < nodes_before_lp || shared_->table.pairs() > most_pairs_in_lp ||
        (lp_ && lp_->is_spent()))
      return 0;
    // It runs on one core, where the annealing has two.
    return shared_->share(tree) / 2 *
           (!lp_ || lp_->promises(tree.cutoff.threshold()) ? 1 : share_without_promise);
  }

  bool run(Turn& turn) override {
    const CoverTable& table = shared_->table;
    if (!lp_) lp_.emplace(table, turn.tree.structure);
    turn.work = slice_of(turn);
    const double pivot =
        pivot_work_for_a_row * table.rows() + pivot_work_for_a_pair * table.pairs();
    if (lp_->advance(turn.work / pivot, turn.tree.cutoff.threshold(), turn.tree.monitor)) {
      shared_->x.assign(lp_->x().begin(), lp_->x().end());
    }
    if (lp_->bound() > turn.tree.bound) turn.prove(lp_->bound(), whole_domain(turn.tree.structure));
    return turn.work < turn.work_allowed;
  }

 private:
  std::shared_ptr<Shared> shared_;
  std::optional<CoverBound> lp_;
};

class FullCoverDevice final : public engine::Device {
 public:
  explicit FullCoverDevice(std::shared_ptr<Shared> shared) : shared_(std::move(shared)) {
    const CoverTable& table = shared_->table;
    for (std::size_t row = 0; row < table.rows(); ++row) {
      (table.sets()[row].empty() ? beyond_reach_ : coverable_) += table.demands()[row];
    }
  }
  std::string_view name() const override { return full_cover_device; }

  double share(const TreeState& tree) const override {
    const bool may_cover_all = tree.bound.value_or(0) <= beyond_reach_ &&
                               tree.incumbent.cost() <= beyond_reach_ + nearly_covered * coverable_;
    return tree.nodes > 0 && may_cover_all ? shared_->share(tree) : 0;
  }

  bool run(Turn& turn) override {
    if (!search_)
      search_.emplace(covering_all(turn.tree.structure), turn.tree.incumbent.selection(),
                      turn.tree.seed);
    const auto found = search_->run(slice_of(turn), turn.work, turn.tree.monitor);
    if (found) turn.offer(*found);
    return !found && turn.work < turn.work_allowed;
  }

 private:
  engine::Structure covering_all(engine::Structure all) const {
    std::vector<SiteSet> sets = shared_->table.sets();
    std::erase(sets, SiteSet());
    std::vector<engine::Cut> rows =
        rows_of_at_least(1, minimal_sets(std::move(sets), shared_->table.sites()));
    if (all.rules) rows.insert(rows.end(), all.rules->rows().begin(), all.rules->rows().end());
    all.rules = std::make_shared<const engine::Rules>(shared_->table.sites(), std::move(rows));
    return all;
  }

  std::shared_ptr<Shared> shared_;
  double coverable_ = 0;
  double beyond_reach_ = 0;
  std::optional<RuleSearch> search_;
};

}  // namespace

void add_cover_devices(const CoverTable& table,
                       std::vector<std::unique_ptr<engine::Device>>& devices) {
  const auto shared = std::make_shared<Shared>(Shared{table});
  devices.push_back(std::make_unique<AnnealingDevice>(shared));
  devices.push_back(std::make_unique<CoverLpDevice>(shared));
  devices.push_back(std::make_unique<FullCoverDevice>(shared));
}

}  // namespace withstand
