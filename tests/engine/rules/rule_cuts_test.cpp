#include <algorithm>
#include <vector>

#include <gtest/gtest.h>

#include "engine/master/separation.hpp"
#include "engine/rules/rules.hpp"
#include "engine/rules/tally.hpp"
#include "engine/rules/zero_half.hpp"
#include "tests/support/property.hpp"

namespace withstand::test {
namespace {

using engine::Cut;
using engine::Index;

constexpr Index resources = 7;

std::vector<double> point_of(unsigned mask) {
  std::vector<double> x(resources);
  for (Index r = 0; r < resources; ++r) x[r] = mask >> r & 1U;
  return x;
}

Cut draw_row(std::initializer_list<double> weights, std::initializer_list<double> constants) {
  Cut row{.constant = one_of(constants)};
  for (Index r = 0; r < resources; ++r) {
    if (one_in(2)) row.terms.push_back({r, one_of(weights)});
  }
  return row;
}

std::vector<double> draw_point() {
  std::vector<double> x(resources);
  for (double& share : x) share = one_of({0.5, 0, 1, 0.5, 0.25, 0.8});
  return x;
}

void require_valid(const Cut& cut, const std::vector<Cut>& rows, std::span<const double> x) {
  require(value_at(cut, x) > 0, "a cut should be broken");
  for (unsigned mask = 0; mask < 1U << resources; ++mask) {
    const std::vector<double> design = point_of(mask);
    if (std::ranges::any_of(rows, [&](const Cut& row) { return value_at(row, design) > 0; }))
      continue;
    require_at_most(value_at(cut, design), 0, "a cut at a design that keeps the rows");
  }
}

TEST(ZeroHalf, ATriangleNeedsTwoSites) {
  const std::vector<Cut> rows{{1, {{0, 1}, {1, 1}}}, {1, {{1, 1}, {2, 1}}}, {1, {{0, 1}, {2, 1}}}};
  const std::vector<const Cut*> given{rows.data(), &rows[1], &rows[2]};
  const std::vector<Cut> cuts = engine::zero_half_cuts(given, std::vector(3, 0.5), 5);
  ASSERT_EQ(cuts.size(), 1U);
  EXPECT_EQ(cuts[0].constant, 2);
  EXPECT_EQ(value_at(cuts[0], std::vector(3, 1.0)), -1);
}

TEST(ZeroHalf, NoCutLosesADesign) {
  std::size_t made = 0;
  for_all(1500, [&] {
    std::vector<Cut> rows(draw(2, 8));
    std::vector<const Cut*> given;
    given.reserve(rows.size());
    for (Cut& row : rows)
      given.push_back(&(row = draw_row({1, 1, 1, -1, 2, 0.5}, {1, 1, 2, 0, -1})));
    const std::vector<double> x = draw_point();
    for (const Cut& cut : engine::zero_half_cuts(given, x, 10)) {
      require_valid(cut, rows, x);
      ++made;
    }
  });
  EXPECT_GT(made, 100U);
}

TEST(RoundedRows, NoCutLosesADesign) {
  std::size_t made = 0;
  for_all(1500, [&] {
    const Cut row = draw_row({0.5, 0.25, 1.0 / 3, 0.45, 0.55, 0.7, 0.1, 1}, {1});
    const std::vector<double> x = draw_point();
    const std::optional<Cut> cut = engine::rounded_row(row, x, 0.01);
    if (!cut) return;
    require_valid(*cut, {row}, x);
    ++made;
  });
  EXPECT_GT(made, 100U);
}

TEST(Tally, ForeseesEverySwap) {
  for_all(300, [] {
    std::vector<Cut> rows(draw(1, 5));
    for (Cut& row : rows) row = draw_row({1, -1, 0.5, -2.5}, {1, 2, -1, 0});
    const engine::Rules rules(resources, rows);
    engine::Tally tally(rules, resources);
    for (int step = 0; step < 20; ++step) {
      const Index add = draw(0, resources - 1);
      const Index drop = draw(0, resources - 1);
      if (one_in(3)) tally.stress_broken_rows();
      if (tally.holds(add)) continue;
      const bool swaps = tally.holds(drop);
      double foreseen = tally.breach() + (swaps ? tally.drop_change(drop) : 0);
      const double own = tally.add_change(
          add, [&](Index member, double amount) { foreseen += member == drop ? amount : 0; });
      tally.add(add);
      if (swaps) tally.drop(drop);
      require_close(tally.breach() + 1, foreseen + own + 1, "breach");
    }
  });
}

}  // namespace
}  // namespace withstand::test
