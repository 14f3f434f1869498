#include "methods/mip_method.hpp"

#include <atomic>

#include <gtest/gtest.h>

#include "models/registry.hpp"
#include "tests/support/at_facility.hpp"
#include "tests/support/hardening.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/problems.hpp"

namespace withstand::test {
namespace {

Mip chain_of(const Problem& problem) {
  Monitor monitor;
  return find_formulation(Model::backup, "chain").build(problem, monitor);
}

// These two stand in for a solver that goes wrong.

Mip without_first_site(const Problem& problem, Monitor& /*monitor*/) {
  Mip mip = chain_of(problem);
  mip.program.variables[0].upper = 0;
  return mip;
}

Mip without_solutions(const Problem& problem, Monitor& /*monitor*/) {
  Mip mip = chain_of(problem);
  mip.program.add_row("impossible", 2, infinity, {{0, 1}});
  return mip;
}

TEST(FalseBounds, AreWithdrawnAndTheDesignThatShowedItIsKept) {
  const Problem problem = problem_of({{1, 50}}, {10, 10}, {0.1, 0.1}, 100);
  for (const auto build : {without_first_site, without_solutions}) {
    const SolveOptions options;
    Monitor monitor(options);
    const Outcome outcome =
        run_formulation(problem, {"wrong", {}, build}, 1e-4, MipDesign::own, monitor);
    EXPECT_EQ(outcome.bound, std::nullopt);
    EXPECT_EQ(outcome.design, Design{.open = {0}});
  }
}

TEST(Formulations, AreNotBuiltOnceTheRunIsStopped) {
  const std::atomic<bool> interrupt = true;
  const SolveOptions options{.interrupt = &interrupt};
  Monitor monitor(options);
  const Problem backup = problem_of({{1, 50}}, {10, 10}, {0.1, 0.1}, 100);
  const Problem search = places_problem({{0, 1}, {1, 0}}, {2, 1}, 0.5, 100);
  const Problem hardening = hardening_problem({{1, 2}}, {1, 1}, {2, 2}, {0.1, 0.1});
  const Problem network = network_of({1, 1}, {5, 5}, {{.from = 0, .to = 1, .cost = 1}});
  for (const Problem& problem : {backup, search, hardening, network}) {
    for (const Formulation& formulation : definition_of(problem.model).formulations) {
      EXPECT_THROW(formulation.build(problem, monitor), Stopped) << formulation.name;
    }
  }
}

}  // namespace
}  // namespace withstand::test
