#include <algorithm>
#include <vector>

#include "engine/incumbent.hpp"
#include "models/hardening/definition.hpp"
#include "models/hardening/methods/improvements.hpp"
#include "models/hardening/methods/relaxation.hpp"
#include "models/hardening/methods/threshold.hpp"
#include "models/hardening/rules.hpp"
#include "support/tolerances.hpp"

// Subgradient optimisation (Lim et al. 2010) of their objective (1), with Crowder's direction:
//   d = subgradient + damping · d,  λ = max(0, λ + step · (U − L(λ)) / |d|² · d).
// See docs/hardening.md.

namespace withstand::hardening {
namespace {

/// The multipliers, and Crowder's direction: the subgradient plus a share of the last direction.
class Multipliers {
 public:
  Multipliers(const Problem& problem, const Instance& instance)
      : directions_(instance.customers.size()) {
    Roles fixed_costs;
    double sites = 0;
    for (const Site& site : problem.sites) {
      if (site.status == SiteStatus::closed) continue;
      fixed_costs.primary += site.fixed_cost;
      fixed_costs.backup += *site.hardened_cost;
      ++sites;
    }
    for (const CustomerRow& customer : instance.customers) {
      values_.push_back({10 / sites * (fixed_costs.primary + customer.demand),
                         10 / sites * (fixed_costs.backup + customer.demand)});
    }
  }

  const std::vector<Roles>& values() const { return values_; }

  /// The step is `gain` over the direction's squared length. False if there is no direction.
  bool step(const std::vector<Roles>& subgradient, double damping, double gain) {
    double length = 0;
    for (std::size_t i = 0; i < values_.size(); ++i) {
      Roles& direction = directions_[i];
      direction.primary = subgradient[i].primary + damping * direction.primary;
      direction.backup = subgradient[i].backup + damping * direction.backup;
      length += direction.primary * direction.primary + direction.backup * direction.backup;
    }
    if (length < 1e-12) return false;
    for (std::size_t i = 0; i < values_.size(); ++i) {
      values_[i] = {std::max(0.0, values_[i].primary + gain / length * directions_[i].primary),
                    std::max(0.0, values_[i].backup + gain / length * directions_[i].backup)};
    }
    return true;
  }

 private:
  std::vector<Roles> values_, directions_;
};

/// Turns the relaxation's choices into designs.
class Designs {
 public:
  Designs(const engine::Oracle& oracle, Improvements improvements, Monitor& monitor)
      : oracle_(oracle), improvements_(improvements), monitor_(monitor), best_(oracle, monitor) {}

  const engine::Incumbent& best() const { return best_; }

  /// Only a choice that beats all earlier ones is worth the local improvements.
  void consider(const engine::Selection& selection) {
    double fixed = 0;
    for (const Index r : selection) fixed += oracle_.structure().resources[r].cost;
    if (fixed >= best_unimproved_) return;
    const double cost = oracle_.cost(selection);
    if (!(cost < best_unimproved_)) return;
    best_unimproved_ = cost;
    best_.offer(selection);
    if (improvements_.any()) best_.offer(improve(oracle_, selection, improvements_, monitor_));
  }

 private:
  const engine::Oracle& oracle_;
  Improvements improvements_;
  Monitor& monitor_;
  engine::Incumbent best_;
  double best_unimproved_ = infinity;
};

/// Feasible if any design is, unless there is a count.
engine::Selection all_hardened(const Instance& instance) {
  engine::Selection selection;
  for (Index site = 0; site < instance.status.size(); ++site) {
    if (instance.status[site] != SiteStatus::closed) selection.push_back(hardened_at(site));
  }
  return selection;
}

Outcome run(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  require_published_objective(problem, "--method lagrangian");
  const auto setting = [&](const char* name) { return options.parameters.at(name); };
  const Instance instance(problem);
  const auto oracle = make_oracle(problem);
  const double ceiling = oracle->structure().ceiling;
  Relaxation relaxation(instance, oracle->structure());
  Multipliers multipliers(problem, instance);
  Designs designs(*oracle,
                  {setting("harden") == 1, setting("soften") == 1, setting("move-ordinary") == 1,
                   setting("move-hardened") == 1},
                  monitor);

  RelaxedSolution solution;
  double bound = -infinity;
  double step = setting("step");
  double iterations = 0;
  double failures = 0;
  while (iterations < setting("iterations") &&
         relaxation.solve(multipliers.values(), monitor, solution)) {
    ++iterations;
    failures = solution.bound > bound ? 0 : failures + 1;
    bound = std::max(bound, solution.bound);
    designs.consider(solution.selection);
    if (!designs.best().found() && !problem.facilities) designs.consider(all_hardened(instance));
    if (!designs.best().found() && bound > 1.5 * ceiling) return {.bound = infinity};
    const double upper = std::min(designs.best().cost(), 2 * ceiling + 1);
    monitor.report_bound(std::clamp(bound, 0.0, upper));

    // A little inside the gap, as the design is priced again with other rounding.
    if (upper - std::max(bound, 0.0) <= tolerance::paper_gap_share * options.gap * upper &&
        designs.best().found())
      break;
    if (failures >= setting("patience")) {
      step /= 2;
      failures = 0;
    }
    if (step < setting("least-step") || !multipliers.step(solution.subgradient, setting("damping"),
                                                          step * (upper - solution.bound))) {
      break;
    }
  }

  Outcome outcome{designs.best().design(), std::max(bound, 0.0), {{"iterations", iterations}}};
  if (monitor.stopped_by()) return outcome;
  if (const auto threshold = all_hardened_threshold(problem)) {
    outcome.details["all_hardened_threshold"] = *threshold;
  }
  return outcome;
}

}  // namespace

Method lagrangian_method() {
  const auto toggle = [](std::string_view name) { return Parameter{name, 0, 0, 1, true}; };
  return {"lagrangian",
          {Feature::count, Feature::statuses, Feature::unit_costs, Feature::site_failures,
           Feature::hardened_sites, Feature::backup_factor, Feature::backup_costs,
           Feature::published_objective},
          run,
          {{.name = "iterations", .standard = 10'000, .least = 1, .whole = true},
           {.name = "step", .standard = 2, .least = 1e-12, .most = 10},
           {.name = "patience", .standard = 24, .least = 1, .whole = true},
           {.name = "least-step", .standard = 1e-4, .most = 10},
           {.name = "damping", .standard = 0.3, .most = 1},
           toggle("harden"),
           toggle("soften"),
           toggle("move-ordinary"),
           toggle("move-hardened")}};
}

}  // namespace withstand::hardening
