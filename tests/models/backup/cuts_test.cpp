#include <algorithm>
#include <vector>

#include <gtest/gtest.h>

#include "engine/separation.hpp"
#include "models/backup/list_cuts.hpp"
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

}  // namespace
}  // namespace withstand::test
