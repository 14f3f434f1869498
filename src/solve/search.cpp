#include "solve/search.hpp"

#include <optional>
#include <vector>

#include "engine/ledger.hpp"
#include "engine/tuning.hpp"
#include "methods/engine_methods.hpp"
#include "methods/stopgap.hpp"
#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "solve/conflict.hpp"
#include "support/grace_period.hpp"

namespace withstand {
namespace {

/// However short the limit: a first descent, and then its price.
constexpr double seconds_for_first_design = engine::tuning::first_seconds + 0.08;

std::optional<std::string> plain_obstacle(const Problem& asked, const Problem& served) {
  if (auto reason = count_conflict(served)) return reason;
  if (auto reason = customers_beyond_help(asked)) return reason;
  return definition_of(served.model).infeasibility(served);
}

/// What a method that did not return has reported by then.
Outcome left_by_method(const Monitor& monitor) {
  return {.bound = monitor.progress().lower_bound.value_or(0)};
}

Outcome outcome_of(const Problem& problem, const Method& method, const SolveOptions& options,
                   Monitor& monitor) {
  try {
    return method.run(problem, options, monitor);
  } catch (const Stopped&) {
    return {.bound = 0};
  }
}

/// Local search returns as soon as it has a feasible design. Failing that, a stopgap must do.
void add_late_design(const Problem& problem, const SolveOptions& options, Monitor& monitor,
                     GracePeriod& grace, Search& search) {
  Outcome& outcome = search.outcome;
  outcome.stopped_by = monitor.stopped_by();
  const std::vector<std::size_t> reported = monitor.progress().open;
  if (reported.empty()) {
    grace.allows([&] { outcome.design = run_local_search(problem, options, monitor).design; });
  }
  search.is_stopgap = !outcome.design;
  if (search.is_stopgap) {
    outcome.design =
        stopgap_design(problem, reported.empty() ? monitor.draft() : Design{.open = reported});
  }
  outcome.details[search.is_stopgap ? "design_by_stopgap" : "design_by_local_search"] = 1;
}

}  // namespace

Search search_within_limits(const Problem& asked, const Problem& served, const Method& method,
                            const SolveOptions& options, Conflict conflict, Monitor& monitor) {
  Search search;
  Outcome& outcome = search.outcome;
  std::optional<std::string> obstacle;
  GracePeriod grace(monitor, seconds_for_first_design);
  const bool has_returned = grace.allows([&] {
    obstacle = plain_obstacle(asked, served);
    outcome = obstacle ? Outcome{.bound = infinity, .source = engine::source::rules}
                       : outcome_of(served, method, options, monitor);
  });
  if (!has_returned) outcome = left_by_method(monitor);
  if (outcome.source.empty()) outcome.source = method.name;
  if (outcome.bound && options.known_design) {
    engine::require_under({*outcome.bound, outcome.source}, options.known_design->objective);
  }
  if (outcome.design) return search;

  if (outcome.bound == infinity) {
    search.reason = obstacle.value_or("no choice of sites meets all that is asked");
    if (conflict == Conflict::explained)
      grace.allows([&] { search.reason = why_infeasible(asked, obstacle, monitor); });
  } else if (monitor.stopped_by()) {
    // The engine has had its time for a first design. Any other method hands over to it.
    GracePeriod handover(monitor, seconds_for_first_design);
    const bool hands_over = has_returned && !method.has_devices;
    add_late_design(served, options, monitor, hands_over ? handover : grace, search);
  }
  return search;
}

}  // namespace withstand
