#include "methods/engine_methods.hpp"

#include <algorithm>
#include <memory>

#include <fmt/core.h>

#include "covering/site_oracle.hpp"
#include "methods/alternatives.hpp"
#include "methods/priced_budget.hpp"
#include "models/registry.hpp"
#include "models/solver.hpp"
#include "problem/goal.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand {
namespace {

Outcome solve_one(const Problem& problem, Aim aim, const SolveOptions& options, Monitor& monitor) {
  return goal_of(problem)
      .make_solver(problem, aim, options, monitor)
      ->best_under(Rulebook(problem));
}

Outcome solve_all(const Problem& problem, Aim aim, const SolveOptions& options, Monitor& monitor) {
  if (problem.alternatives == 1) return solve_one(problem, aim, options, monitor);
  return find_alternatives(problem, *goal_of(problem).make_solver(problem, aim, options, monitor),
                           monitor);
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
  Outcome outcome;
  completes([&] { outcome = solve_one(problem, Aim::any_design, options, monitor); });
  return outcome;
}

}  // namespace withstand
