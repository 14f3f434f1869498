#include <algorithm>
#include <utility>

#include "models/at_facility/definition.hpp"
#include "models/at_facility/formulations/trips.hpp"

namespace withstand::at_facility {
namespace {

/// The most that can leave each site, as a share of all demand. It exceeds q, as loops bring demand
/// back. A loop passes two sites at least, and one of them sometimes works.
std::vector<double> largest_flows(const Problem& problem) {
  double largest = 0;
  double largest_below_one = 0;
  for (const std::size_t j : failing_sites(problem)) {
    const double failure = problem.sites[j].failure_probability;
    largest = std::max(largest, failure);
    if (failure < 1) largest_below_one = std::max(largest_below_one, failure);
  }
  std::vector<double> flows;
  flows.reserve(problem.sites.size());
  for (const Site& site : problem.sites) {
    const double failure = site.failure_probability;
    flows.push_back(failure / (1 - std::min(failure * largest, largest_below_one)));
  }
  return flows;
}

}  // namespace

Mip build_fp(const Problem& problem, Monitor& monitor) {
  const std::vector<std::size_t> failing = failing_sites(problem);
  const double trips = (problem.sites.size() + 1.0) * (problem.customers.size() + failing.size());
  require_fits("fp", 2 * trips, 7 * trips);
  Mip mip = mip_of_sites(problem);
  lp::Program& program = mip.program;

  // The flow forgets whose it is, so only the least penalty keeps the program a relaxation.
  double demand = 0;
  double penalty = infinity;
  for (const Customer& customer : problem.customers) {
    demand += customer.demand;
    if (customer.demand > 0) penalty = std::min(penalty, customer.penalty);
  }
  if (demand == 0) return mip;

  std::vector<std::vector<lp::Term>> balance(problem.sites.size());
  const auto arrive = [&](const Trip& trip, int choice, lp::Term flow, std::string row_name) {
    if (trip.to == Trip::no_site) return;
    program.add_row(std::move(row_name), -infinity, 0,
                    {{choice, 1}, {static_cast<int>(trip.to), -1}});
    flow.value *= -problem.sites[trip.to].failure_probability;
    balance[trip.to].push_back(flow);
  };

  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    monitor.throw_if_stopped();
    const Customer& customer = problem.customers[i];
    if (customer.demand == 0) continue;
    std::vector<lp::Term> choices;
    for (const Trip& trip : first_trips(problem, i)) {
      const int y = program.add({trip_name(problem, "plan", trip, {customer.id}),
                                 customer.demand * trip.cost, 0, 1, true});
      choices.push_back({y, 1});
      arrive(trip, y, {y, customer.demand / demand},
             trip_name(problem, "if_open", trip, {customer.id}));
    }
    program.add_row(mip_name("sets_out", {customer.id}), 1, 1, choices);
  }

  const std::vector<double> largest = largest_flows(problem);
  std::vector<std::vector<lp::Term>> backups(problem.sites.size());
  for (const Trip& trip : onward_trips(problem, penalty)) {
    monitor.throw_if_stopped();
    const auto name = [&](std::string_view kind) { return trip_name(problem, kind, trip, {}); };
    const int u = program.add({name("plan"), 0, 0, 1, true});
    const int w = program.add({name("share"), demand * trip.cost});
    program.add_row(name("if_planned"), -infinity, 0, {{w, 1}, {u, -largest[trip.from]}});
    backups[trip.from].push_back({u, 1});
    balance[trip.from].push_back({w, 1});
    arrive(trip, u, {w, 1}, name("if_open"));
  }
  for (const std::size_t j : failing) {
    backups[j].push_back({static_cast<int>(j), -1});
    program.add_row(mip_name("one_backup", {problem.sites[j].id}), 0, 0, backups[j]);
    program.add_row(mip_name("failures_go_on", {problem.sites[j].id}), 0, 0, balance[j]);
  }
  return mip;
}

}  // namespace withstand::at_facility
