#include "models/common/engine_methods.hpp"

#include "engine/branch_and_cut.hpp"
#include "engine/incumbent.hpp"
#include "engine/local_search.hpp"
#include "engine/tuning.hpp"
#include "models/registry.hpp"

namespace withstand {
namespace {

Outcome run_branch_and_cut(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  const auto oracle = definition_of(problem.model).oracle_for_run(problem, monitor);
  engine::Incumbent incumbent(*oracle, monitor);
  const engine::Proof proof =
      engine::branch_and_cut(*oracle, incumbent, monitor, options.gap, options.seed);
  return {incumbent.design(), proof.bound, {{"nodes", proof.nodes}, {"rounds", proof.rounds}}};
}

}  // namespace

std::vector<Method> engine_methods(Features of_model) {
  return {{"branch-and-cut", of_model, run_branch_and_cut},
          {"local-search", of_model, run_local_search}};
}

Outcome run_local_search(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  const auto oracle = definition_of(problem.model).oracle_for_run(problem, monitor);
  engine::Incumbent incumbent(*oracle, monitor);
  engine::LocalSearch search(*oracle, monitor, options.seed);
  for (std::size_t failures = 0; failures < engine::tuning::shakes_in_vain;) {
    const engine::Selection start =
        incumbent.found() ? search.shaken(incumbent.selection(),
                                          engine::tuning::fewest_sites_shaken + failures / 2)
                          : search.random_start();
    failures = incumbent.offer(search.descend(start, search.all_candidates())) ? 0 : failures + 1;
    if (monitor.should_stop()) return {.design = incumbent.design()};
  }
  // Where feasibility is itself the puzzle, only the tree can find a design or show there is none.
  if (!incumbent.found() &&
      engine::branch_and_cut(*oracle, incumbent, monitor, 1, options.seed).bound == infinity) {
    return {.bound = infinity};
  }
  return {.design = incumbent.design()};
}

}  // namespace withstand
