#include "methods/engine_methods.hpp"

#include <algorithm>
#include <memory>

#include <fmt/core.h>

#include "covering/site_oracle.hpp"
#include "methods/priced_budget.hpp"
#include "models/registry.hpp"
#include "models/solver.hpp"
#include "problem/goal.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand {
namespace {

/// The best design matters most, so of a time limit it may take this share, however many follow.
constexpr double share_of_first = 0.5;

Outcome solve_one(const Problem& problem, Aim aim, const SolveOptions& options, Monitor& monitor) {
  return goal_of(problem)
      .make_solver(problem, aim, options, monitor)
      ->best_under(Rulebook(problem));
}

Outcome solve_all(const Problem& problem, Aim aim, const SolveOptions& options, Monitor& monitor) {
  if (problem.alternatives == 1) return solve_one(problem, aim, options, monitor);
  const std::unique_ptr<Solver> solver =
      goal_of(problem).make_solver(problem, aim, options, monitor);
  Rulebook rules(problem);
  const auto solve_in = [&](double share) {
    monitor.begin_lap(share);
    Outcome outcome = solver->best_under(rules);
    outcome.stopped_by = monitor.end_lap();
    // Without a design, nothing after it can be looked for, so it gets all the time.
    if (!outcome.design && outcome.bound != infinity && outcome.stopped_by &&
        !monitor.should_stop()) {
      outcome = solver->best_under(rules);
      outcome.stopped_by = monitor.stopped_by();
    }
    return outcome;
  };
  Outcome first = solve_in(share_of_first);
  monitor.mute();
  for (const Outcome* last = &first; last->design; last = &first.next.back()) {
    const std::size_t left = problem.alternatives - 1 - first.next.size();
    if (left == 0 || monitor.should_stop()) break;
    rules.exclude(last->design->open);
    first.next.push_back(solve_in(std::min(2.0 / (left + 1.0), 1.0)));
  }
  return first;
}

Outcome run_branch_and_cut(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  return solve_all(problem, Aim::proof, options, monitor);
}

Outcome run_heuristics(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  if (!monitor.devices().is_on(engine::device::local_search)) {
    throw InputError("--param off=local-search would leave --method local-search nothing to do");
  }
  return solve_all(problem, Aim::good_design, options, monitor);
}

}  // namespace

std::vector<Method> engine_methods(Features of_model) {
  return {{"branch-and-cut", of_model, run_branch_and_cut, {}, true},
          {"local-search", of_model, run_heuristics, {}, true}};
}

void check_devices_off(const Method& method, const std::vector<std::string>& off) {
  if (!off.empty() && !method.has_devices) {
    throw InputError(
        fmt::format("--param off cannot be honoured: the method {} has no devices", method.name));
  }
  std::vector<std::string> names(engine::device::all.begin(), engine::device::all.end());
  const auto add = [&](const std::vector<std::string_view>& more) {
    names.insert(names.end(), more.begin(), more.end());
  };
  add({weighting_device, budget_device});
  for (const Model model : all_models()) add(definition_of(model).devices);
  for (const Goal goal : all_goals()) add(definition_of(goal).devices);
  for (const std::string& name : off) {
    if (std::ranges::count(names, name) > 0) continue;
    throw InputError(fmt::format("--param off: there is no device '{}'; choose from {}", name,
                                 listed(names, names.size())));
  }
}

Outcome run_local_search(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  return solve_one(problem, Aim::good_design, options, monitor);
}

Outcome find_any_design(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  return solve_one(problem, Aim::any_design, options, monitor);
}

}  // namespace withstand
