#include "solve/trials.hpp"

#include <utility>

#include "methods/engine_methods.hpp"
#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "problem/served.hpp"
#include "solve/conditions.hpp"

namespace withstand {
namespace {

constexpr double seconds_a_trial = 1;

}  // namespace

Trial Trials::of(const Problem& asked) const {
  if (time_is_up()) return {};
  const Problem variant = for_feasibility(asked);
  const Served served(variant);
  if (count_conflict(variant) || definition_of(variant.model).infeasibility(*served)) {
    return {.impossible = true};
  }
  const SolveOptions options = monitor_.quiet_options();
  Monitor quiet(options);
  quiet.begin_lap(1, seconds_a_trial);
  Outcome outcome = find_any_design(*served, options, quiet);
  return {std::move(outcome.design), outcome.bound == infinity};
}

Trial Trials::with_a_site(Problem asked) const {
  Trial trial = of(asked);
  if (!trial.design || !trial.design->open.empty()) return trial;
  asked.min_facilities = 1;
  return of(asked);
}

}  // namespace withstand
