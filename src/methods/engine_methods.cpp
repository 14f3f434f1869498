#include "methods/engine_methods.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "goals/centre.hpp"
#include "models/seeker.hpp"

namespace withstand {
namespace {

/// The best design matters most, so of a time limit it may take this share, however many follow.
constexpr double share_of_first = 0.5;

std::unique_ptr<Seeker> seeker_for(const Problem& problem, Aim aim, const SolveOptions& options,
                                   Monitor& monitor) {
  const auto make = problem.goal == Goal::worst_distance ? make_centre_seeker : make_oracle_seeker;
  return make(problem, aim, options, monitor);
}

Outcome seek_one(const Problem& problem, Aim aim, const SolveOptions& options, Monitor& monitor) {
  return seeker_for(problem, aim, options, monitor)->best_under(Rulebook(problem));
}

Outcome seek_all(const Problem& problem, Aim aim, const SolveOptions& options, Monitor& monitor) {
  if (problem.alternatives == 1) return seek_one(problem, aim, options, monitor);
  const std::unique_ptr<Seeker> seeker = seeker_for(problem, aim, options, monitor);
  Rulebook rules(problem);
  const auto seek_in = [&](double share) {
    monitor.begin_lap(share);
    Outcome outcome = seeker->best_under(rules);
    outcome.stopped_by = monitor.end_lap();
    // Without a design, nothing after it can be looked for, so it gets all the time.
    if (!outcome.design && outcome.bound != infinity && outcome.stopped_by &&
        !monitor.should_stop()) {
      outcome = seeker->best_under(rules);
      outcome.stopped_by = monitor.stopped_by();
    }
    return outcome;
  };
  Outcome first = seek_in(share_of_first);
  monitor.mute();
  for (const Outcome* last = &first; last->design; last = &first.next.back()) {
    const std::size_t left = problem.alternatives - 1 - first.next.size();
    if (left == 0 || monitor.should_stop()) break;
    rules.exclude(last->design->open);
    first.next.push_back(seek_in(std::min(2.0 / (left + 1.0), 1.0)));
  }
  return first;
}

Outcome run_branch_and_cut(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  return seek_all(problem, Aim::proof, options, monitor);
}

Outcome run_heuristics(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  return seek_all(problem, Aim::good_design, options, monitor);
}

}  // namespace

std::vector<Method> engine_methods(Features of_model) {
  return {{"branch-and-cut", of_model, run_branch_and_cut},
          {"local-search", of_model, run_heuristics}};
}

Outcome run_local_search(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  return seek_one(problem, Aim::good_design, options, monitor);
}

Outcome find_any_design(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  return seek_one(problem, Aim::any_design, options, monitor);
}

}  // namespace withstand
