#include "models/capacitated/chain/search.hpp"

#include <algorithm>
#include <optional>

#include "models/capacitated/chain/cuts.hpp"
#include "models/capacitated/chain/partition.hpp"

namespace withstand::capacitated {
namespace {

constexpr std::size_t rivals_tried = 4;          ///< Parts that a new one may replace.
constexpr double rough_promise_accuracy = 1e-5;  ///< As a share of the cost.

class ChainSearch final : public engine::SearchState {
 public:
  ChainSearch(const Chain& chain, const engine::Structure& structure, std::span<const Index> parts,
              bool has_rules)
      : chain_(chain),
        structure_(structure),
        parts_(parts),
        has_rules_(has_rules),
        workers_(worker_count()) {}

  void load(const engine::Selection& selection) override {
    open_ = selection;
    guess_ = {};
    // A site is of no use without a source, nor a source without a site.
    const bool has_site = !open_.empty() && chain_.is_site(open_[0]);
    const bool has_source = !open_.empty() && !chain_.is_site(open_.back());
    for (const Index part : parts_) {
      const bool is_wanted = !has_site || !has_source || chain_.is_optional_source[part] == 0;
      if (!chain_.is_site(part) && is_wanted) open_ = moved(part, part);
    }
    settle();
  }

  std::span<const Index> sites() const override { return open_; }
  engine::Selection selection() const override { return open_; }
  double cost() const override { return cost_; }
  bool feasible() const override { return feasible_; }

  double drop_change(Index part) const override {
    if (drop_changes_.empty()) {
      drop_changes_.resize(open_.size());
      parallel_for(open_.size(), [&](std::size_t k, std::size_t worker) {
        drop_changes_[k] = change(none, open_[k], worker);
      });
    }
    return drop_changes_[std::ranges::lower_bound(open_, part) - open_.begin()];
  }

  double add_change(Index part, std::span<double> swap_changes, std::size_t worker) const override {
    // A move that costs more may be needed for a rule, and gets its bound.
    for (std::size_t k = 0; k < open_.size(); ++k) {
      const double least = least_change(part, open_[k]);
      swap_changes[k] = least >= 0 ? least : infinity;
    }
    const double added = change(part, none, worker);
    if (added < 0 && !has_rules_ && (!chain_.is_site(part) || has_room_for_a_site())) return added;
    for (const std::size_t k : rivals_of(part)) swap_changes[k] = change(part, open_[k], worker);
    return added;
  }

  void apply(Index add, Index drop) override {
    open_ = moved(add, drop);
    settle();
  }

 private:
  bool has_room_for_a_site() const {
    return engine::count_sites(structure_, open_) < structure_.most_sites;
  }

  engine::Selection moved(Index add, Index drop) const {
    engine::Selection parts = open_;
    std::erase(parts, drop);
    if (add != none) parts.insert(std::ranges::lower_bound(parts, add), add);
    return parts;
  }

  double fixed_cost_of(const engine::Selection& parts) const {
    double sum = 0;
    for (const Index part : parts) sum += chain_.fixed_costs[part];
    return sum;
  }

  /// With the cost of any breach. The work may end once that reaches `limit`.
  Recourse judged(const engine::Selection& parts, double limit, std::span<ChainFlows> workers,
                  Evidence evidence) const {
    Recourse recourse(chain_, parts, {}, cells_of_states(chain_, parts), workers, evidence, guess_);
    Partition(recourse).refine(chain_.states.size() + 1, [&] { return recourse.bound() >= limit; });
    recourse.keep_promise(rough_promise_accuracy * std::abs(recourse.bound()), limit);
    return recourse;
  }

  double least_change(Index add, Index drop) const {
    return (add == none ? 0 : -net_gains_[add]) + (drop == none ? 0 : net_gains_[drop]);
  }

  double change(Index add, Index drop, std::size_t worker) const {
    const double least = least_change(add, drop);
    if (least >= 0) return least;
    const engine::Selection parts = moved(add, drop);
    if (feasible_ && engine::breaks_requirement(structure_, parts)) return infinity;
    const double fixed = fixed_cost_of(parts);
    return fixed - cost_ +
           judged(parts, cost_ - fixed, std::span(workers_).subspan(worker, 1),
                  Evidence::value_only)
               .bound();
  }

  /// How much more a unit of what `old` carries would cost by way of `part`.
  double detour(Index part, std::size_t old) const {
    double sum = 0;
    double load = 0;
    for (const auto& [end, amount, cost] : carried_[old]) {
      double other = chain_.is_site(part) ? chain_.instance.costs[part][end] : infinity;
      for (const SupplyRow& row : chain_.supplies) {
        if (row.part == part) other = std::min(other, row.inbound[end]);
      }
      sum += amount * (std::min(other, 2 * chain_.dearest_cost) - cost);
      load += amount;
    }
    return load > 0 ? sum / load : -infinity;
  }

  /// The parts of its kind that `part` might replace, by their place: those that it suits best.
  std::vector<std::size_t> rivals_of(Index part) const {
    std::vector<std::pair<double, std::size_t>> ranked;
    for (std::size_t k = 0; k < open_.size(); ++k) {
      const Index old = open_[k];
      if (chain_.is_site(old) != chain_.is_site(part) ||
          structure_.resources[old].decision == engine::Decision::bought)
        continue;
      if (least_change(part, old) >= 0) continue;
      if (feasible_ && engine::breaks_requirement(structure_, moved(part, old))) continue;
      ranked.emplace_back(detour(part, k), k);
    }
    std::ranges::sort(ranked);
    const bool tries_all = !feasible_ || has_rules_;
    std::vector<std::size_t> rivals;
    for (const auto& [extra, k] : ranked) {
      if (tries_all || rivals.size() < rivals_tried) rivals.push_back(k);
    }
    return rivals;
  }

  void settle() {
    drop_changes_.clear();
    const Recourse recourse = judged(open_, infinity, workers_, Evidence::duals);
    cost_ = fixed_cost_of(open_) + recourse.bound();
    feasible_ = !recourse.has_breach();
    guess_ = feasible_ ? recourse.multipliers() : Multipliers();
    net_gains_ = chain_.fixed_costs;
    for (double& gain : net_gains_) gain = -gain;
    for (const auto [part, gain] : cut_of(recourse, parts_).terms) net_gains_[part] += gain;

    ChainFlows& flows = workers_[0];
    flows.route(recourse.support(), recourse.cells()[0].cell, recourse.multipliers());
    carried_.assign(open_.size() + 1, {});
    flows.for_each_flow([&](Index customer, Index column, double amount) {
      if (column == recourse.support().sites()) return;
      carried_[column].push_back(
          {customer, amount, chain_.instance.costs[open_[column]][customer]});
    });
    flows.for_each_inbound([&](Index supply, Index column, Index /*product*/, double amount) {
      const SupplyRow& row = chain_.supplies[supply];
      carried_[std::ranges::lower_bound(open_, row.part) - open_.begin()].push_back(
          {open_[column], amount, row.inbound[open_[column]]});
    });
  }

  /// From a site to a customer, or from a source to a site.
  struct Carried {
    Index end = 0;
    double amount = 0;
    double unit_cost = 0;
  };

  const Chain& chain_;
  const engine::Structure& structure_;
  std::span<const Index> parts_;
  bool has_rules_;
  mutable std::vector<ChainFlows> workers_;

  engine::Selection open_;
  double cost_ = 0;
  bool feasible_ = true;
  Multipliers guess_;
  /// By part: its weight in the design's cut, less its fixed cost.
  std::vector<double> net_gains_;
  /// By open part.
  std::vector<std::vector<Carried>> carried_;
  mutable std::vector<double> drop_changes_;
};

}  // namespace

std::unique_ptr<engine::SearchState> make_chain_search(const Chain& chain,
                                                       const engine::Structure& structure,
                                                       std::span<const Index> parts,
                                                       bool has_rules) {
  return std::make_unique<ChainSearch>(chain, structure, parts, has_rules);
}

}  // namespace withstand::capacitated
