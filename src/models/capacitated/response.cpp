#include "models/capacitated/response.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <utility>

#include "models/capacitated/chain/response.hpp"
#include "models/capacitated/definition.hpp"
#include "models/capacitated/goal_routing.hpp"
#include "problem/checks.hpp"
#include "problem/parts.hpp"
#include "problem/supply_chain.hpp"
#include "support/cancel.hpp"

namespace withstand::capacitated {
namespace {

/// In pairs of a customer and a site. The worst two or three are sought only within this much work.
constexpr double most_interdiction_work = 3e9;
constexpr std::size_t most_losses_kept = 200'000;  ///< One for each set of sites down.

std::vector<Index> places_among(const std::vector<std::size_t>& open,
                                std::span<const std::size_t> sites) {
  std::vector<Index> places;
  for (const std::size_t site : sites)
    places.push_back(std::ranges::lower_bound(open, site) - open.begin());
  return places;
}

void add_flows(const CostColumns& table, const Router& router, Aftermath& aftermath) {
  const Instance& instance = table.instance();
  router.for_each_flow([&](Index customer, std::size_t column, double amount) {
    const bool served = column != table.unserved();
    const bool stranded = !served && instance.must_be_served(customer);
    if (served) aftermath.flows.push_back({instance.rows[customer], table.sites()[column], amount});
    aftermath.loss.add({stranded ? 0 : amount * table.row(customer)[column], served ? 0 : amount,
                        stranded ? amount : 0});
  });
}

/// A simulation meets the same few outages again and again.
class KeptLosses final : public Losses {
 public:
  KeptLosses(const OutageRouting& routing, const std::vector<std::size_t>& open, bool under_hazard)
      : routing_(routing), open_(open), under_hazard_(under_hazard) {}

  std::optional<Loss> expected(std::span<const double> risks) const override {
    return routing_.expected(risks, under_hazard_);
  }

  Loss play(std::span<const char> down, std::vector<std::size_t>& /*scratch*/) const override {
    std::vector<Index> columns;
    for (Index column = 0; column < open_.size(); ++column) {
      if (down[open_[column]] != 0) columns.push_back(column);
    }
    std::unique_lock lock(mutex_);
    if (const auto known = known_.find(columns); known != known_.end()) return known->second;
    lock.unlock();
    cancel_point();
    const Loss loss = routing_.without(columns, under_hazard_).loss;
    lock.lock();
    if (known_.size() < most_losses_kept) known_.emplace(std::move(columns), loss);
    return loss;
  }

  std::vector<Parts> worst_sets(std::span<const std::size_t> parts) const override {
    const std::vector<Index> columns = places_among(open_, parts);
    std::vector<Parts> worst;
    std::vector<std::vector<Index>> sets(columns.size());
    for (Index k = 0; k < columns.size(); ++k) sets[k] = {k};
    for (std::size_t size = 2; size <= std::min<std::size_t>(3, columns.size()); ++size) {
      const double count = static_cast<double>(sets.size()) * (columns.size() + 1 - size) / size;
      if (count * routing_.work() > most_interdiction_work) break;
      std::vector<std::vector<Index>> larger;
      for (const std::vector<Index>& set : sets) {
        for (Index k = set.back() + 1; k < columns.size(); ++k)
          larger.emplace_back(set).push_back(k);
      }
      sets = std::move(larger);
      std::vector<std::pair<double, double>> harms(sets.size());
      parallel_for(sets.size(), [&](std::size_t k, std::size_t /*worker*/) {
        std::vector<Index> down;
        for (const Index member : sets[k]) down.push_back(columns[member]);
        const Loss loss = routing_.without(down, under_hazard_).loss;
        harms[k] = {loss.stranded, loss.cost};
      });
      worst.emplace_back();
      for (const Index member : sets[std::ranges::max_element(harms) - harms.begin()])
        worst.back().push_back(parts[member]);
    }
    return worst;
  }

 private:
  const OutageRouting& routing_;
  /// By number.
  const std::vector<std::size_t>& open_;
  bool under_hazard_;
  mutable std::mutex mutex_;
  mutable std::map<std::vector<Index>, Loss> known_;
};

class CapacitatedResponse final : public Response {
 public:
  CapacitatedResponse(const Problem& given, const Result& priced)
      : Response(given, priced),
        routing_(in_terms_of_goal(given, priced.design,
                                  is_chain(given)
                                      ? make_chain_routing(given, priced.design)
                                      : std::make_unique<Rerouting>(given, priced.design))) {
    for (const Index part : numbers_of(given, priced.design.open, priced.design.open_sources))
      open_.push_back(part);
  }

  Aftermath play(const Outage& outage) const override {
    const std::vector<Index> down = numbers_of(problem(), outage.sites, outage.sources);
    Aftermath aftermath =
        routing_->without(places_among(open_, Parts(down.begin(), down.end())), false);
    for (std::size_t i = 0; i < problem().customers.size(); ++i) {
      if (problem().customers[i].demand > 0) continue;
      std::pair<double, std::size_t> nearest{problem().customers[i].penalty, none};
      for (const std::size_t j : result().design.open) {
        const bool works =
            problem().sites[j].capacity != 0.0 && std::ranges::count(outage.sites, j) == 0;
        if (works && problem().costs(i, j) < nearest.first) nearest = {problem().costs(i, j), j};
      }
      if (nearest.second != none) aftermath.flows.push_back({i, nearest.second, 0});
    }
    std::ranges::stable_sort(aftermath.flows, {}, [](const Flow& flow) {
      return std::pair(flow.customer, -flow.demand);
    });
    return aftermath;
  }

  std::unique_ptr<Losses> site_losses(std::span<const double> /*highest_risks*/) const override {
    return std::make_unique<KeptLosses>(*routing_, open_, false);
  }

  std::unique_ptr<Losses> hazard_losses() const override {
    return has_floors(problem()) ? std::make_unique<KeptLosses>(*routing_, open_, true) : nullptr;
  }

 private:
  std::unique_ptr<OutageRouting> routing_;
  /// The sites and sources in use, by number.
  Parts open_;
};

}  // namespace

Rerouting::Rerouting(const Problem& problem, const Design& design)
    : problem_(problem),
      design_(design),
      instance_(problem, design.open),
      expectation_(problem, instance_, {design.open.begin(), design.open.end()}, false) {}

Aftermath Rerouting::without(std::span<const Index> down, bool /*under_hazard*/) const {
  if (problem_.single_source) return of_displaced(down);
  Aftermath aftermath;
  Router router;
  expectation_.route(down, router);
  add_flows(table(), router, aftermath);
  return aftermath;
}

Aftermath Rerouting::of_displaced(std::span<const Index> down) const {
  Aftermath aftermath;
  Problem rest{.customers = std::vector<Customer>(problem_.customers.size(), {.demand = 0}),
               .sites = problem_.sites,
               .costs = problem_.costs};
  for (const Index column : down) rest.sites[design_.open[column]].capacity = 0;
  for (const Index row : instance_.rows) {
    const Customer& customer = problem_.customers[row];
    const std::optional<std::size_t> site = design_.sources[row];
    if (!site) {
      aftermath.loss.add({customer.demand * customer.penalty, customer.demand});
    } else if (std::ranges::count(down, places_among(design_.open, {&*site, 1})[0]) > 0) {
      rest.customers[row] = {.demand = customer.demand, .penalty = customer.penalty};
    } else {
      aftermath.flows.push_back({row, *site, customer.demand});
      aftermath.loss.cost += customer.demand * problem_.costs(row, *site);
      std::optional<double>& room = rest.sites[*site].capacity;
      room = std::max(room.value_or(infinity) - customer.demand, 0.0);
    }
  }
  const Instance displaced(rest, design_.open);
  const CostColumns rooms(displaced, table().sites());
  Router router;
  router.route(rooms, std::vector<double>(design_.open.size(), 1), {});
  add_flows(rooms, router, aftermath);
  return aftermath;
}

std::vector<double> Rerouting::loads_without(std::span<const Index> down) const {
  std::vector<double> by_site(problem_.sites.size());
  for (const Flow& flow : without(down, false).flows) by_site[flow.site] += flow.demand;
  std::vector<double> loads;
  loads.reserve(design_.open.size());
  for (const std::size_t j : design_.open)
    loads.push_back(std::min(by_site[j], problem_.sites[j].capacity.value_or(infinity)));
  return loads;
}

std::unique_ptr<Response> respond(const Problem& problem, const Result& result) {
  if (!problem.single_source && !is_chain(problem) &&
      have_ample_capacity(problem, result.design.open))
    return without_limits().respond(problem, result);
  return std::make_unique<CapacitatedResponse>(problem, result);
}

}  // namespace withstand::capacitated
