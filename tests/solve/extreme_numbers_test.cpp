#include <cmath>
#include <ostream>
#include <string>
#include <vector>

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "tests/support/at_facility.hpp"
#include "tests/support/enumeration.hpp"
#include "tests/support/extremes.hpp"
#include "tests/support/hardening.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

Problem extreme_backup() { return with_extreme_numbers(draw_problem(4, 5)); }

Problem extreme_backup_without_levels() {
  Problem problem = extreme_backup();
  problem.levels.reset();
  return problem;
}

Problem extreme_search() { return with_extreme_numbers(draw_search_problem(3, 4)); }

Problem extreme_search_with_one_probability() {
  Problem problem = extreme_search();
  double common = 0;
  for (Site& site : problem.sites) {
    if (common == 0) common = site.failure_probability;
    if (site.failure_probability > 0) site.failure_probability = common;
  }
  return problem;
}

Problem extreme_hardening() { return with_extreme_numbers(draw_hardening_problem(4, 5)); }

Problem extreme_published() {
  Problem problem = with_extreme_numbers(draw_published_problem(4, 5));
  problem.published_objective = true;
  return problem;
}

Problem extreme_network() { return with_extreme_numbers(draw_network(5, 7)); }

Problem extreme_counted_network() {
  Problem problem = extreme_network();
  problem.facilities = draw(1, static_cast<int>(problem.sites.size()));
  return problem;
}

double optimum_by_enumeration(const Problem& problem) {
  if (problem.model == Model::at_facility) return search_optimum(problem);
  if (problem.model == Model::hardening) return hardening_optimum(problem);
  return problem.model == Model::network ? network_optimum(problem) : backup_optimum(problem);
}

struct Hunt {
  std::string name;
  Problem (*draw)();
  std::string method;
  std::string formulation;
};

std::ostream& operator<<(std::ostream& out, const Hunt& hunt) { return out << hunt.name; }

class ExtremeNumbers : public testing::TestWithParam<Hunt> {};

/// Relative alone, as costs may be tiny.
void require_truthful(const Result& result, double optimum, double gap) {
  require((result.status == Status::infeasible) == (optimum == infinity), "feasibility");
  if (optimum == infinity) return;
  const double bound = result.lower_bound.value_or(0);
  const std::string figures = fmt::format("{} <= {} <= {}", bound, optimum, result.objective);
  require(bound <= optimum * (1 + 1e-9) && optimum <= result.objective * (1 + 1e-9), figures);
  require(result.status != Status::optimal || result.objective * (1 - gap - 1e-9) <= optimum,
          "not optimal: " + figures);
}

TEST_P(ExtremeNumbers, NoClaimIsFalse) {
  const Hunt& hunt = GetParam();
  int cases = 0;
  int proven = 0;
  int refuted = 0;
  for_all(100, [&] {
    const Problem problem = hunt.draw();
    const double gap = one_of({1e-4, 1e-6, 1e-9});
    const Result result = solve(
        problem,
        {.method = hunt.method, .formulation = hunt.formulation, .gap = gap, .time_limit = 2});
    require_truthful(result, optimum_by_enumeration(problem), gap);
    ++cases;
    proven += result.status == Status::optimal ? 1 : 0;
    refuted += result.details.contains("refuted_bounds") ? 1 : 0;
  });
  RecordProperty("proven", proven);
  RecordProperty("refuted", refuted);
  EXPECT_GE(proven, cases / 4) << "claiming nothing is not the remedy";
  // On problems this small the local search catches every false bound. On large ones it may not.
  EXPECT_LE(refuted, cases / 1000);
}

INSTANTIATE_TEST_SUITE_P(
    EveryMethod, ExtremeNumbers,
    testing::Values(Hunt{"mip_chain", extreme_backup_without_levels, "mip", "chain"},
                    Hunt{"mip_linearized", extreme_backup, "mip", "linearized"},
                    Hunt{"mip_published", extreme_published, "mip", "published"},
                    Hunt{"mip_pairs", extreme_hardening, "mip", "pairs"},
                    Hunt{"mip_f1", extreme_search, "mip", "f1"},
                    Hunt{"mip_f2", extreme_search_with_one_probability, "mip", "f2"},
                    Hunt{"mip_fp", extreme_search, "mip", "fp"},
                    Hunt{"mip_multicommodity", extreme_network, "mip"},
                    Hunt{"flow", extreme_search, "flow"},
                    Hunt{"backup_lagrangian", extreme_backup, "lagrangian"},
                    Hunt{"search_and_cut", extreme_backup, "search-and-cut"},
                    Hunt{"descent", extreme_backup, "descent"},
                    Hunt{"hardening_lagrangian", extreme_published, "lagrangian"},
                    Hunt{"vns", extreme_counted_network, "vns"},
                    Hunt{"engine_backup", extreme_backup, "branch-and-cut"},
                    Hunt{"engine_hardening", extreme_hardening, "branch-and-cut"},
                    Hunt{"engine_at_facility", extreme_search, "branch-and-cut"},
                    Hunt{"engine_network", extreme_network, "branch-and-cut"}),
    [](const testing::TestParamInfo<Hunt>& hunt) { return hunt.param.name; });

/// Walk-in places on a line, each with its own demand, fixed cost and probability.
Problem places_on_a_line(const std::vector<double>& failures, double penalty, double unit) {
  const std::vector<double> positions{0, 31, 47, 88, 120};
  std::vector costs(failures.size(), std::vector<double>());
  for (std::size_t i = 0; i < costs.size(); ++i) {
    for (std::size_t j = 0; j < costs.size(); ++j) {
      costs[i].push_back(unit * std::abs(positions[i] - positions[j]));
    }
  }
  Problem problem = places_problem(costs, {61, 7, 44, 19, 90}, 0, penalty);
  for (std::size_t j = 0; j < failures.size(); ++j) {
    problem.sites[j].failure_probability = failures[j];
    problem.sites[j].fixed_cost = unit * (100 + 170 * (j * 3 % 5));
  }
  return problem;
}

void expect_optimum_found(const Problem& problem, const std::string& method) {
  const Result result = solve(problem, {.method = method});
  const double optimum = search_optimum(problem);
  EXPECT_NEAR(result.objective, optimum, 1e-4 * optimum);
  EXPECT_LE(result.lower_bound.value_or(infinity), optimum * (1 + 1e-9));
  EXPECT_GE(result.lower_bound.value_or(0), 0.9 * optimum);
}

TEST(ExtremeCases, TinyProbabilities) {
  for (const std::size_t facilities : {1, 2, 3}) {
    Problem problem = places_on_a_line({1e-9, 1e-6, 1e-3, 1e-9, 1e-6}, 1e4, 1);
    problem.facilities = facilities;
    expect_optimum_found(problem, "mip");
  }
}

TEST(ExtremeCases, ProbabilitiesWhoseProductsAreTiny) {
  for (const std::size_t facilities : {2, 3, 4}) {
    Problem problem = places_on_a_line(std::vector(5, 1e-4), 1e6, 1);
    problem.facilities = facilities;
    expect_optimum_found(problem, "mip");
  }
}

TEST(ExtremeCases, HugeCosts) {
  Problem problem = places_on_a_line(std::vector(5, 0.05), 1e15, 1e11);
  problem.facilities.reset();
  problem.customers[1].penalty = 0;
  problem.customers[3].demand = 1e-3;
  problem.customers[4].demand = 3e5;
  const Result result = solve(problem, {.method = "flow"});
  EXPECT_LE(result.lower_bound.value_or(infinity), search_optimum(problem));
  EXPECT_LE(result.objective, 2 * search_optimum(problem));
}

}  // namespace
}  // namespace withstand::test
