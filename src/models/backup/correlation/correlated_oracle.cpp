#include <algorithm>
#include <numeric>
#include <utility>

#include "covering/site_sets.hpp"
#include "engine/master/cut_sum.hpp"
#include "engine/relay_oracle.hpp"
#include "models/backup/correlation/together.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::backup {
namespace {

/// The customers under the common draw, and the sites that are still in question.
struct CommonDraw {
  UnitCosts costs;
  std::vector<double> failure;
  std::vector<CustomerRow> customers;
  SitesByRisk live;
};

class CorrelatedSeparator final : public engine::Separator {
 public:
  /// `independent` is null if all demand meets the common draw.
  CorrelatedSeparator(std::unique_ptr<Separator> independent, const CommonDraw& draw)
      : independent_(std::move(independent)),
        draw_(draw),
        together_(draw.costs),
        sum_(draw.failure.size()) {}

  bool separate(std::size_t index, const engine::Query& query, engine::Cut& cut) override {
    if (index >= draw_.customers.size()) return independent_->separate(index, query, cut);
    engine::Query part = query;
    part.theta = -infinity;
    if (independent_ && independent_->separate(index, part, cut)) sum_.add(cut);
    const CustomerRow& customer = draw_.customers[index];
    together_.make_cut(customer, draw_.live, query, cut);
    sum_.add(cut, customer.demand);
    cut = sum_.take();
    return true;
  }

 private:
  std::unique_ptr<Separator> independent_;
  const CommonDraw& draw_;
  Together together_;
  engine::CutSum sum_;
};

class CorrelatedOracle final : public engine::RelayOracle {
 public:
  CorrelatedOracle(std::unique_ptr<Oracle> independent, CommonDraw draw)
      : RelayOracle(std::move(independent)), draw_(std::move(draw)) {
    structure_.customers = draw_.customers.size() + structure_.shared_terms;
    structure_.whole_numbers = structure_.quick_cuts = false;
    for (const CustomerRow& customer : draw_.customers)
      structure_.ceiling += customer.demand * customer.penalty;
  }

  Enclosure price(const engine::Selection& selection,
                  const engine::PriceQuery& query) const override {
    const SitesByRisk open(draw_.failure, selection);
    std::vector<Together> together(worker_count(), Together(draw_.costs));
    std::vector<double> costs(draw_.customers.size());
    parallel_for(costs.size(), [&](std::size_t i, std::size_t worker) {
      costs[i] = draw_.customers[i].demand * together[worker].unit_cost(draw_.customers[i], open);
    });
    const Enclosure rest = inner().price(selection, {.gap = query.gap});
    const double own = std::accumulate(costs.begin(), costs.end(), 0.0);
    return Enclosure::between(rest.least + own, rest.cost + own);
  }

  std::unique_ptr<engine::Separator> make_separator() override {
    return std::make_unique<CorrelatedSeparator>(
        inner().structure().customers > 0 ? inner().make_separator() : nullptr, draw_);
  }

  std::unique_ptr<engine::SearchState> make_search(std::size_t stride) const override {
    return with_common_draw(inner().make_search(stride), draw_.costs, draw_.failure,
                            stride == 1 ? draw_.customers : sample_of(draw_.customers, stride));
  }

  /// Only the sample. The independent share's other devices would bound only that share.
  engine::Devices make_devices() override {
    const auto independent = inner().make_devices().sample;
    if (!independent) return {};
    return {.sample = [this, independent](std::size_t stride) {
      CommonDraw sample = draw_;
      sample.customers = sample_of(draw_.customers, stride);
      return std::make_unique<CorrelatedOracle>(independent(stride), std::move(sample));
    }};
  }

  void retire(std::span<const engine::Decision> decisions) override {
    inner().retire(decisions);
    std::vector<Index> live = draw_.live.sites;
    std::erase_if(live, [&](Index site) { return decisions[site] == engine::Decision::refused; });
    draw_.live = {draw_.failure, live};
  }

 private:
  CommonDraw draw_;
};

}  // namespace

std::unique_ptr<engine::Oracle> with_correlation(std::unique_ptr<engine::Oracle> independent,
                                                 const Problem& problem) {
  const std::vector<double> failure = marginal_failures(problem);
  CommonDraw draw{problem.costs, failure, customers_of(problem, problem.correlation),
                  SitesByRisk(failure, sites_that_may_open(problem))};
  return std::make_unique<CorrelatedOracle>(std::move(independent), std::move(draw));
}

}  // namespace withstand::backup
