#include "models/backup/correlation/correlated_oracle.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "covering/site_sets.hpp"
#include "engine/master/cut_sum.hpp"
#include "engine/relay_oracle.hpp"
#include "engine/tuning.hpp"
#include "models/backup/correlation/together.hpp"
#include "models/backup/correlation/together_search.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::backup {
namespace {

std::vector<Client> with_share(std::vector<Client> clients, double share) {
  for (Client& client : clients) client.demand *= share;
  return share > 0 ? clients : std::vector<Client>();
}

/// The clients under the common draw, and the sites that are still in question.
struct CommonDraw {
  UnitCosts costs;
  std::vector<double> failure;
  std::vector<Client> clients;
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

  bool separate(std::size_t customer, const engine::Query& query, engine::Cut& cut) override {
    if (customer >= draw_.clients.size()) return independent_->separate(customer, query, cut);
    engine::Query part = query;
    part.charged = -infinity;
    if (independent_ && independent_->separate(customer, part, cut)) sum_.add(cut);
    const Client& client = draw_.clients[customer];
    together_.make_cut(client, draw_.live, query, cut);
    sum_.add(cut, client.demand);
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
  CorrelatedOracle(const MakeIndependent& make_independent, std::vector<Client> independent,
                   CommonDraw draw, Monitor* monitor)
      : RelayOracle(make_independent(independent)),
        independent_(std::move(independent)),
        make_independent_(make_independent),
        monitor_(monitor),
        grace_(monitor, engine::tuning::first_seconds),
        draw_(std::move(draw)),
        structure_(inner().structure()) {
    structure_.customers = draw_.clients.size() + structure_.shared_terms;
    structure_.whole_numbers = structure_.quick_cuts = false;
    for (const Client& client : draw_.clients) structure_.ceiling += client.demand * client.penalty;
  }

  const engine::Structure& structure() const override { return structure_; }

  Enclosure price(const engine::Selection& selection,
                  const engine::PriceQuery& query) const override {
    const SitesByRisk open(draw_.failure, selection);
    std::vector<Together> together(worker_count(), Together(draw_.costs));
    std::vector<double> costs(draw_.clients.size());
    const auto price_one = [&](std::size_t i, std::size_t worker) {
      costs[i] = draw_.clients[i].demand * together[worker].unit_cost(draw_.clients[i], open);
    };
    const bool is_priced = grace_.allows([&] { parallel_for(costs.size(), price_one); });
    const Enclosure rest = inner().price(selection, {.gap = query.gap});
    if (!is_priced) return rest.cost < infinity ? Enclosure::between(0, structure_.ceiling) : rest;
    const double own = std::accumulate(costs.begin(), costs.end(), 0.0);
    return Enclosure::between(rest.least + own, rest.cost + own);
  }

  std::unique_ptr<engine::Separator> make_separator() override {
    return std::make_unique<CorrelatedSeparator>(
        inner().structure().customers > 0 ? inner().make_separator() : nullptr, draw_);
  }

  std::unique_ptr<engine::SearchState> make_search(std::size_t stride) const override {
    return with_common_draw(inner().make_search(stride), draw_.costs, draw_.failure,
                            stride == 1 ? draw_.clients : sample_of(draw_.clients, stride), grace_);
  }

  engine::Devices make_devices() override {
    return {.sample = [this](std::size_t stride) {
      CommonDraw sample = draw_;
      sample.clients = sample_of(draw_.clients, stride);
      return std::make_unique<CorrelatedOracle>(make_independent_, sample_of(independent_, stride),
                                                std::move(sample), monitor_);
    }};
  }

  void retire(std::span<const engine::Decision> decisions) override {
    inner().retire(decisions);
    std::vector<Index> live = draw_.live.sites;
    std::erase_if(live, [&](Index site) { return decisions[site] == engine::Decision::refused; });
    draw_.live = {draw_.failure, live};
  }

 private:
  std::vector<Client> independent_;
  MakeIndependent make_independent_;
  Monitor* monitor_;
  Grace grace_;
  CommonDraw draw_;
  engine::Structure structure_;
};

}  // namespace

std::unique_ptr<engine::Oracle> make_correlated_oracle(const Problem& problem, Monitor* monitor,
                                                       const MakeIndependent& independent) {
  const std::vector<Client> clients = clients_of(problem);
  const std::vector<double> failure = marginal_failures(problem);
  return std::make_unique<CorrelatedOracle>(
      independent, with_share(clients, 1 - problem.correlation),
      CommonDraw{problem.costs, failure, with_share(clients, problem.correlation),
                 SitesByRisk(failure, sites_that_may_open(problem))},
      monitor);
}

}  // namespace withstand::backup
