#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "tests/support/networks.hpp"
#include "withstand/error.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

void expect_optimum(const Problem& problem, double optimum) {
  for (const char* method : {"branch-and-cut", "mip"}) {
    EXPECT_NEAR(solve(problem, {.method = method}).objective, optimum, 1e-9) << method;
  }
}

void expect_refusal(const Problem& problem, const std::string& words) {
  try {
    solve(problem);
    ADD_FAILURE() << "should be refused: " << words;
  } catch (const InputError& error) {
    EXPECT_NE(std::string(error.what()).find(words), std::string::npos) << error.what();
  }
}

// The printed model gives 52, and 102 without the link.
TEST(Network, ANodeWithoutDemandNeedsNoLinkAndNoSite) {
  Problem problem = network_of({1, 1, 0}, {1, 1, 100}, {{0, 1, 1, 0}, {1, 2, 1, 50}});
  problem.facilities = 2;
  expect_optimum(problem, 2);
  problem.network.links.pop_back();
  expect_optimum(problem, 2);
}

// The printed model closes the first site. With two sites in all that costs 3; with it kept, 11.
TEST(Network, AnExistingSiteStaysOpenAndCounts) {
  Problem problem = network_of({1, 10, 10}, {0, 1, 1}, {{0, 1, 1, 0}, {1, 2, 1, 0}});
  problem.facilities = 2;
  expect_optimum(problem, 3);
  problem.sites[0].status = SiteStatus::open;
  expect_optimum(problem, 11);
  problem.facilities = 3;
  expect_optimum(problem, 2);
}

TEST(Network, AnExistingLinkNeedNotBeUsed) {
  Problem problem = network_of({1, 1, 1}, {0, 9, 9}, {{0, 1, 1, 0}, {1, 2, 5, 0}, {2, 0, 1, 0}});
  expect_optimum(problem, 2);
  EXPECT_EQ(solve(problem).design.links, (std::vector<UsedLink>{{0, true}, {2, false}}));
}

// Nodes 1 and 2 stand for sites that cost 4 and 10, and nodes 3 to 5 for their customers.
// Shortest paths would use both junctions, for 14 + 3.
TEST(Network, WithTheSitesGivenTheLinksAreStillALocationProblem) {
  Problem problem = network_of({0, 0, 0, 1, 1, 1}, std::vector<double>(6, 0),
                               {{1, 0, 0, 4},
                                {2, 0, 0, 10},
                                {3, 1, 1},
                                {3, 2, 9},
                                {4, 1, 3},
                                {4, 2, 1},
                                {5, 1, 4},
                                {5, 2, 1}});
  problem.network.directed = true;
  problem.sites[0].status = SiteStatus::open;
  problem.facilities = 1;
  expect_optimum(problem, 4 + 8);
}

TEST(Network, DisruptionMakesTheLongerLinkTheCheaper) {
  Problem problem = network_of({2, 0}, {100, 0}, {{0, 1, 3, 1, 0.25, 5}, {0, 1, 4, 1, 0.5, 1.5}});
  expect_optimum(problem, 1 + 2 * 5);
  EXPECT_EQ(price(problem, {.open = {1}, .links = {{0}}}).objective, 1 + 2 * 6);
}

TEST(Network, CustomersWhoReachNoSiteAreNamed) {
  Problem problem = network_of({1, 1, 1, 0}, {1, 1, 1, 1}, {{0, 1, 1, 1}, {1, 2, 1, 1}});
  for (const int j : {1, 2, 3}) problem.sites[j].status = SiteStatus::closed;
  expect_optimum(problem, 1 + 2 + 3);
  problem.network.directed = true;
  const Result result = solve(problem);
  EXPECT_EQ(result.status, Status::infeasible);
  EXPECT_EQ(result.reason,
            "no chain of one-way links leads from 2 customers to a site that may open: 2, 3");
}

TEST(Network, PartsThatOutnumberTheSitesAreNamed) {
  Problem problem = network_of({1, 1, 1, 1, 1}, {1, 1, 1, 1, 1}, {{0, 1, 1, 1}, {2, 3, 1, 1}});
  problem.facilities = 2;
  const Result result = solve(problem);
  EXPECT_EQ(result.status, Status::infeasible);
  EXPECT_NE(result.reason.find("3 parts"), std::string::npos) << result.reason;
  EXPECT_TRUE(result.reason.ends_with("1, 3, 5. It would work with --facilities 3"))
      << result.reason;
  problem.facilities = 3;
  expect_optimum(problem, 3 + 2 + 2);
}

TEST(Network, WhatItCannotHonourIsRefused) {
  const Problem sound = network_of({1, 1}, {1, 1}, {{0, 1, 1, 1}});
  const auto expect_after = [&](auto change, const std::string& words) {
    Problem problem = sound;
    change(problem);
    expect_refusal(problem, words);
  };
  expect_after([](Problem& p) { p.customers[1].penalty = 5; }, "penalty of 2");
  expect_after([](Problem& p) { p.sites[0].failure_probability = 0.1; }, "failure probability");
  expect_after([](Problem& p) { p.network.links[0].to = 2; }, "only 2 nodes");
  expect_after([](Problem& p) { p.network.links[0].build_cost = -1; }, "build_cost is -1");
  expect_after([](Problem& p) { p.network.links[0].disruption_factor = 0.5; }, "is 0.5");
  expect_after([](Problem& p) { p.network.site_nodes = {0, 0}; }, "at one node");
  expect_after([](Problem& p) { p.network.customer_nodes.clear(); }, "a node for each");
  EXPECT_THROW(price(sound, {.open = {0}, .links = {{1}}}), InputError);
}

}  // namespace
}  // namespace withstand::test
