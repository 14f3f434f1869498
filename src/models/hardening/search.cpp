#include "models/hardening/search.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "engine/search/swap_search.hpp"
#include "models/hardening/shortlist.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::hardening {
namespace {

using engine::none;

/// Keeps each customer's best choices, with and without each resource that it relies on. One pass
/// over the customers near a resource then prices its addition and all its swaps.
class HardeningSearch final : public SwapSearch {
 public:
  HardeningSearch(const Instance& instance, const engine::Structure& structure)
      : SwapSearch(structure),
        instance_(instance),
        shortlists_(instance.customers.size()),
        outlooks_(instance.customers.size()),
        customer_of_(instance.costs.rows()),
        scratch_(worker_count(), {NearRows(instance.costs.rows())}) {
    for (Index i = 0; i < outlooks_.size(); ++i) customer_of_[instance.customers[i].row] = i;
    notice_ranks_.fill(std::vector<double>(instance.costs.rows(), -1));
  }

  void load(const engine::Selection& selection) override {
    std::vector<double> x(structure_.resources.size(), 0);
    for (const Index r : selection) x[r] = 1;
    open_ = round_shares(instance_, structure_, x);
    parallel_for(outlooks_.size(), [&](std::size_t i, std::size_t worker) { refresh(i, worker); });
    total_up();
  }

  bool feasible() const override { return feasible_; }

  double drop_change(Index resource) const override {
    return must_stay(resource) ? infinity : drop_changes_[slot_of_[resource]];
  }

  double add_change(Index resource, std::span<double> swap_changes,
                    std::size_t worker) const override {
    std::ranges::copy(drop_changes_, swap_changes.begin());
    double change = structure_.resources[resource].cost;
    Scratch& scratch = scratch_[worker];
    const std::vector<double>& limits = notice_ranks_[is_hardened(resource) ? 1 : 0];
    for (const Index row : scratch.near.within(instance_.costs, site_of(resource), limits)) {
      const Outlook& outlook = outlooks_[customer_of_[row]];
      const PlanCosts plan = instance_.plan_costs_of(
          row, resource, instance_.costs.cost_of_rank(scratch.near.ranks[row]));
      const double gain = outlook.now.cost - outlook.now.cost_with(plan);
      change -= outlook.demand * gain;
      for (const auto& [lost, choice] : std::span(outlook.losses).first(outlook.loss_count)) {
        swap_changes[slot_of_[lost]] -=
            outlook.demand * (choice.cost - choice.cost_with(plan) - gain);
      }
    }
    const Index twin = slot_of_[other_kind(resource)];
    for (Index k = 0; k < open_.size(); ++k) {
      const bool allowed = twin == none ? !must_stay(open_[k]) : k == twin;
      swap_changes[k] = allowed ? swap_changes[k] + change : infinity;
    }
    return twin == none ? change : infinity;
  }

  void apply(Index add, Index drop) override {
    exchange(add, drop);
    parallel_for(outlooks_.size(), [&](std::size_t i, std::size_t worker) {
      const Shortlist& list = shortlists_[i];
      if ((drop != none && list.holds(drop)) ||
          (add != none &&
           list.would_hold(instance_.plan_costs_of(instance_.customers[i].row, add)))) {
        refresh(i, worker);
      }
    });
    total_up();
  }

 private:
  struct Loss {
    Index resource = none;
    Choice choice;
  };

  /// Its costs are finite: a customer without a plan costs more than any feasible design.
  struct Outlook {
    double demand = 0;
    Choice now;
    std::size_t loss_count = 0;
    std::array<Loss, 3> losses;
    bool served = false;
  };

  struct alignas(worker_alignment) Scratch {
    NearRows near;
    Shortlist::Scratch list;
  };

  bool must_stay(Index resource) const {
    return instance_.status[site_of(resource)] == SiteStatus::open;
  }

  /// The costs within which an ordinary site, and a hardened one, can improve on a choice.
  std::array<double, 2> radii_of(const Choice& choice) const {
    double primary = 0;
    if (choice.tail < infinity) {
      primary = instance_.primary_radius(choice.cost,
                                         instance_.weight_at(instance_.least_failure) * choice.tail,
                                         instance_.weight_at(instance_.most_failure) * choice.tail);
    }
    double backup = 0;
    if (choice.primary.head < choice.cost) {
      const double rate = choice.primary.weight * instance_.tail_at(instance_.least_failure, 1);
      backup = rate > 0 && !instance_.own_backup_costs ? (choice.cost - choice.primary.head) / rate
                                                       : infinity;
    }
    return {primary, std::max({choice.cost, backup, instance_.published ? primary : 0})};
  }

  void refresh(std::size_t i, std::size_t worker) {
    const CustomerRow& customer = instance_.customers[i];
    Shortlist& list = shortlists_[i];
    list.build(instance_, customer.row, open_, scratch_[worker].list);
    const double stranded = (structure_.ceiling + 1) / customer.demand;
    std::array<double, 2> radii{};
    const auto choice_without = [&](Index resource) {
      Choice choice = list.without(resource);
      choice.cost = std::min(choice.cost, stranded);
      const std::array<double, 2> own = radii_of(choice);
      radii = {std::max(radii[0], own[0]), std::max(radii[1], own[1])};
      return choice;
    };
    Outlook& outlook = outlooks_[i];
    outlook = {.demand = customer.demand, .now = choice_without(none)};
    outlook.served = outlook.now.cost < stranded;
    const std::array<Index, 3> leaders = list.leaders();
    for (auto leader = leaders.begin(); leader != leaders.end(); ++leader) {
      if (*leader == none || std::find(leaders.begin(), leader, *leader) != leader) continue;
      outlook.losses[outlook.loss_count++] = {*leader, choice_without(*leader)};
    }
    for (const std::size_t kind : {0, 1}) {
      notice_ranks_[kind][customer.row] = instance_.costs.rank_limit(radii[kind]);
    }
  }

  void total_up() {
    start_totals();
    feasible_ = true;
    for (const Outlook& outlook : outlooks_) {
      cost_ += outlook.demand * outlook.now.cost;
      feasible_ = feasible_ && outlook.served;
      for (const auto& [lost, choice] : std::span(outlook.losses).first(outlook.loss_count)) {
        drop_changes_[slot_of_[lost]] += outlook.demand * (choice.cost - outlook.now.cost);
      }
    }
  }

  const Instance& instance_;
  std::vector<Shortlist> shortlists_;
  std::vector<Outlook> outlooks_;
  /// By row of the costs: its customer, and the ranks within which each kind of site is priced.
  std::vector<Index> customer_of_;
  std::array<std::vector<double>, 2> notice_ranks_;
  bool feasible_ = false;
  mutable std::vector<Scratch> scratch_;
};

}  // namespace

std::unique_ptr<engine::SearchState> make_search(const Instance& instance,
                                                 const engine::Structure& structure) {
  return std::make_unique<HardeningSearch>(instance, structure);
}

}  // namespace withstand::hardening
