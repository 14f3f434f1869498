#include "models/backup/search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "engine/search/swap_search.hpp"
#include "models/backup/view.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::backup {
namespace {

/// A scenario that changes a customer's cost by less than this share is priced as the ordinary
/// state.
constexpr double felt = 0.1;

/// Keeps each customer's open sites, and what losing each would cost it. A move touches only the
/// customers near it, and one pass over a site's customers prices its addition and all its swaps.
class BackupSearch final : public SwapSearch {
 public:
  BackupSearch(const Instance& instance, const ShortLists& lists,
               std::vector<CustomerRow> customers, const engine::Structure& structure)
      : SwapSearch(structure),
        instance_(instance),
        lists_(lists),
        customers_(std::move(customers)),
        outlooks_(customers_.size()),
        customer_of_(instance.costs.rows()),
        notice_ranks_(instance.costs.rows(), -1),
        list_ranks_(instance.costs.rows(), -1),
        scratch_(worker_count(), {NearRows(instance.costs.rows()), ScenarioSet(instance)}) {
    for (Index i = 0; i < outlooks_.size(); ++i) customer_of_[customers_[i].row] = i;
  }

  void load(const engine::Selection& selection) override {
    open_ = selection;
    const OpenSet open(instance_, lists_, open_);
    parallel_for(outlooks_.size(),
                 [&](std::size_t i, std::size_t worker) { refresh(i, open, worker); });
    total_up();
  }

  bool feasible() const override { return stranded_ == 0; }
  double drop_change(Index site) const override { return drop_changes_[slot_of_[site]]; }

  double add_change(Index site, std::span<double> swap_changes, std::size_t worker) const override {
    std::ranges::copy(drop_changes_, swap_changes.begin());
    double change = structure_.resources[site].cost;
    double marginal = instance_.failure[site];
    for (const Index s : instance_.scenarios_at[site]) {
      const State& scenario = instance_.scenarios[s];
      marginal += scenario.probability * (scenario.failure[site] - instance_.failure[site]);
    }
    Scratch& scratch = scratch_[worker];
    for (const Index row : scratch.near.within(instance_.costs, site, notice_ranks_)) {
      const Index i = customer_of_[row];
      const double cost = instance_.costs.cost_of_rank(scratch.near.ranks[row]);
      if (cost < customers_[i].penalty) {
        change -= gain(i, {cost, marginal, site}, {swap_changes, slot_of_});
      }
    }
    for (double& swap : swap_changes) swap += change;
    return change;
  }

  void apply(Index add, Index drop) override {
    exchange(add, drop);
    refresh_near(add, drop);
    total_up();
  }

 private:
  /// One customer, over all states of the world.
  struct Outlook {
    View ordinary;
    /// The scenarios that change its cost by more than `felt`, and the probability of all the rest.
    std::vector<std::pair<Index, View>> struck;
    double ordinary_share = 1;
    double unit_cost = 0;
  };

  struct alignas(worker_alignment) Scratch {
    NearRows near;
    ScenarioSet scenarios;
    std::vector<ListEntry> entries;
    View view;
  };

  void refresh_near(Index add, Index drop) {
    std::array<std::vector<Index>, 2> near;
    parallel_for(near.size(), [&](std::size_t k, std::size_t worker) {
      const Index site = k == 0 ? add : drop;
      if (site == engine::none) return;
      const std::span<const Index> rows =
          scratch_[worker].near.within(instance_.costs, site, list_ranks_);
      near[k].assign(rows.begin(), rows.end());
    });
    std::vector<Index> affected;
    std::ranges::set_union(near[0], near[1], std::back_inserter(affected));
    const OpenSet open(instance_, lists_, open_);
    parallel_for(affected.size(), [&](std::size_t k, std::size_t worker) {
      refresh(customer_of_[affected[k]], open, worker);
    });
  }

  /// `site` has the site's marginal probability. Less what the scenarios in `struck` add to that,
  /// it gives the site's probability in all other states.
  double gain(Index i, ListEntry entry, View::Swaps swaps) const {
    const Outlook& outlook = outlooks_[i];
    const double demand = customers_[i].demand;
    if (outlook.struck.empty()) return outlook.ordinary.gain(entry, demand, swaps);
    double sum = 0;
    for (const auto& [s, view] : outlook.struck) {
      const State& scenario = instance_.scenarios[s];
      const double failure = scenario.failure[entry.site];
      sum += view.gain({entry.cost, failure, entry.site}, demand * scenario.probability, swaps);
      entry.failure -= scenario.probability * failure;
    }
    if (share_left(outlook.ordinary_share) == 0) return sum;
    entry.failure = std::clamp(entry.failure / outlook.ordinary_share, 0.0, 1.0);
    return sum + outlook.ordinary.gain(entry, demand * outlook.ordinary_share, swaps);
  }

  void refresh(std::size_t i, const OpenSet& open, std::size_t worker) {
    const CustomerRow& customer = customers_[i];
    // A customer that must be served and is not costs more than any feasible design.
    const double penalty =
        customer.must_be_served ? (structure_.ceiling + 1) / customer.demand : customer.penalty;
    Scratch& scratch = scratch_[worker];
    Outlook& outlook = outlooks_[i];
    open.find_entries(customer, View::negligible, scratch.entries);
    outlook.ordinary.build(scratch.entries, penalty, instance_.levels);
    outlook.struck.clear();
    outlook.ordinary_share = 1;
    outlook.unit_cost = outlook.ordinary.unit_cost();
    double notice_radius = outlook.ordinary.notice_radius();
    double list_radius = outlook.ordinary.list_radius();

    scratch.scenarios.clear();
    scratch.scenarios.add_touching(
        std::span(scratch.entries).first(outlook.ordinary.levels().size()));
    for (const Index s : scratch.scenarios.members()) {
      const State& scenario = instance_.scenarios[s];
      set_failures(scratch.entries, scenario.failure);
      scratch.view.build(scratch.entries, penalty, instance_.levels);
      const double change = scratch.view.unit_cost() - outlook.ordinary.unit_cost();
      outlook.unit_cost += scenario.probability * change;
      list_radius = std::max(list_radius, scratch.view.list_radius());
      if (std::abs(change) <= felt * outlook.ordinary.unit_cost()) continue;
      outlook.struck.emplace_back(s, scratch.view);
      outlook.ordinary_share -= scenario.probability;
      notice_radius = std::max(notice_radius, scratch.view.notice_radius());
    }
    notice_ranks_[customer.row] = instance_.costs.rank_limit(notice_radius);
    list_ranks_[customer.row] = instance_.costs.rank_limit(list_radius);
  }

  void total_up() {
    start_totals();
    stranded_ = 0;
    const auto add_losses = [&](const View& view, double demand) {
      for (const View::Level& level : view.levels()) {
        drop_changes_[slot_of_[level.entry.site]] += demand * level.loss;
      }
    };
    for (std::size_t i = 0; i < outlooks_.size(); ++i) {
      const CustomerRow& customer = customers_[i];
      const Outlook& outlook = outlooks_[i];
      cost_ += customer.demand * outlook.unit_cost;
      if (customer.must_be_served && outlook.ordinary.levels().empty()) ++stranded_;
      add_losses(outlook.ordinary, customer.demand * outlook.ordinary_share);
      for (const auto& [s, view] : outlook.struck) {
        add_losses(view, customer.demand * instance_.scenarios[s].probability);
      }
    }
  }

  const Instance& instance_;
  const ShortLists& lists_;
  std::vector<CustomerRow> customers_;
  std::vector<Outlook> outlooks_;
  /// By row of the costs: its customer, the ranks within which a site is priced for it, and those
  /// within which a site is listed.
  std::vector<Index> customer_of_;
  std::vector<double> notice_ranks_, list_ranks_;
  std::size_t stranded_ = 0;
  mutable std::vector<Scratch> scratch_;
};

}  // namespace

std::unique_ptr<engine::SearchState> make_search(const Instance& instance, const ShortLists& lists,
                                                 std::vector<CustomerRow> customers,
                                                 const engine::Structure& structure) {
  return std::make_unique<BackupSearch>(instance, lists, std::move(customers), structure);
}

}  // namespace withstand::backup
