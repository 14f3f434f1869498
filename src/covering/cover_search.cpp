#include "covering/cover_search.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "covering/cover_bound.hpp"
#include "covering/population.hpp"
#include "covering/site_oracle.hpp"
#include "engine/scheduler.hpp"
#include "engine/tree/cutoff.hpp"
#include "support/platform/parallel.hpp"

namespace withstand {
namespace {

using engine::TreeState;
using engine::Turn;

constexpr double work_of_move = 150;  ///< Of annealing.
/// A breeder's moves in a turn for each open site: so many times the turn's number.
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

/// What the three tell each other.
struct Shared {
  const CoverTable& table;
  /// The LP's last, until the annealing has taken it up.
  std::vector<double> x;
  /// Of one breeder, since the last better design.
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
    Population::Member leader{tree.incumbent.selection(), before};
    if (!population_) population_.emplace(shared_->table, tree.structure, leader);
    if (before < population_->best().uncovered) population_->admit(std::move(leader));
    const std::vector<double> x = std::exchange(shared_->x, {});
    hire_breeders(tree.structure, x);

    const double moves = (tree.incumbent.selection().size() + 1.0) *
                         std::min(moves_of_first_turn * ++turns_, most_moves_in_a_turn);
    std::vector<Population::Brood> broods(breeders_.size() + 1);
    parallel_for(breeders_.size(), [&](std::size_t k, std::size_t /*worker*/) {
      const std::uint64_t seed = (tree.seed << 32) + (turns_ << 4) + k;
      broods[k + 1] = population_->breed(*breeders_[k], moves, seed, tree.monitor);
      if (k == 0 && !x.empty()) broods[0] = population_->follow(x, seed, tree.monitor);
    });
    for (Population::Brood& brood : broods) {
      for (Population::Member& member : brood.members) {
        if (member.uncovered < tree.incumbent.cost()) turn.offer(member.design);
        population_->admit(std::move(member));
      }
    }
    population_->renew_if_stale();

    turn.work = work_of_move * std::max(broods[1].moves, moves) * breeders_.size();
    work_ += turn.work;
    shared_->idle_moves =
        tree.incumbent.cost() < before ? 0 : shared_->idle_moves + turn.work / work_of_move / 2;
    return true;
  }

 private:
  /// Annealing favours patterns that have many near variants, which the best often lacks. Among the
  /// few sites that an LP has used, no pattern has many, so every other breeder keeps to those.
  void hire_breeders(const engine::Structure& structure, std::span<const double> x) {
    if (!x.empty()) most_shares_.resize(shared_->table.sites());
    for (std::size_t site = 0; !x.empty() && site < most_shares_.size(); ++site) {
      most_shares_[site] = std::max(most_shares_[site], x[site]);
    }
    breeders_.resize(engine::width_after(work_));
    for (std::size_t k = 0; k < breeders_.size(); ++k) {
      const std::span<const double> shares = k % 2 == 1 ? most_shares_ : std::span<double>();
      if (!breeders_[k] || (k % 2 == 1 && !x.empty()))
        breeders_[k] = std::make_unique<Annealing>(shared_->table, structure, shares);
    }
  }

  std::shared_ptr<Shared> shared_;
  std::optional<Population> population_;
  std::vector<std::unique_ptr<Annealing>> breeders_;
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
