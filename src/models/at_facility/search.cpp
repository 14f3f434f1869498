#include "models/at_facility/search.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "models/at_facility/design_cost.hpp"
#include "support/cancel.hpp"
#include "support/parallel.hpp"

namespace withstand::at_facility {
namespace {

using engine::Index;
using engine::none;

constexpr std::size_t longest_tail = 12;

/// Tails are found at the mean penalty, and each customer keeps its two best first sites. Sites go
/// by their slot in sites(), and one that is being added takes the slot after the last.
class TailSearch final : public engine::SearchState {
 public:
  TailSearch(const Problem& problem, Monitor* monitor, const Grace& grace)
      : problem_(problem), monitor_(monitor), grace_(grace), scratch_(worker_count()) {
    double demand = 0;
    for (Index i = 0; i < problem.customers.size(); ++i) {
      const Customer& customer = problem.customers[i];
      if (customer.demand == 0) continue;
      clients_.push_back({i, customer.demand, customer.penalty});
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
    double change = infinity;
    if (!grace_.allows(
            [&] { change = estimate(site, swap_changes, scratch_[worker]) - estimate_; })) {
      std::ranges::fill(swap_changes, infinity);
    }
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

  struct Client {
    Index row = 0;
    double demand = 0;
    double penalty = 0;
    /// The trips to its best first sites, padded with `none`.
    std::array<Choice, 3> near;
    /// A site whose rank is above this would be neither its first choice nor its second.
    double reach = infinity;
  };

  /// The open sites, and perhaps one more.
  struct Layout {
    std::size_t size = 0;
    /// Rows are open_.size() + 1 long.
    std::vector<double> trips;
    std::vector<double> failure, tails;
  };

  struct alignas(worker_alignment) Scratch {
    Layout layout;
    std::vector<double> tails, promise, loads, ranks;
    /// At [from][to]: the demand that would start at `to` if `from` closed.
    std::vector<double> moved;
    std::vector<Index> path, detour;
  };

  std::size_t width() const { return open_.size() + 1; }

  /// The unit cost after `from` has failed, without `dropped`. Puts the slots tried in `path`.
  double tail(Index from, Index dropped, Scratch& scratch, std::vector<Index>& path) const {
    cancel_point();
    const Layout& layout = scratch.layout;
    // What a site promises beyond the trip to it; infinite once it is out of the question.
    std::vector<double>& promise = scratch.promise;
    promise.resize(layout.size);
    for (Index k = 0; k < layout.size; ++k) promise[k] = layout.failure[k] * layout.tails[k];
    if (dropped != none) promise[dropped] = infinity;
    path.clear();
    double reached = 1;
    double spent = 0;
    while (reached * penalty_ > 1e-4 * spent && path.size() < longest_tail) {
      promise[from] = infinity;
      const double* trips = &layout.trips[from * width()];
      Choice next{penalty_, none};
      for (Index k = 0; k < layout.size; ++k) {
        if (trips[k] + promise[k] < next.cost) next = {trips[k] + promise[k], k};
      }
      if (next.slot == none) return spent + reached * penalty_;
      from = next.slot;
      path.push_back(from);
      spent += reached * trips[from];
      reached *= layout.failure[from];
    }
    return spent + reached * layout.tails[from];
  }

  void lay_out(Index added, Scratch& scratch) const {
    Layout& layout = scratch.layout = layout_;
    if (added == none) return;
    scratch.ranks.resize(problem_.customers.size());
    problem_.costs.column_ranks(added, scratch.ranks);
    const Index last = layout.size++;
    for (Index k = 0; k < last; ++k) {
      layout.trips[k * width() + last] = (*problem_.site_costs)(open_[k], added);
      layout.trips[last * width() + k] = (*problem_.site_costs)(added, open_[k]);
    }
    layout.failure[last] = problem_.sites[added].failure_probability;
    layout.tails[last] = tail(last, none, scratch, scratch.path);
  }

  /// The cost with `added`, which may be `none`; and in drops[k], the change from closing slot k.
  double estimate(Index added, std::span<double> drops, Scratch& scratch) const {
    lay_out(added, scratch);
    const Layout& layout = scratch.layout;
    const Index last = open_.size();
    double total = added == none ? 0 : problem_.sites[added].fixed_cost;
    for (Index k = 0; k < last; ++k) drops[k] = -problem_.sites[open_[k]].fixed_cost;
    scratch.tails.resize(layout.size);
    for (Index k = 0; k < layout.size; ++k) scratch.tails[k] = tail(k, none, scratch, scratch.path);

    scratch.loads.assign(width(), 0);
    scratch.moved.assign(width() * width(), 0);
    for (const Client& client : clients_) {
      Choice best{client.penalty, none};
      Choice second = best;
      const auto consider = [&](Choice choice) {
        choice.cost +=
            layout.failure[choice.slot] * std::min(client.penalty, scratch.tails[choice.slot]);
        if (choice.cost < second.cost) second = choice;
        if (second.cost < best.cost) std::swap(best, second);
      };
      for (const Choice& choice : client.near) {
        if (choice.slot != none) consider(choice);
      }
      if (added != none && scratch.ranks[client.row] <= client.reach) {
        consider({problem_.costs.cost_of_rank(scratch.ranks[client.row]), last});
      }
      total += client.demand * best.cost;
      if (best.slot == none) continue;
      scratch.loads[best.slot] += client.demand;
      if (best.slot < last) drops[best.slot] += client.demand * (second.cost - best.cost);
      if (second.slot != none) scratch.moved[best.slot * width() + second.slot] += client.demand;
    }
    add_longer_tails(drops, scratch);
    return total;
  }

  void add_longer_tails(std::span<double> drops, Scratch& scratch) const {
    for (Index k = 0; k < scratch.layout.size; ++k) {
      tail(k, none, scratch, scratch.path);
      for (const Index dropped : scratch.path) {
        const double failed =
            (scratch.loads[k] + scratch.moved[dropped * width() + k]) * scratch.layout.failure[k];
        if (dropped == open_.size() || failed == 0) continue;
        drops[dropped] += failed * (tail(k, dropped, scratch, scratch.detour) - scratch.tails[k]);
      }
    }
  }

  /// If it is abandoned the cost stays as it was, so the search takes its move back.
  void refresh() {
    if (!grace_.allows([&] { price_open_sites(); })) drop_changes_.assign(open_.size(), infinity);
  }

  void price_open_sites() {
    drop_changes_.resize(open_.size());
    layout_.size = open_.size();
    layout_.trips.clear();
    layout_.trips.reserve(width() * width());
    layout_.failure.assign(width(), 0);
    layout_.tails.assign(width(), 0);
    for (Index j = 0; j < open_.size(); ++j) {
      cancel_point();
      layout_.failure[j] = problem_.sites[open_[j]].failure_probability;
      for (const Index to : open_) layout_.trips.push_back((*problem_.site_costs)(open_[j], to));
      layout_.trips.push_back(infinity);
    }
    layout_.trips.resize(width() * width(), infinity);
    Scratch& scratch = scratch_[0];
    lay_out(none, scratch);
    for (Index k = 0; k < open_.size(); ++k)
      layout_.tails[k] = tail(k, none, scratch, scratch.path);
    parallel_for(clients_.size(), [&](std::size_t i, std::size_t) { find_near(clients_[i]); });
    estimate_ = estimate(none, drop_changes_, scratch);
    cost_ = quick_cost(problem_, open_, monitor_);
  }

  void find_near(Client& client) const {
    const auto worth = [&](const Choice& choice) {
      if (choice.slot == none) return infinity;
      return choice.cost +
             layout_.failure[choice.slot] * std::min(client.penalty, layout_.tails[choice.slot]);
    };
    client.near.fill({});
    for (Index k = 0; k < open_.size(); ++k) {
      Choice choice{problem_.costs(client.row, open_[k]), k};
      for (Choice& kept : client.near) {
        if (worth(choice) < worth(kept)) std::swap(choice, kept);
      }
    }
    client.reach = problem_.costs.rank_limit(std::min(client.penalty, worth(client.near[1])));
  }

  const Problem& problem_;
  Monitor* monitor_;
  const Grace& grace_;
  std::vector<Client> clients_;
  double penalty_ = 0;
  /// In rising order.
  std::vector<Index> open_;
  Layout layout_;
  std::vector<double> drop_changes_;
  double estimate_ = 0;
  double cost_ = 0;
  mutable std::vector<Scratch> scratch_;
};

}  // namespace

std::unique_ptr<engine::SearchState> make_search(const Problem& problem, Monitor* monitor,
                                                 const Grace& grace) {
  return std::make_unique<TailSearch>(problem, monitor, grace);
}

}  // namespace withstand::at_facility
