#include "models/at_facility/formulations/trips.hpp"

#include "models/formulation.hpp"

namespace withstand::at_facility {
namespace {

void add_trips(const Problem& problem, const UnitCosts& costs, std::size_t row, std::size_t from,
               double penalty, std::vector<Trip>& trips) {
  for (std::size_t to = 0; to < problem.sites.size(); ++to) {
    if (to == from || problem.sites[to].status == SiteStatus::closed) continue;
    if (const double cost = costs(row, to); cost < penalty) trips.push_back({from, to, cost});
  }
  if (penalty < infinity) trips.push_back({from, Trip::no_site, penalty});
}

}  // namespace

std::vector<std::size_t> failing_sites(const Problem& problem) {
  std::vector<std::size_t> sites;
  for (std::size_t j = 0; j < problem.sites.size(); ++j) {
    const Site& site = problem.sites[j];
    if (site.status != SiteStatus::closed && site.failure_probability > 0) sites.push_back(j);
  }
  return sites;
}

std::vector<Trip> first_trips(const Problem& problem, std::size_t customer) {
  std::vector<Trip> trips;
  const double penalty = problem.customers[customer].penalty;
  add_trips(problem, problem.costs, customer, Trip::no_site, penalty, trips);
  return trips;
}

std::vector<Trip> onward_trips(const Problem& problem, double penalty) {
  std::vector<Trip> trips;
  for (const std::size_t j : failing_sites(problem)) {
    add_trips(problem, *problem.site_costs, j, j, penalty, trips);
  }
  return trips;
}

std::string trip_name(const Problem& problem, std::string_view kind, const Trip& trip,
                      std::vector<std::string_view> parts) {
  const bool first = trip.from == Trip::no_site;
  const bool gives_up = trip.to == Trip::no_site;
  if (!first) parts.emplace_back(problem.sites[trip.from].id);
  if (!gives_up) parts.emplace_back(problem.sites[trip.to].id);
  std::string name(kind);
  if (gives_up) {
    name += first ? "_stay" : "_quit";
  } else {
    name += first ? "_first" : "_onward";
  }
  return mip_name(name, parts);
}

}  // namespace withstand::at_facility
