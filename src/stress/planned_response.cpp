#include "stress/planned_response.hpp"

#include <cstdint>

#include "problem/goal.hpp"
#include "stress/failure_tree.hpp"
#include "stress/longest_trip.hpp"

namespace withstand {
namespace {

/// A served problem's plan holds distances, and a penalty that only keeps them on it.
void restate_for(OutageMeasure measure, FallbackPlan& plan) {
  if (measure == OutageMeasure::longest_trip) {
    plan.unserved_unit_cost = infinity;
  } else if (measure == OutageMeasure::uncovered_demand) {
    for (Fallback& entry : plan.sites) entry.unit_cost = 0;
    plan.unserved_unit_cost = 1;
  }
}

}  // namespace

std::vector<std::size_t> Planner::unlisted(std::vector<std::size_t> sites) const {
  for (const Fallback& fallback : plan_.sites) std::erase(sites, fallback.site);
  return sites;
}

bool Planner::long_enough() const {
  constexpr std::size_t shortest_cut_plan = 4;  // three failures send a customer to its fourth site
  constexpr double negligible_probability = 1e-40;  ///< Of getting past a plan's end.
  if (plan_.sites.size() >= enough_) return true;
  return plan_.sites.size() >= shortest_cut_plan && reached_ < negligible_probability &&
         least_risk_ <= safe_risk_;
}

void Planner::add(std::size_t site, double unit_cost) {
  plan_.sites.push_back({site, unit_cost});
  if (risks_.empty()) return;
  reached_ *= risks_[site];
  least_risk_ = std::min(least_risk_, risks_[site]);
}

FallbackPlan Planner::finish(double unserved_unit_cost) {
  // A copy has no spare room, which counts with a million plans.
  FallbackPlan plan{plan_.sites, unserved_unit_cost};
  plan_.sites.clear();
  reached_ = least_risk_ = 1;
  return plan;
}

std::vector<FallbackPlan> PlannedResponse::plans_by(const Rule& plan_of,
                                                    std::span<const double> risks,
                                                    std::size_t enough) const {
  std::vector<FallbackPlan> all(problem().customers.size());
  // A common draw takes down any number of sites, so only the safest of all ends a plan.
  double safe_risk = 1;
  if (problem().correlation > 0 && !risks.empty()) {
    for (const std::size_t site : result().design.open)
      safe_risk = std::min(safe_risk, risks[site]);
  }
  std::vector<Planner> planners;
  planners.reserve(worker_count());
  for (std::size_t worker = 0; worker < worker_count(); ++worker) {
    planners.emplace_back(problem(), risks, safe_risk, enough, worker);
  }
  parallel_for(all.size(), [&](std::size_t customer, std::size_t worker) {
    all[customer] = plan_of(customer, planners[worker]);
    restate_for(goal_of(problem()).outage, all[customer]);
  });
  return all;
}

Aftermath PlannedResponse::play(const Outage& outage) const {
  std::vector<double> down(problem().sites.size());
  for (const std::size_t site : outage.sites) down[site] = 1;
  const std::vector<FallbackPlan> all = plans_by(rule(outage.links), down, outage.sites.size() + 1);
  Aftermath aftermath;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::vector<Fallback>& sites = all[i].sites;
    const double demand = problem().customers[i].demand;
    std::size_t failed = 0;
    while (failed < sites.size() && down[sites[failed].site] != 0) ++failed;
    if (failed < sites.size()) aftermath.flows.push_back({i, sites[failed].site, demand});
    if (demand == 0) continue;
    if (goal_of(problem()).outage == OutageMeasure::longest_trip) {
      add_trip(aftermath.loss, all[i], failed, demand);
    } else {
      aftermath.loss.add(loss_after(all[i], failed, demand));
    }
  }
  return aftermath;
}

std::unique_ptr<Losses> PlannedResponse::site_losses(std::span<const double> highest_risks) const {
  std::vector<FallbackPlan> all = plans_by(rule({}), highest_risks, SIZE_MAX);
  if (goal_of(problem()).outage == OutageMeasure::longest_trip)
    return longest_trips(problem(), std::move(all));
  return std::make_unique<FailureTree>(problem(), std::move(all));
}

std::optional<std::vector<FallbackPlan>> PlannedResponse::plans(std::size_t enough) const {
  return plans_by(rule({}), {}, enough);
}

}  // namespace withstand
