#include "engine/ledger.hpp"

#include <gtest/gtest.h>

#include "tests/support/breaches.hpp"

namespace withstand::engine {
namespace {

using test::breach_in;

class LedgerTest : public testing::Test {
 protected:
  Domain with(Index resource, Decision decision) const {
    Domain domain = all;
    domain.decisions[resource] = decision;
    return domain;
  }

  Structure structure{.resources = std::vector<Resource>(4)};
  Domain all = whole_domain(structure);
  DeviceLog devices{{}};
  Ledger ledger{structure, devices};
};

TEST_F(LedgerTest, ABoundIsCheckedAgainstEveryDesignInItsDomainAndNoOther) {
  ledger.add_design({0, 1}, 10);
  ledger.add_design({2}, 20);
  Bound bound;
  ledger.raise(bound, {20, "a"}, with(0, Decision::refused));
  EXPECT_EQ(bound.source, "a");
  ledger.raise(bound, {30, "b"}, with(3, Decision::bought));
  ledger.raise(bound, {40, "c"}, {all.decisions, 3, 4});
  EXPECT_EQ(bound.value, 40);

  Bound other;
  EXPECT_EQ(breach_in([&] { ledger.raise(other, {20.0001, "d"}, with(0, Decision::refused)); }),
            "d");
  EXPECT_EQ(breach_in([&] { ledger.raise(other, {10.0001, "e"}, with(1, Decision::bought)); }),
            "e");
}

TEST_F(LedgerTest, ADesignThatIsFoundLaterRefutesABound) {
  ledger.keep({15, "early"}, with(0, Decision::refused));
  ledger.add_design({0}, 12);
  EXPECT_EQ(breach_in([&] { ledger.add_design({1}, 14); }), "early");
}

TEST_F(LedgerTest, AFixingIsCheckedAgainstTheDesignsThatItRemoves) {
  ledger.keep({5, "fixer"}, all, {{0, Decision::refused, 10}, {1, Decision::bought, 20}});
  ledger.add_design({1}, 6);
  ledger.add_design({0, 1}, 15);
  EXPECT_EQ(breach_in([&] { ledger.add_design({0, 1, 2}, 14); }), "fixer");
  EXPECT_EQ(breach_in([&] { ledger.add_design({2}, 24); }), "fixer");
}

TEST_F(LedgerTest, OneThreadsDesignRefutesAnothersBound) {
  Ledger one = ledger.fork();
  Ledger other = ledger.fork();
  one.add_design({1}, 14);
  other.keep({15, "other"}, all);
  ledger.merge(one);
  EXPECT_EQ(breach_in([&] { ledger.merge(other); }), "other");
}

TEST_F(LedgerTest, PropagationMustLoseNoDesign) {
  ledger.add_design({1}, 14);
  const Domain keeps = with(0, Decision::refused);
  const Domain loses = with(0, Decision::bought);
  ledger.check_narrowing("rules", all, &keeps);
  ledger.check_narrowing("rules", loses, nullptr);
  EXPECT_EQ(breach_in([&] { ledger.check_narrowing("rules", all, &loses); }), "rules");
  EXPECT_EQ(breach_in([&] { ledger.check_narrowing("rules", all, nullptr); }), "rules");
}

}  // namespace
}  // namespace withstand::engine
