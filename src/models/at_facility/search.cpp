#include "models/at_facility/search.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "models/at_facility/design_cost.hpp"
#include "support/cancel.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::at_facility {
namespace {

using engine::Index;
using engine::none;

constexpr std::size_t longest_tail = 12;  ///< Onward trips in the price of a move.
constexpr double faint_tail = 1e-4;       ///< A tail ends where the penalty is this share of it.

/// Tails are found at the mean penalty, and each customer keeps its two best first sites. Sites go
/// by their slot in sites(), and one that is being added takes the slot after the last.
class TailSearch final : public engine::SearchState {
 public:
  TailSearch(const Problem& problem, Monitor* monitor)
      : problem_(problem), monitor_(monitor), scratch_(worker_count()) {
    double demand = 0;
    for (Index i = 0; i < problem.customers.size(); ++i) {
      const Customer& customer = problem.customers[i];
      if (customer.demand == 0) continue;
      customers_.push_back({i, customer.demand, customer.penalty});
      demand += customer.demand;
      penalty_ += (customer.penalty - penalty_) * customer.demand / demand;
    }
  }

  void load(const engine::Selection& selection) override {
    open_ = selection;
    refresh();
  }

  std::span<const Index> sites() const override { return open_; }
  engine::Selection selection() const override { return open_; }
  double cost() const override { return cost_; }
  bool feasible() const override { return true; }

  double drop_change(Index site) const override {
    return drop_changes_[std::ranges::lower_bound(open_, site) - open_.begin()];
  }

  double add_change(Index site, std::span<double> swap_changes, std::size_t worker) const override {
    const double change = estimate(site, swap_changes, scratch_[worker]) - estimate_;
    for (double& swap : swap_changes) swap += change;
    return change;
  }

  void apply(Index add, Index drop) override {
    std::erase(open_, drop);
    if (add != none) open_.insert(std::ranges::lower_bound(open_, add), add);
    refresh();
  }

 private:
  struct Choice {
    double cost = infinity;
    Index slot = none;
  };

  struct CustomerRow {
    Index row = 0;
    double demand = 0;
    double penalty = 0;
    /// The trips to its best first sites, padded with `none`.
    std::array<Choice, 3> near;
    /// A site whose rank is above this would be neither its first choice nor its second.
    double reach = infinity;
  };

  /// A trip to another open site, and that with what the site promises beyond it.
  struct Step {
    double worth = infinity;
    double trip = infinity;
    Index slot = none;
  };

  /// The best from one site. A tail cannot bar them all.
  using Steps = std::array<Step, longest_tail + 2>;

  /// The site that is being added.
  struct Newcomer {
    Index site = none;
    double tail = 0;
    /// From it, and by slot to it.
    Steps steps;
    std::vector<double> trips;
  };

  struct alignas(worker_alignment) Scratch {
    Newcomer added;
    std::vector<double> failure, tails, loads, ranks;
    std::vector<std::uint8_t> barred;
    /// By the slot that it would start at: demand whose first choice closes, and that choice.
    std::vector<std::vector<std::pair<Index, double>>> moved;
    std::vector<Index> path, detour;
  };

  Steps best_steps(Index from) const {
    Steps steps;
    for (Index k = 0; k < open_.size(); ++k) {
      if (open_[k] == from) continue;
      const double trip = (*problem_.site_costs)(from, open_[k]);
      Step step{trip + failure_[k] * tails_[k], trip, k};
      if (step.worth >= steps.back().worth) continue;
      const auto place = std::ranges::upper_bound(steps, step.worth, {}, &Step::worth);
      std::shift_right(place, steps.end(), 1);
      *place = step;
    }
    return steps;
  }

  Step next_step(Index from, const Scratch& scratch) const {
    const Newcomer& added = scratch.added;
    const Index last = open_.size();
    const Step& best = *std::ranges::find_if(
        from == last ? added.steps : steps_[from],
        [&](const Step& step) { return step.slot == none || scratch.barred[step.slot] == 0; });
    if (added.site == none || scratch.barred[last] != 0) return best;
    const double worth = added.trips[from] + scratch.failure[last] * added.tail;
    return worth < best.worth ? Step{worth, added.trips[from], last} : best;
  }

  /// The unit cost after `start` has failed, without `dropped`. Puts the slots tried in `path`.
  double tail(Index start, Index dropped, Scratch& scratch, std::vector<Index>& path) const {
    if (dropped != none) scratch.barred[dropped] = 1;
    scratch.barred[start] = 1;
    path.clear();
    double reached = 1;
    double spent = 0;
    double rest = penalty_;
    for (Index from = start;
         reached * penalty_ > faint_tail * spent && path.size() < longest_tail;) {
      const Step next = next_step(from, scratch);
      rest = penalty_;
      if (next.worth >= penalty_) break;
      from = next.slot;
      scratch.barred[from] = 1;
      path.push_back(from);
      spent += reached * next.trip;
      reached *= scratch.failure[from];
      rest = from == open_.size() ? scratch.added.tail : tails_[from];
    }
    if (dropped != none) scratch.barred[dropped] = 0;
    scratch.barred[start] = 0;
    for (const Index slot : path) scratch.barred[slot] = 0;
    return spent + reached * rest;
  }

  /// Finds all tails with `site` open too, which may be `none`.
  void lay_out(Index site, Scratch& scratch) const {
    cancel_point();
    Newcomer& added = scratch.added;
    added.site = site;
    scratch.failure = failure_;
    scratch.barred.assign(open_.size() + 1, 0);
    if (site != none) {
      scratch.ranks.resize(problem_.customers.size());
      problem_.costs.column_ranks(site, scratch.ranks);
      scratch.failure.push_back(problem_.sites[site].failure_probability);
      added.steps = best_steps(site);
      added.trips.clear();
      for (const Index from : open_) added.trips.push_back((*problem_.site_costs)(from, site));
      added.tail = tail(open_.size(), none, scratch, scratch.path);
    }
    scratch.tails.resize(scratch.failure.size());
    for (Index k = 0; k < scratch.tails.size(); ++k)
      scratch.tails[k] = tail(k, none, scratch, scratch.path);
  }

  /// The cost with `added`, which may be `none`; and in drops[k], the change from closing slot k.
  double estimate(Index added, std::span<double> drops, Scratch& scratch) const {
    lay_out(added, scratch);
    const Index last = open_.size();
    double total = added == none ? 0 : problem_.sites[added].fixed_cost;
    for (Index k = 0; k < last; ++k) drops[k] = -problem_.sites[open_[k]].fixed_cost;

    scratch.loads.assign(last + 1, 0);
    scratch.moved.resize(last + 1);
    for (auto& arrivals : scratch.moved) arrivals.clear();
    for (const CustomerRow& customer : customers_) {
      Choice best{customer.penalty, none};
      Choice second = best;
      const auto consider = [&](Choice choice) {
        choice.cost +=
            scratch.failure[choice.slot] * std::min(customer.penalty, scratch.tails[choice.slot]);
        if (choice.cost < second.cost) second = choice;
        if (second.cost < best.cost) std::swap(best, second);
      };
      for (const Choice& choice : customer.near) {
        if (choice.slot != none) consider(choice);
      }
      if (added != none && scratch.ranks[customer.row] <= customer.reach) {
        consider({problem_.costs.cost_of_rank(scratch.ranks[customer.row]), last});
      }
      total += customer.demand * best.cost;
      if (best.slot == none) continue;
      scratch.loads[best.slot] += customer.demand;
      if (best.slot < last) drops[best.slot] += customer.demand * (second.cost - best.cost);
      if (second.slot != none) scratch.moved[second.slot].emplace_back(best.slot, customer.demand);
    }
    add_longer_tails(drops, scratch);
    return total;
  }

  void add_longer_tails(std::span<double> drops, Scratch& scratch) const {
    for (Index k = 0; k < scratch.tails.size(); ++k) {
      tail(k, none, scratch, scratch.path);
      for (const Index dropped : scratch.path) {
        double load = scratch.loads[k];
        for (const auto& [first, demand] : scratch.moved[k]) load += first == dropped ? demand : 0;
        const double failed = load * scratch.failure[k];
        if (dropped == open_.size() || failed == 0) continue;
        drops[dropped] += failed * (tail(k, dropped, scratch, scratch.detour) - scratch.tails[k]);
      }
    }
  }

  void refresh() {
    drop_changes_.resize(open_.size());
    failure_.clear();
    for (const Index site : open_) failure_.push_back(problem_.sites[site].failure_probability);
    Scratch& scratch = scratch_[0];
    // The tails come from going to the nearest site next, and then say which site is best next.
    tails_.assign(open_.size(), 0);
    rank_steps();
    lay_out(none, scratch);
    tails_ = scratch.tails;
    rank_steps();
    parallel_for(customers_.size(), [&](std::size_t i, std::size_t) { find_near(customers_[i]); });
    estimate_ = estimate(none, drop_changes_, scratch);
    cost_ = quick_cost(problem_, open_, monitor_);
  }

  void rank_steps() {
    steps_.resize(open_.size());
    parallel_for(open_.size(),
                 [&](std::size_t k, std::size_t) { steps_[k] = best_steps(open_[k]); });
  }

  void find_near(CustomerRow& customer) const {
    const auto worth = [&](const Choice& choice) {
      if (choice.slot == none) return infinity;
      return choice.cost + failure_[choice.slot] * std::min(customer.penalty, tails_[choice.slot]);
    };
    customer.near.fill({});
    for (Index k = 0; k < open_.size(); ++k) {
      Choice choice{problem_.costs(customer.row, open_[k]), k};
      for (Choice& kept : customer.near) {
        if (worth(choice) < worth(kept)) std::swap(choice, kept);
      }
    }
    customer.reach = problem_.costs.rank_limit(std::min(customer.penalty, worth(customer.near[1])));
  }

  const Problem& problem_;
  Monitor* monitor_;
  std::vector<CustomerRow> customers_;
  double penalty_ = 0;
  /// In rising order.
  std::vector<Index> open_;
  /// By slot.
  std::vector<double> failure_, tails_;
  std::vector<Steps> steps_;
  std::vector<double> drop_changes_;
  double estimate_ = 0;
  double cost_ = 0;
  mutable std::vector<Scratch> scratch_;
};

}  // namespace

std::unique_ptr<engine::SearchState> make_search(const Problem& problem, Monitor* monitor) {
  return std::make_unique<TailSearch>(problem, monitor);
}

}  // namespace withstand::at_facility
