#include "models/capacitated/search.hpp"

#include <algorithm>
#include <optional>

#include "models/capacitated/outcomes/cells.hpp"
#include "models/capacitated/routing/gains.hpp"
#include "models/capacitated/separator.hpp"

namespace withstand::capacitated {
namespace {

constexpr std::size_t cells_for_a_move = 3;            ///< In its rough price.
constexpr std::size_t cells_for_a_design = 48;         ///< In the price of the one at hand.
constexpr std::size_t swaps_tried = 3;                 ///< Open sites that a new one may replace.
constexpr std::size_t fewest_sites_to_calibrate = 20;  ///< With fewer open, the cells do.
constexpr double trial_rise = 0.4;           ///< Of the odds of failure, to calibrate them.
constexpr double move_gain_accuracy = 1e-3;  ///< Of a new site's gain.
constexpr std::size_t design_divisor = 64;   ///< A cut's cells over a design's, at least.

/// The ordinary state of the world and one that stands for all the others, with their mean risks.
std::vector<State> two_states(std::span<const State> states) {
  std::vector<State> two{states[0]};
  for (const State& state : states.subspan(1)) {
    two.resize(2, {0, std::vector<double>(state.failure.size())});
    two[1].probability += state.probability;
    for (std::size_t j = 0; j < state.failure.size(); ++j) {
      two[1].failure[j] +=
          state.probability / two[1].probability * (state.failure[j] - two[1].failure[j]);
    }
  }
  return two;
}

class CellSearch final : public engine::SearchState {
 public:
  CellSearch(const Instance& instance, const engine::Structure& structure,
             std::span<const State> states, const engine::Oracle* uncapacitated, Judge judge)
      : instance_(instance),
        structure_(structure),
        true_states_(states),
        uncapacitated_(uncapacitated),
        judge_(std::move(judge)),
        workers_(worker_count()) {
    for (Index site = 0; site < instance.costs.size(); ++site) {
      if (!instance.costs[site].empty()) candidates_.push_back(site);
    }
  }

  void load(const engine::Selection& selection) override {
    open_ = selection;
    raise_odds(1);
    settle({});
    if (!can_fail() || open_.size() < fewest_sites_to_calibrate) return;
    double lacking = judge_(open_) - cost_;
    for (const Index site : open_) lacking += structure_.resources[site].cost;
    const double plain = cost_;
    raise_odds(1 + trial_rise);
    settle(site_duals_);
    raise_odds(cost_ > plain
                   ? 1 + std::clamp(trial_rise * lacking / (cost_ - plain), 0.0, 2 * trial_rise)
                   : 1);
    settle(site_duals_);
  }

  std::span<const Index> sites() const override { return open_; }
  engine::Selection selection() const override { return open_; }
  double cost() const override { return cost_; }
  bool feasible() const override { return feasible_; }

  double drop_change(Index site) const override {
    if (!feasible_) return infinity;
    if (drop_changes_.empty()) {
      drop_changes_.resize(open_.size());
      parallel_for(open_.size(), [&](std::size_t k, std::size_t worker) {
        const bool may_pay =
            net_gains_[k] < 0 && capacity_ - instance_.capacities[open_[k]] >= least_capacity();
        drop_changes_[k] = may_pay ? change(*table_, k, site_duals_, worker) : infinity;
      });
    }
    return drop_changes_[std::ranges::lower_bound(open_, site) - open_.begin()];
  }

  double add_change(Index site, std::span<double> swap_changes, std::size_t worker) const override {
    std::ranges::fill(swap_changes, infinity);
    const Gain gain = least_gain(profits_for(instance_, site, duals_), 0, move_gain_accuracy);
    const double net_gain =
        (can_fail() ? gains_[site] : gain.value) - structure_.resources[site].cost;
    std::vector<Index> wider = open_;
    wider.push_back(site);
    std::vector<double> site_duals = site_duals_;
    site_duals.push_back(gain.low);
    std::optional<CostColumns> table;
    const auto change_without = [&](std::size_t dropped) {
      if (!table) table.emplace(instance_, wider);
      return change(*table, dropped, site_duals, worker);
    };
    const bool may_pay = open_.size() < structure_.most_sites && (net_gain > 0 || !feasible_);
    const double added = may_pay ? change_without(none) : infinity;
    if (added < 0) return added;
    for (const std::size_t k : rivals_of(site, net_gain)) swap_changes[k] = change_without(k);
    return added;
  }

  void apply(Index add, Index drop) override {
    std::vector<double> site_duals = site_duals_;
    if (drop != none) {
      const auto place = std::ranges::lower_bound(open_, drop);
      site_duals.erase(site_duals.begin() + (place - open_.begin()));
      open_.erase(place);
    }
    if (add != none) {
      const auto place = std::ranges::lower_bound(open_, add);
      site_duals.insert(site_duals.begin() + (place - open_.begin()), 0);
      open_.insert(place, add);
    }
    settle(site_duals);
  }

 private:
  static constexpr std::size_t most_rough_states = 4;  ///< More are merged into two.

  void raise_odds(double factor) {
    states_.assign(true_states_.begin(), true_states_.end());
    for (State& state : states_) {
      for (double& risk : state.failure) risk = factor * risk / (1 - risk + factor * risk);
    }
    rough_states_ = states_.size() > most_rough_states ? two_states(states_) : states_;
  }

  bool can_fail() const { return is_uncertain_ || is_on_floor_; }
  double least_capacity() const { return instance_.required_demand * (1 - tolerance::capacity); }

  /// A design that strands demand costs more than any other, and the more the more it strands.
  double charge_for(const Cells& cells, double fixed_cost) const {
    if (cells.stranded() == 0) return fixed_cost + cells.value();
    return (structure_.ceiling + 1) * (2 + cells.stranded() / instance_.total_demand);
  }

  double rough_cost(const CostColumns& table, std::size_t dropped,
                    std::span<const double> site_duals, std::size_t worker) const {
    std::vector<double> shares(table.sites().size(), 1);
    double fixed_cost = 0;
    for (std::size_t k = 0; k < shares.size(); ++k) {
      if (k == dropped) shares[k] = 0;
      fixed_cost += shares[k] * structure_.resources[table.sites()[k]].cost;
    }
    Cells cells(table, rough_states_, std::move(shares), site_duals,
                std::span(workers_).subspan(worker, 1));
    cells.refine(rough_states_.size() + cells_for_a_move - 1);
    const double cost = charge_for(cells, fixed_cost);
    if (!is_on_floor_) return cost;
    engine::Selection design = table.sites();
    if (dropped != none) std::erase(design, table.sites()[dropped]);
    std::ranges::sort(design);
    return std::max(cost, uncapacitated_->cost(design));
  }

  double change(const CostColumns& table, std::size_t dropped, std::span<const double> site_duals,
                std::size_t worker) const {
    return rough_cost(table, dropped, site_duals, worker) - rough_cost_;
  }

  /// The open sites that `site` might replace, by their place: those whose customers it suits best.
  std::vector<std::size_t> rivals_of(Index site, double net_gain) const {
    std::vector<double> detours(open_.size());
    for (const auto& [customer, column, amount] : flows_) {
      const double cost = std::min(instance_.costs[site][customer], instance_.penalties[customer]);
      detours[column] += amount * (cost - table_->row(customer)[column]) / loads_[column];
    }
    std::vector<std::size_t> rivals;
    for (std::size_t k = 0; k < open_.size(); ++k) {
      if (structure_.resources[open_[k]].decision == engine::Decision::bought) continue;
      const double capacity =
          capacity_ - instance_.capacities[open_[k]] + instance_.capacities[site];
      // The design's own cut shows what a swap can save at most.
      if (!feasible_ || (capacity >= least_capacity() && net_gain > net_gains_[k]))
        rivals.push_back(k);
    }
    std::ranges::stable_sort(rivals, {}, [&](std::size_t k) { return detours[k]; });
    if (feasible_) rivals.resize(std::min<std::size_t>(rivals.size(), swaps_tried));
    return rivals;
  }

  void settle(std::span<const double> guess) {
    table_.emplace(instance_, open_);
    drop_changes_.clear();
    const std::vector<double> all(open_.size(), 1);
    Cells cells(*table_, states_, all, guess, workers_);
    site_duals_ = cells.mean_site_duals();
    feasible_ = cells.stranded() == 0;
    cells.refine(states_.size() +
                 std::min<std::size_t>(cells_for_a_design,
                                       most_cells(instance_, open_.size()) / design_divisor));
    is_uncertain_ = cells.size() > 1;
    is_on_floor_ = false;
    duals_ = cells.mean_duals();
    if (can_fail()) {
      gains_.assign(structure_.resources.size(), 0);
      for (const auto [site, gain] : cells.cut(candidates_).terms) gains_[site] = gain;
    }
    double fixed_cost = 0;
    capacity_ = 0;
    net_gains_.clear();
    for (std::size_t k = 0; k < open_.size(); ++k) {
      const double own = structure_.resources[open_[k]].cost;
      fixed_cost += own;
      capacity_ += instance_.capacities[open_[k]];
      const double gain = can_fail()
                              ? gains_[open_[k]]
                              : gain_at(profits_for(instance_, open_[k], duals_), site_duals_[k]);
      net_gains_.push_back(gain - own);
    }
    cost_ = charge_for(cells, fixed_cost);
    const double floor = uncapacitated_ != nullptr ? uncapacitated_->cost(open_) : 0;
    is_on_floor_ = floor > cost_;
    cost_ = std::max(cost_, floor);
    if (is_on_floor_) gains_.assign(structure_.resources.size(), infinity);
    if (is_on_floor_) std::ranges::fill(net_gains_, -1);
    rough_cost_ = can_fail() ? rough_cost(*table_, none, site_duals_, 0) : cost_;

    Router& router = workers_[0].router;
    if (can_fail()) router.route(*table_, all, {});
    flows_.clear();
    loads_.assign(open_.size(), 0);
    router.for_each_flow([&](Index customer, std::size_t column, double amount) {
      if (column == open_.size()) return;
      flows_.emplace_back(customer, column, amount);
      loads_[column] += amount;
    });
  }

  const Instance& instance_;
  const engine::Structure& structure_;
  std::span<const State> true_states_;
  const engine::Oracle* uncapacitated_;
  Judge judge_;
  /// With raised odds, perhaps; and merged into few.
  std::vector<State> states_, rough_states_;
  std::vector<Index> candidates_;
  mutable std::vector<CellWorker> workers_;

  engine::Selection open_;
  std::optional<CostColumns> table_;
  double cost_ = 0;
  double rough_cost_ = 0;
  double capacity_ = 0;
  bool feasible_ = true;
  bool is_uncertain_ = false;
  /// Whether the uncapacitated cost is above the cells', whose cut then says nothing.
  bool is_on_floor_ = false;
  /// By customer.
  std::vector<double> duals_;
  /// By site, where sites can fail: the coefficients of the design's cut.
  std::vector<double> gains_;
  /// By open site. A net gain is the site's coefficient in the design's cut, less its fixed cost.
  std::vector<double> site_duals_, loads_, net_gains_;
  mutable std::vector<double> drop_changes_;
  /// When nothing fails: customer, column and demand.
  std::vector<std::tuple<Index, Index, double>> flows_;
};

}  // namespace

std::unique_ptr<engine::SearchState> make_cell_search(const Instance& instance,
                                                      const engine::Structure& structure,
                                                      std::span<const State> states,
                                                      const engine::Oracle* uncapacitated,
                                                      Judge judge) {
  return std::make_unique<CellSearch>(instance, structure, states, uncapacitated, std::move(judge));
}

}  // namespace withstand::capacitated
