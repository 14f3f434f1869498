#include <gtest/gtest.h>

#include "tests/support/capacities.hpp"
#include "tests/support/property.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

TEST(StrongFormulation, HasTheOptimumOfEnumeration) {
  for_all(120, [] {
    const Problem problem =
        one_in(3) ? draw_single_source_problem() : draw_capacitated_problem(4, 4);
    const double optimum = CapacitatedCosts(problem).optimum();
    const Result result = solve(problem, {.method = "mip", .gap = 1e-5});
    require_optimal(result, optimum, 1e-5);
    require(!result.details.contains("refuted_bounds"), "the program is a relaxation");
  });
}

}  // namespace
}  // namespace withstand::test
