#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

#include "engine/master/separation.hpp"
#include "models/backup/cuts/list_cuts.hpp"
#include "tests/support/property.hpp"

namespace withstand::test {
namespace {

/// One customer, with sites whose shares are mostly fractions.
struct Drawn {
  std::vector<double> costs, x;
  double penalty = one_of({15, 40, 1e3});

  Drawn() {
    for (int k = draw(1, 9); k > 0; --k) {
      costs.push_back(draw(0, 30));
      x.push_back(one_of({0, 0.1, 0.25, 0.5, 0.5, 0.8, 1}));
    }
  }

  NearestSites lists() const {
    return {UnitCosts::from_matrix(1, costs.size(), costs), std::vector(costs.size(), true)};
  }

  /// By column generation.
  double envelope(NearestSites::Reader& list, const std::vector<double>& failure,
                  std::size_t levels) const {
    engine::Cut cut;
    backup::MixCuts(list, levels).make({failure, std::ranges::min(failure), penalty}, {x}, cut);
    return value_at(cut, x);
  }
};

TEST(LevelCuts, ReachTheConvexEnvelope) {
  for_all(1000, [] {
    const Drawn drawn;
    const double failure = one_of({0.01, 0.2, 0.5, 0.9});
    const std::size_t levels = draw(0, 3);
    NearestSites lists = drawn.lists();
    NearestSites::Reader list(lists);
    list.open(0);
    engine::Cut cut;
    backup::LevelCuts(list, levels).make(failure, drawn.penalty, {drawn.x}, cut);
    require_close(value_at(cut, drawn.x),
                  drawn.envelope(list, std::vector(drawn.x.size(), failure), levels),
                  "the closed form");
  });
}

TEST(MixCuts, WeighNoSiteOfALimitedListAboveTheClosedFormUnderAHighPenalty) {
  std::vector<double> costs, x;
  for (int k = 0; k < 40; ++k) {
    costs.push_back(10 + 3 * k);
    x.push_back(k % 3 == 1 ? 0.45 : 0);
  }
  NearestSites lists(UnitCosts::from_matrix(1, costs.size(), costs), std::vector(x.size(), true));
  NearestSites::Reader list(lists);
  list.open(0);
  const std::vector failure(x.size(), 0.05);
  engine::Cut mixed, closed;
  backup::MixCuts(list, 4).make({failure, 0.05, 1.5e6}, {x}, mixed);
  backup::LevelCuts(list, 4).make(0.05, 1.5e6, {x}, closed);
  for (std::size_t site = 0; site < x.size(); ++site) {
    std::vector<double> more = x;
    more[site] = 1;
    EXPECT_GE(value_at(mixed, more), value_at(closed, more) - 1e-6) << site;
  }
}

TEST(ThresholdCuts, EncloseTheConvexEnvelopeAndMeetItForEqualProbabilities) {
  for_all(1000, [] {
    const Drawn drawn;
    const bool equal = one_in(3);
    std::vector failure(drawn.x.size(), one_of({0.01, 0.2, 0.9}));
    for (double& q : failure) q = equal ? q : one_of({0, 0.01, 0.1, 0.3, 0.6, 0.9, 1});
    NearestSites lists = drawn.lists();
    NearestSites::Reader list(lists);
    list.open(0);
    backup::ThresholdCuts cuts(list);
    engine::Cut cut;
    const double most = cuts.spread(failure, drawn.penalty, {drawn.x});
    const double least = cuts.make(cut);
    const double envelope = drawn.envelope(list, failure, 0);
    require_close(least, value_at(cut, drawn.x), "the value that it states");
    require_at_most(least, envelope, "the cut", 1e-8);
    require_at_most(envelope, most, "the envelope");
    if (equal) require_close(least, most, "the cut, against its mix");
  });
}

/// The least cost of a list of these sites, by trying every one.
double best_list(const Drawn& drawn, const std::vector<double>& failure, unsigned open,
                 std::size_t levels) {
  double best = drawn.penalty;
  for (unsigned listed = open; listed != 0; listed = (listed - 1) & open) {
    if (levels > 0 && std::cmp_greater(std::popcount(listed), levels)) continue;
    std::vector<std::pair<double, double>> entries;
    for (std::size_t j = 0; j < failure.size(); ++j) {
      if ((listed >> j & 1U) != 0) entries.emplace_back(drawn.costs[j], failure[j]);
    }
    std::ranges::sort(entries, std::greater());
    double cost = drawn.penalty;
    for (const auto& [trip, q] : entries) cost = (1 - q) * trip + q * cost;
    best = std::min(best, cost);
  }
  return best;
}

TEST(ThresholdCuts, HoldForEveryDesignWhereThePenaltyDwarfsTheCosts) {
  int covering = 0;
  for_all(400, [&] {
    Drawn drawn;
    drawn.penalty = one_of({100, 1e4, 1e9});
    drawn.costs.resize(7, 5);
    drawn.x.resize(7, 0.1);
    std::vector<double> failure(7);
    for (double& q : failure) q = one_of({0.3, 0, 1e-4, 0.01, 0.1, 0.6, 0.9, 1});
    NearestSites lists = drawn.lists();
    NearestSites::Reader list(lists);
    list.open(0);
    const engine::Query query{drawn.x, one_of({0, 0.1, 10})};

    backup::ThresholdCuts thresholds(list);
    engine::Cut split;
    thresholds.spread(failure, drawn.penalty, query);
    covering += thresholds.is_covering() ? 1 : 0;
    thresholds.make(split);
    const double value = thresholds.make_in_two_parts(split);
    const double rounding = 1e-14 * drawn.penalty;
    require(std::abs(value - value_at(split, drawn.x)) <= rounding, "the value that it states");

    const std::size_t levels = draw(0, 5);
    engine::Cut chosen;
    backup::ListCuts(list, levels)
        .make({failure, std::ranges::min(failure), drawn.penalty}, query, chosen);
    for (unsigned open = 0; open < 1U << failure.size(); ++open) {
      std::vector<double> x(failure.size());
      for (std::size_t j = 0; j < x.size(); ++j) x[j] = open >> j & 1U;
      require_at_most(value_at(split, x) - rounding, best_list(drawn, failure, open, 0),
                      "the cut in two parts");
      require_at_most(value_at(chosen, x) - rounding, best_list(drawn, failure, open, levels),
                      "the cut that is chosen");
    }
  });
  EXPECT_GT(covering, 100);
}

}  // namespace
}  // namespace withstand::test
