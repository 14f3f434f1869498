#include "models/at_facility/zones/zones.hpp"

#include <algorithm>
#include <utility>

namespace withstand::at_facility {
namespace {

constexpr double faint_probability = 3e-4;  ///< A tail that is less likely is cut short.

/// Two sites of a zone that are about the farthest apart.
std::pair<Index, Index> poles_of(const Zone& zone, const ZoneTables& tables) {
  const auto farthest_from = [&](Index from) {
    return std::ranges::max(zone.sites, {},
                            [&](Index to) { return to == from ? -1 : tables.onward(from, to); });
  };
  const Index first = farthest_from(zone.sites[0]);
  return {first, farthest_from(first)};
}

}  // namespace

ZoneTables::ZoneTables(const Problem& problem) : faint(faint_probability) {
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < problem.customers.size(); ++row) {
    const Customer& customer = problem.customers[row];
    if (customer.demand == 0) continue;
    rows.push_back(row);
    demands.push_back(customer.demand);
    penalties.push_back(customer.penalty);
    least_penalty = std::min(least_penalty, customer.penalty);
    most_penalty = std::max(most_penalty, customer.penalty);
  }
  for (const double penalty : penalties) {
    const double above = penalty - least_penalty;
    penalty_shares.push_back(above > 0 ? above / (most_penalty - least_penalty) : 0);
  }
  const std::size_t padded = (rows.size() + lanes - 1) / lanes * lanes;
  for (auto* values : {&demands, &penalties, &penalty_shares}) values->resize(padded);

  const UnitCosts& site_costs = *problem.site_costs;
  for (std::size_t j = 0; j < problem.sites.size(); ++j) {
    failures.push_back(problem.sites[j].failure_probability);
    fixed_costs.push_back(problem.sites[j].fixed_cost);
    for (const std::size_t row : rows) first_trips.push_back(problem.costs(row, j));
    first_trips.resize((j + 1) * padded);
    for (std::size_t k = 0; k < problem.sites.size(); ++k) {
      onward_trips.push_back(k == j ? infinity : site_costs(j, k));
    }
  }
  // Where trips are missing, any path may end early in the penalty.
  if (!site_costs.all_finite() && most_penalty > site_costs.ceiling()) {
    faint *= site_costs.ceiling() / most_penalty;
  }
}

Zones zones_of(std::span<const engine::Decision> decisions, std::size_t count) {
  Zones zones;
  Zone rest;
  for (Index site = 0; site < decisions.size(); ++site) {
    if (decisions[site] == engine::Decision::bought) zones.push_back({{site}});
    if (decisions[site] == engine::Decision::open_question) rest.sites.push_back(site);
  }
  rest.count = count - zones.size();
  if (rest.count > 0) zones.push_back(std::move(rest));
  return zones;
}

std::vector<Zones> split(Zones zones, const ZoneTables& tables) {
  Zone* widest = nullptr;
  double width = -1;
  std::pair<Index, Index> poles;
  for (Zone& zone : zones) {
    if (zone.sites.size() == 1) continue;
    const auto [first, second] = poles_of(zone, tables);
    if (tables.onward(first, second) <= width) continue;
    widest = &zone;
    width = tables.onward(first, second);
    poles = {first, second};
  }
  if (widest == nullptr) return {std::move(zones)};
  std::swap(*widest, zones.back());
  const Zone whole = std::move(zones.back());
  zones.pop_back();

  std::vector<Index> near{poles.first};
  std::vector<Index> far{poles.second};
  for (const Index site : whole.sites) {
    if (site == poles.first || site == poles.second) continue;
    const bool is_near = tables.onward(poles.first, site) <= tables.onward(poles.second, site);
    (is_near ? near : far).push_back(site);
  }
  std::vector<Zones> parts;
  for (std::size_t count = 0; count <= std::min(whole.count, near.size()); ++count) {
    if (whole.count - count > far.size()) continue;
    Zones& part = parts.emplace_back(zones);
    if (count > 0) part.push_back({near, count});
    if (count < whole.count) part.push_back({far, whole.count - count});
  }
  return parts;
}

}  // namespace withstand::at_facility
