#include <algorithm>
#include <functional>
#include <numeric>

#include "models/at_facility/definition.hpp"
#include "models/at_facility/formulations/trips.hpp"

namespace withstand::at_facility {
namespace {

/// No trip of a path is less likely than this: rho in (12).
double least_probability(const Problem& problem) {
  std::vector<double> failures;
  for (const std::size_t j : failing_sites(problem)) {
    failures.push_back(problem.sites[j].failure_probability);
  }
  std::ranges::sort(failures);
  failures.resize(std::min(failures.size(), problem.facilities.value_or(failures.size())));
  return std::accumulate(failures.begin(), failures.end(), 1.0, std::multiplies());
}

/// The terms of a customer's rows at one site.
struct Visit {
  std::vector<lp::Term> entered, left, path, flow;
};

void add_rows(lp::Program& program, const Problem& problem, const Customer& customer, int j,
              Visit& visit) {
  const std::vector<std::string_view> pair{customer.id, problem.sites[j].id};
  if (!visit.entered.empty()) {
    visit.entered.push_back({j, -1});
    program.add_row(mip_name("if_open", pair), -infinity, 0, visit.entered);
  }
  if (visit.left.empty()) return;
  program.add_row(mip_name("leaves_once", pair), -infinity, 1, visit.left);
  program.add_row(mip_name("path_goes_on", pair), 0, 0, visit.path);
  program.add_row(mip_name("failures_go_on", pair), 0, 0, visit.flow);
}

void add_path(lp::Program& program, const Problem& problem, std::size_t i, double least,
              Monitor& monitor) {
  const Customer& customer = problem.customers[i];
  std::vector<Trip> trips = first_trips(problem, i);
  for (const Trip& trip : onward_trips(problem, customer.penalty)) trips.push_back(trip);

  std::vector<Visit> visits(problem.sites.size());
  Visit start;
  for (const Trip& trip : trips) {
    monitor.throw_if_stopped();
    const auto name = [&](std::string_view kind) {
      return trip_name(problem, kind, trip, {customer.id});
    };
    const int y = program.add({name("plan"), 0, 0, 1, true});
    const int w = program.add({name("chance"), customer.demand * trip.cost, 0, 1});
    program.add_row(name("if_planned"), -infinity, 0, {{w, 1}, {y, -1}});
    // Below the solver's tolerance the row says nothing, and only upsets its scaling.
    if (least > 1e-7) program.add_row(name("least"), 0, infinity, {{w, 1}, {y, -least}});

    Visit& from = trip.from == Trip::no_site ? start : visits[trip.from];
    from.left.push_back({y, 1});
    from.path.push_back({y, 1});
    from.flow.push_back({w, 1});
    if (trip.to == Trip::no_site) continue;
    Visit& to = visits[trip.to];
    to.entered.push_back({y, 1});
    to.path.push_back({y, -1});
    to.flow.push_back({w, -problem.sites[trip.to].failure_probability});
  }
  program.add_row(mip_name("path_starts", {customer.id}), 1, 1, start.path);
  program.add_row(mip_name("sets_out", {customer.id}), 1, 1, start.flow);
  for (std::size_t j = 0; j < visits.size(); ++j)
    add_rows(program, problem, customer, j, visits[j]);
}

}  // namespace

Mip build_f1(const Problem& problem, Monitor& monitor) {
  const double trips = (failing_sites(problem).size() + 1.0) * (problem.sites.size() + 1.0) *
                       problem.customers.size();
  require_fits("f1", 2 * trips, 10 * trips);
  Mip mip = mip_of_sites(problem);
  const double least = least_probability(problem);
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    if (problem.customers[i].demand > 0) add_path(mip.program, problem, i, least, monitor);
  }
  return mip;
}

}  // namespace withstand::at_facility
