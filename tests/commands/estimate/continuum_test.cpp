#include <algorithm>
#include <cmath>
#include <numbers>

#include <gtest/gtest.h>

#include "commands/estimate/lattice.hpp"
#include "commands/estimate/local_optimum.hpp"
#include "commands/estimate/placement/service.hpp"
#include "geo/projection.hpp"
#include "geo/region.hpp"
#include "support/random.hpp"
#include "withstand/error.hpp"

namespace withstand::continuum {
namespace {

using std::numbers::pi;

TEST(Continuum, ExactFactorMatchesAnIndependentIntegration) {
  const double expected[6][6] = {
      {.3772, .3395, .3018, .2640, .2263, .1886}, {.3772, .4051, .4183, .4171, .4012, .3708},
      {.3772, .4127, .4457, .4709, .4832, .4775}, {.3772, .4137, .4524, .4909, .5238, .5436},
      {.3772, .4138, .4540, .4978, .5426, .5819}, {.3772, .4138, .4544, .5001, .5508, .6026}};
  for (int levels = 1; levels <= 6; ++levels) {
    for (int tenths = 0; tenths <= 5; ++tenths) {
      EXPECT_NEAR(distance_factor(Fit::exact, levels, tenths / 10.0), expected[levels - 1][tenths],
                  1e-4);
    }
  }
}

TEST(Continuum, RareSurvivorsAreAsFarAwayAsRandomPoints) {
  // Among random points of density p, the nearest is 1 / (2 sqrt p) away on average.
  EXPECT_NEAR(distance_factor(Fit::exact, infinity, 0.9999), 50, 0.02);
}

TEST(Continuum, AppendixCAgreesWithAFineScanOfItsFormulas) {
  Random random(3);
  int unbuilt = 0;
  int without_backups = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Conditions here{100, std::exp(random.uniform(-4, 4)), random.uniform(0, 0.9),
                          random.uniform(0.5, 3)};
    const Rules rules{.fit = trial % 2 == 0 ? Fit::exact : Fit::printed, .max_distance = 0.3};
    const auto [demand, fixed, q, penalty] = here;
    const double disc = pi * 0.09;
    double best = demand * penalty;
    for (int step = -2000; step <= 3000; ++step) {
      const double area = disc * std::exp(-step / 400.0);
      const double levels = disc / area;
      if (step <= 0) {
        best = std::min(
            best, (fixed + (0.2 - penalty) * (1 - q) * demand * disc) / area + demand * penalty);
      }
      if (step >= 0) {
        best = std::min(best, fixed / area + penalty * demand * std::pow(q, levels) +
                                  demand * distance_factor(rules.fit, levels, q) * std::sqrt(area));
      }
    }
    const LocalOptimum found = local_optimum(here, rules);
    EXPECT_NEAR(found.costs.total(), best, 1e-4 * best) << trial;
    unbuilt += found.service_area == infinity;
    without_backups += std::abs(found.service_area - disc) < 1e-12;
  }
  EXPECT_GT(unbuilt, 5);
  EXPECT_GT(without_backups, 5);
}

TEST(Continuum, ProjectionKeepsAreasAndCanBeUndone) {
  const Projection projection({175, -40}, 2);
  for (const Point at : {Point{170, -35}, Point{-160, -60}, Point{100, 10}, Point{175, -40}}) {
    const Point flat = projection.to_plane(at);
    EXPECT_LT(length(projection.from_plane(flat) - at), 1e-9);
    const double step = 1e-5;
    const double area = cross(projection.to_plane(at + Point{step, 0}) - flat,
                              projection.to_plane(at + Point{0, step}) - flat);
    EXPECT_NEAR(area / std::pow(2 * step * pi / 180, 2), std::cos(at.y * pi / 180), 1e-5);
  }
}

TEST(Continuum, RegionJoinsOverlapsAndLeavesOutHoles) {
  const Region region({{{{0, 0}, {0, 4}, {4, 4}, {4, 0}}},
                       {{{1, 1}, {1, 2}, {2, 2}, {2, 1}}, true},
                       {{{3, 0}, {6, 0}, {6, 2}, {3, 2}}}});
  EXPECT_NEAR(region.area(), 16 - 1 + 4, 1e-9);
  EXPECT_TRUE(region.contains({3.5, 1}));
  EXPECT_FALSE(region.contains({1.5, 1.5}));
  EXPECT_FALSE(region.contains({5, 3}));
  EXPECT_EQ(region.raster(1900).centres.size(), 1900);
}

TEST(Continuum, ListsFromTheIndexCostWhatTheBackupModelCharges) {
  Random random(5);
  for (int trial = 0; trial < 40; ++trial) {
    const double radius = trial % 2 == 0 ? 0 : 57;
    const auto anywhere = [&] { return Point{random.uniform(0, 40), random.uniform(0, 40)}; };
    Problem problem;
    if (trial % 5 > 0) problem.levels = trial % 5;
    Design design;
    std::vector<Plot> sites;
    for (std::size_t j = 0, count = 1 + random.below(trial < 20 ? 8 : 300); j < count; ++j) {
      sites.push_back({anywhere(), 3, std::clamp(random.uniform(-0.01, 1.1), 0.0, 1.0)});
      problem.sites.push_back({.fixed_cost = 3, .failure_probability = sites[j].failure});
      design.open.push_back(j);
    }
    std::vector<Sample> samples;
    for (int i = 0; i < 30; ++i) {
      samples.push_back({anywhere(), random.uniform(0, 5), std::exp(random.uniform(0, 9))});
      problem.customers.push_back({.demand = samples[i].demand, .penalty = samples[i].penalty});
    }
    const std::vector<Point> from = points_of(samples, &Sample::at);
    const std::vector<Point> to = points_of(sites, &Plot::at);
    problem.costs = radius > 0 ? UnitCosts::great_circle(from, to, radius, 2)
                               : UnitCosts::euclidean(from, to, 2);
    const SolveOptions options;
    Monitor monitor(options);
    const Costs costs = serve(samples, sites, {.rate = 2, .levels = problem.levels}, Lists::best,
                              radius, monitor, [](const Trip&) {});
    EXPECT_NEAR(costs.total(), price(problem, design).objective, 1e-8 * costs.total()) << trial;
  }
}

TEST(Continuum, TheLibraryRefusesWhatTheCommandLineCannotSpell) {
  EstimateOptions good{.input = {.demand = 1e5, .fixed_cost = 1000}, .area = 1};
  EXPECT_NEAR(estimate(good).facility_count, std::pow(1e5 * 0.3772 / 2000, 2 / 3.0), 1e-3);
  const auto refused = [&](auto change) {
    EstimateOptions options = good;
    change(options);
    EXPECT_THROW(estimate(options), InputError);
  };
  refused([](EstimateOptions& it) { it.area = std::nan(""); });
  refused([](EstimateOptions& it) { it.input.demand = -1; });
  refused([](EstimateOptions& it) { it.input.levels = 0; });
  refused([](EstimateOptions& it) { it.input.facilities = 3; });
  refused([](EstimateOptions& it) { it.input.hazards = Source{"hazards.csv"}; });
}

}  // namespace
}  // namespace withstand::continuum
