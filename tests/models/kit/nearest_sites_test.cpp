#include "models/kit/nearest_sites.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "support/random.hpp"

namespace withstand {
namespace {

TEST(NearestSites, GrowsInOrderThroughTiesAndRetirements) {
  constexpr std::size_t count = 2000;
  Random random(1);
  std::vector<double> values(count);
  for (double& value : values) value = random.below(10) == 0 ? infinity : random.below(40);
  NearestSites nearest(UnitCosts::from_matrix(1, count, values), std::vector(count, true));
  NearestSites::Reader reader(nearest);
  reader.open(0);
  ASSERT_TRUE(reader.has(200));

  std::vector decisions(count, engine::Decision::open_question);
  std::vector<std::pair<double, engine::Index>> expected;
  for (engine::Index site = 0; site < count; ++site) {
    if (site % 3 == 0) decisions[site] = engine::Decision::refused;
    if (site % 3 != 0 && values[site] < infinity) expected.emplace_back(values[site], site);
  }
  std::ranges::sort(expected);
  nearest.retire(decisions);
  reader.open(0);
  std::vector<std::pair<double, engine::Index>> listed;
  for (std::size_t k = 0; reader.has(k); ++k) listed.emplace_back(reader.cost(k), reader.site(k));
  EXPECT_EQ(listed, expected);
}

}  // namespace
}  // namespace withstand
