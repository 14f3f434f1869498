#include "engine/master/kept_cut.hpp"

#include <vector>

#include <gtest/gtest.h>

namespace withstand::engine {
namespace {

TEST(KeptCut, ServesUntilItsOwnResourcesMoveOrMoreAccuracyIsAsked) {
  const std::vector<double> x{0.5, 0.5, 0.5};
  KeptCut kept;
  EXPECT_FALSE(kept.still_serves(x, 1));

  kept.keep({.constant = 2000, .terms = {{0, 1000}, {2, 1000}}}, x, 1);
  EXPECT_TRUE(kept.still_serves(std::vector{0.501, 1.0, 0.5}, 1));
  EXPECT_FALSE(kept.still_serves(std::vector{1.0, 0.5, 0.0}, 1));
  EXPECT_FALSE(kept.still_serves(x, 0.01));
}

}  // namespace
}  // namespace withstand::engine
