// What a supply chain's tables put into the problem. test_read_chain.py has the messages.

#include <memory>
#include <string>
#include <tuple>
#include <vector>

#include <gtest/gtest.h>

#include "withstand/input.hpp"
#include "withstand/site_changes.hpp"

namespace withstand {
namespace {

Source chain_table(const std::string& text) {
  return {.path = "table", .bytes = std::make_shared<const std::string>(text)};
}

InputOptions chain_of(const std::string& places = "id,x,y\na,0,0\n",
                      const std::string& sources = "id,x,y\nP,0,3\nQ,4,-3\n") {
  return {.places = chain_table(places),
          .sites = chain_table("id,x,y\nS,0,0\nT,4,0\n"),
          .fixed_cost = 1,
          .sources = chain_table(sources)};
}

std::vector<double> inbound_of(const Problem& problem) {
  std::vector<double> costs;
  for (std::size_t k = 0; k < problem.sources.size(); ++k) {
    for (std::size_t j = 0; j < problem.sites.size(); ++j)
      costs.push_back(problem.inbound_costs(k, j));
  }
  return costs;
}

/// Id, product, demand and penalty.
using DemandRows = std::vector<std::tuple<std::string, std::string, double, double>>;

DemandRows demands_of(const Problem& problem) {
  DemandRows rows;
  for (const Customer& own : problem.customers)
    rows.emplace_back(own.id, problem.products.at(own.product), own.demand, own.penalty);
  return rows;
}

constexpr const char* two_plants = "id,x,y,product\nP,0,3,cold\nQ,4,-3,Dry goods\n";

TEST(ReadChain, RowsOfOneIdAreOneSource) {
  InputOptions options =
      chain_of("id,x,y,product\na,0,0,dry\na,0,0,cold\n",
               "id,x,y,product,capacity,unit_cost,fixed_cost,failure_prob,status\n"
               "P,0,3,cold,5,2,70,10%,\nQ,1,1,,inf,,,,closed\nP,,,fresh,1,1,,,\nP,,,dry,,3,70,,\n");
  options.capacity = 9;
  options.penalty = 50;
  const Problem problem = read_problem(options);
  ASSERT_EQ(problem.sources.size(), 2);
  const SupplySource& plant = problem.sources[0];
  EXPECT_EQ(std::tuple(plant.fixed_cost, plant.failure_probability, plant.location->y),
            std::tuple(70, 0.1, 3));
  const auto terms = [](const Supply& supply) {
    return std::tuple(supply.product.value_or(9), supply.capacity, supply.unit_cost);
  };
  ASSERT_EQ(plant.supplies.size(), 2);
  EXPECT_EQ(terms(plant.supplies[0]), std::tuple(1U, 5, 2));
  EXPECT_EQ(terms(plant.supplies[1]), std::tuple(0U, infinity, 3));
  EXPECT_EQ(terms(problem.sources[1].supplies.at(0)), std::tuple(9U, infinity, 0));
  EXPECT_EQ(problem.sources[1].status, SiteStatus::closed);
  EXPECT_EQ(problem.sources[1].fixed_cost, 0);
}

TEST(ReadChain, ProductsInColumns) {
  InputOptions options = chain_of(
      "id,x,y,demand_dry_goods,Demand cold,penalty_cold,penalty\n"
      "a,0,0,1,2,30,9\nb,1,0,,4,,8\nc,2,0,,,,7\n",
      two_plants);
  options.promise = {.share = 0.5, .distance = 3};
  options.promise_by = "product";
  const Problem problem = read_problem(options);
  EXPECT_EQ(demands_of(problem), (DemandRows{{"a", "Dry goods", 1, 9},
                                             {"a", "cold", 2, 30},
                                             {"b", "cold", 4, 8},
                                             {"c", "Dry goods", 0, 7}}));
  EXPECT_EQ(problem.promise->groups, problem.products);
  EXPECT_EQ(problem.customers[2].group, 1);
  EXPECT_EQ(problem.costs(2, 1), 3);
  EXPECT_EQ(problem.sites[0].capacity, infinity);
}

TEST(ReadChain, BesideSourcesEachProductAddsUp) {
  const DemandRows sums{{"a", "cold", 4, 9}, {"a", "Dry goods", 2, 9}};
  for (const char* places :
       {"id,x,y,product,demand,penalty\na,0,0,cold,1,9\na,0,0,Dry goods,2,9\na,,,cold,3,\n",
        "id,x,y,demand_cold,demand_drygoods,penalty\na,0,0,1,2,9\na,,,3,,\n"}) {
    InputOptions options = chain_of(places, two_plants);
    options.add_up = true;
    EXPECT_EQ(demands_of(read_problem(options)), sums);
  }
}

TEST(ReadChain, EachProductHasItsGroup) {
  InputOptions options = chain_of("name,x,y,product,zone\na,0,0,x,N\nb,1,0,x,S\na,,,y,\nb,,,y,n\n");
  options.promise = {.share = 0.5, .distance = 3};
  options.promise_by = "zone";
  const Problem problem = read_problem(options);
  EXPECT_EQ(problem.promise->groups, (std::vector<std::string>{"N", "S"}));
  std::vector<unsigned> groups;
  groups.reserve(problem.customers.size());
  for (const Customer& customer : problem.customers) groups.push_back(customer.group);
  EXPECT_EQ(groups, (std::vector<unsigned>{0, 0, 1, 0}));
}

TEST(ReadChain, InboundCostsFromCoordinatesReachANewSite) {
  InputOptions options = chain_of();
  options.rate = 2;
  EXPECT_EQ(inbound_of(read_problem(options)), (std::vector<double>{6, 10, 10, 6}));
  options.inbound_rate = 10;
  const Problem more =
      with_changes(read_problem(options), options, {.add = {{"N", {{"x", 0}, {"y", -3}}}}});
  EXPECT_EQ(inbound_of(more), (std::vector<double>{30, 50, 60, 50, 30, 40}));
}

TEST(ReadChain, InboundCostsFromATableOfAnyShape) {
  const CostMatrix matrix{2, 2,
                          [](std::size_t k, std::size_t j) { return k == j ? infinity : 1.0 + k; }};
  // The sources share the sites' ids, yet a pair holds one way, and no diagonal is filled in.
  for (const Source& table :
       {chain_table("source,site,cost\nS,T,1\nT,S,2\n"), chain_table("plant,S,T\nS,,1\nT,2,\n"),
        chain_table("site,S,T\nS,,2\nT,1,\n"),
        Source{.path = "matrix", .matrix = std::make_shared<const CostMatrix>(matrix)}}) {
    InputOptions options = chain_of("id\na\n", "id\nS\nT\n");
    options.costs = chain_table("customer,site,cost\na,S,1\na,T,1\n");
    options.symmetric = true;
    options.inbound_costs = table;
    options.inbound_rate = 3;
    EXPECT_EQ(inbound_of(read_problem(options)), (std::vector<double>{infinity, 3, 6, infinity}));
  }
}

TEST(ReadChain, InboundCostsFollowTheLinks) {
  InputOptions options = chain_of();
  options.links = chain_table("from,to,cost\na,S,1\nP,S,2\nS,T,5\nQ,T,1\n");
  options.directed = true;
  EXPECT_EQ(inbound_of(read_problem(options)), (std::vector<double>{2, 7, infinity, 1}));
}

TEST(ReadChain, HazardsStrikeSources) {
  InputOptions options = chain_of();
  options.penalty = 50;
  options.hazards = chain_table(
      "scenario,probability,source,x,y,radius,failure_prob\n"
      "storm,0.1,,0,2,2,0.5\nstrike,0.2,Q,,,,1\nstorm,,Q,,,,0.25\n");
  const Problem problem = read_problem(options);
  std::vector<std::tuple<std::string, std::size_t, double>> risks;
  for (const Scenario& scenario : problem.hazards) {
    for (const auto& [source, risk] : scenario.sources)
      risks.emplace_back(scenario.name, source, risk);
  }
  EXPECT_EQ(risks, (decltype(risks){{"storm", 0, 0.5}, {"storm", 1, 0.25}, {"strike", 1, 1}}));
  EXPECT_EQ(problem.hazards[0].sites.size(), 1);
  EXPECT_TRUE(problem.hazards[1].sites.empty());
}

}  // namespace
}  // namespace withstand
