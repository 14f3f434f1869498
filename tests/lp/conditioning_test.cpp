#include "lp/conditioning.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include <gtest/gtest.h>

#include "tests/support/property.hpp"

namespace withstand::test {
namespace {

double any_size(int least, int most) { return std::pow(10.0, draw(least, most)); }

TEST(Conditioning, KeepsEverySolutionAndChargesItNoMore) {
  for_all(300, [] {
    lp::Program program;
    std::vector<double> x;
    std::vector<lp::Term> terms;
    double cost = 0;
    double activity = 0;
    for (int k = draw(1, 4); k > 0; --k) {
      const double value = x.emplace_back(one_of({0, 0.25, 1}));
      const int index =
          program.add({"x", any_size(-10, 20), one_of({0, -1}), one_of({1, infinity})});
      terms.push_back({index, one_of({1, -1}) * any_size(-12, 0)});
      cost += program.variables.back().cost * value;
      activity += terms.back().value * value;
    }
    program.add_row("row", activity, activity, terms);

    const std::optional<lp::Conditioned> answer =
        lp::condition(program, any_size(-10, 20), one_in(2));
    if (!answer) {
      require(std::ranges::any_of(program.variables, [](const auto& v) { return v.lower < 0; }),
              "costs of variables that are not negative can always be lowered");
      return;
    }
    const lp::Conditioned& conditioned = *answer;
    double theta = 0;
    for (std::size_t k = 0; k < x.size(); ++k) theta += conditioned.costs[k] * x[k];
    require(theta / conditioned.scale <= cost, "a cost rose");
    const lp::Vectors& rows = conditioned.rows;
    double kept = 0;
    for (std::size_t k = 0; k < rows.values.size(); ++k) {
      require(std::abs(rows.values[k]) > 1e-8, "a term within the solver's tolerance");
      kept += rows.values[k] * x[rows.indices[k]];
    }
    require(rows.lower[0] - 1e-15 <= kept && kept <= rows.upper[0] + 1e-15, "cut off");
  });
}

}  // namespace
}  // namespace withstand::test
