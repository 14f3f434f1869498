#include <algorithm>
#include <utility>

#include "models/backup/correlation/together.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::backup {
namespace {

/// Keeps each customer's two nearest working sites, for every value of the draw.
class TogetherSearch final : public engine::SearchState {
 public:
  TogetherSearch(std::unique_ptr<SearchState> independent, UnitCosts costs,
                 std::vector<double> failure, std::vector<CustomerRow> customers)
      : independent_(std::move(independent)),
        costs_(std::move(costs)),
        failure_(std::move(failure)),
        customers_(std::move(customers)),
        stairs_(customers_.size()),
        slot_of_(failure_.size()),
        ranks_(worker_count()) {}

  void load(const engine::Selection& selection) override {
    independent_->load(selection);
    refresh();
  }

  std::span<const Index> sites() const override { return independent_->sites(); }
  engine::Selection selection() const override { return independent_->selection(); }
  double cost() const override { return independent_->cost() + cost_; }
  bool feasible() const override { return independent_->feasible(); }

  double drop_change(Index site) const override {
    return independent_->drop_change(site) + losses_[slot_of_[site]];
  }

  double add_change(Index site, std::span<double> swap_changes, std::size_t worker) const override {
    const double change = independent_->add_change(site, swap_changes, worker);
    std::vector<double>& ranks = ranks_[worker];
    ranks.resize(costs_.rows());
    costs_.column_ranks(site, ranks);
    const double risk = failure_[site];
    double gain = 0;
    for (std::size_t i = 0; i < customers_.size(); ++i) {
      const double rank = ranks[customers_[i].row];
      double cost = -1;
      for (const Stair& stair : stairs_[i]) {
        if (stair.to <= risk) continue;
        if (rank >= stair.second_rank) break;
        if (cost < 0) cost = costs_.cost_of_rank(rank);
        const double weight = customers_[i].demand * (stair.to - std::max(stair.from, risk));
        gain += weight * std::max(stair.first - cost, 0.0);
        if (stair.owner == engine::none) continue;
        swap_changes[slot_of_[stair.owner]] -=
            weight * std::max(stair.second - std::max(cost, stair.first), 0.0);
      }
    }
    for (std::size_t k = 0; k < losses_.size(); ++k) swap_changes[k] += losses_[k] - gain;
    return change - gain;
  }

  void apply(Index add, Index drop) override {
    independent_->apply(add, drop);
    refresh();
  }

 private:
  /// For draws in this range: the costs of the two nearest sites, or the penalty, and the nearest.
  struct Stair {
    double from = 0;
    double to = 1;
    double first = 0;
    double second = 0;
    double second_rank = infinity;
    Index owner = engine::none;
  };

  void build(std::size_t i, const SitesByRisk& open, std::vector<double>& ranks) {
    const CustomerRow& customer = customers_[i];
    ranks.resize(open.sites.size());
    costs_.row_ranks(customer.row, open.sites, ranks);
    std::vector<Stair>& stairs = stairs_[i];
    stairs.assign(1, {.first = customer.penalty, .second = customer.penalty});
    double first_rank = infinity;
    for (std::size_t k = 0; k < ranks.size(); ++k) {
      if (!(ranks[k] < stairs.back().second_rank)) continue;
      Stair next = stairs.back();
      stairs.back().to = next.from = open.risks[k];
      next.second = std::min(costs_.cost_of_rank(ranks[k]), customer.penalty);
      next.second_rank = ranks[k];
      if (ranks[k] < first_rank) {
        std::swap(next.first, next.second);
        std::swap(first_rank, next.second_rank);
        next.owner = open.sites[k];
      }
      if (stairs.back().from == next.from) stairs.pop_back();
      stairs.push_back(next);
    }
  }

  void refresh() {
    const std::span<const Index> sites = independent_->sites();
    const SitesByRisk open(failure_, sites);
    parallel_for(customers_.size(),
                 [&](std::size_t i, std::size_t worker) { build(i, open, ranks_[worker]); });
    for (Index k = 0; k < sites.size(); ++k) slot_of_[sites[k]] = k;
    losses_.assign(sites.size(), 0);
    cost_ = 0;
    for (std::size_t i = 0; i < customers_.size(); ++i) {
      for (const Stair& stair : stairs_[i]) {
        const double weight = customers_[i].demand * (stair.to - stair.from);
        cost_ += weight * stair.first;
        if (stair.owner == engine::none) continue;
        losses_[slot_of_[stair.owner]] += weight * (stair.second - stair.first);
      }
    }
  }

  std::unique_ptr<SearchState> independent_;
  UnitCosts costs_;
  std::vector<double> failure_;
  std::vector<CustomerRow> customers_;
  std::vector<std::vector<Stair>> stairs_;
  /// By site: its position among the open ones, which is also that in losses_.
  std::vector<Index> slot_of_;
  std::vector<double> losses_;
  double cost_ = 0;
  mutable std::vector<std::vector<double>> ranks_;
};

}  // namespace

std::unique_ptr<engine::SearchState> with_common_draw(
    std::unique_ptr<engine::SearchState> independent, UnitCosts costs, std::vector<double> failure,
    std::vector<CustomerRow> customers) {
  return std::make_unique<TogetherSearch>(std::move(independent), std::move(costs),
                                          std::move(failure), std::move(customers));
}

}  // namespace withstand::backup
