#include "withstand/export.hpp"

#include <fstream>
#include <set>

#include <gtest/gtest.h>
#include <interfaces/highs_c_api.h>
#include <unistd.h>

#include "lp/highs.hpp"
#include "lp/program_files.hpp"
#include "models/formulation.hpp"
#include "models/registry.hpp"
#include "tests/support/property.hpp"

namespace withstand::test {
namespace {

struct ReadBack {
  /// Infinite if infeasible.
  double optimum = infinity;
  std::size_t variables = 0;
};

ReadBack read_with_highs(const std::string& text, MipFormat format) {
  const std::string path = testing::TempDir() + "withstand-" + std::to_string(getpid()) +
                           (format == MipFormat::mps ? ".mps" : ".lp");
  std::ofstream(path) << text;
  const lp::Handle handle(Highs_create(), Highs_destroy);
  void* highs = handle.get();
  Highs_setBoolOptionValue(highs, "output_flag", 0);
  Highs_setIntOptionValue(highs, "threads", 1);
  Highs_setDoubleOptionValue(highs, "mip_rel_gap", 0);
  const HighsInt status = Highs_readModel(highs, path.c_str());
  std::filesystem::remove(path);
  require(status != kHighsStatusError, "HiGHS cannot read:\n" + text.substr(0, 2000));
  Highs_run(highs);
  const bool solved = Highs_getModelStatus(highs) == kHighsModelStatusOptimal;
  return {solved ? Highs_getObjectiveValue(highs) : infinity,
          static_cast<std::size_t>(Highs_getNumCol(highs))};
}

double optimum_of(const lp::Program& program) {
  const SolveOptions options;
  Monitor monitor(options);
  return lp::solve(program, {}, monitor).objective;
}

/// Four places in a ring, which suit every model.
Problem ring(Model model, const std::vector<std::string>& ids) {
  const std::vector<Point> points{{0, 0}, {3, 1}, {4, 5}, {-1, 4}};
  Problem problem{.model = model, .costs = UnitCosts::euclidean(points, points), .facilities = 2};
  const bool all_served = model == Model::hardening || model == Model::network;
  for (std::size_t k = 0; k < points.size(); ++k) {
    problem.customers.push_back(
        {.id = ids[k], .demand = 1.0 + k, .penalty = all_served ? infinity : 40});
    problem.sites.push_back({.id = ids[k],
                             .fixed_cost = 3.0 + k,
                             .failure_probability = model == Model::network ? 0 : 0.2,
                             .status = k == 0 ? SiteStatus::open : SiteStatus::candidate,
                             .hardened_cost = 9.0 - k});
    if (model != Model::network) continue;
    problem.network.nodes.push_back(ids[k]);
    problem.network.customer_nodes.push_back(k);
    problem.network.site_nodes.push_back(k);
    problem.network.links.push_back({k, (k + 1) % 4, 1.0 + k, 2, 0.1, 3});
  }
  if (model == Model::at_facility) problem.site_costs = problem.costs;
  for (Site& site : problem.sites) site.capacity = 100;
  return problem;
}

TEST(Export, HighsReadsEveryFormulationBackWhateverTheIds) {
  const std::string long_id(300, 'x');
  const std::vector<std::vector<std::string>> id_sets{
      {"0", "1", "a", "a,a"},
      {"St. Louis, MO", "Zürich\n\\ End", "1e5 + x <= 3: [*^]", "'MARKER'\t$\""},
      {long_id + "1", long_id + "2", "a b", "a%20b"},
      {"", "penalty", "start", "inf"}};
  std::vector<std::pair<Model, Formulation>> formulations;
  for (const Model model : all_models()) {
    for (const Formulation& own : definition_of(model).formulations) {
      formulations.emplace_back(model, own);
    }
  }
  for (const auto& [model, formulation] : formulations) {
    for (const std::vector<std::string>& ids : id_sets) {
      SCOPED_TRACE(std::string(formulation.name) + " with " + ids[2]);
      const Problem problem = ring(model, ids);
      Monitor monitor;
      const lp::Program program = formulation.build(problem, monitor).program;
      std::set<std::string> names;
      for (const lp::Variable& variable : program.variables) names.insert(variable.name);
      EXPECT_EQ(names.size(), program.variables.size());
      EXPECT_EQ(std::set(program.row_names.begin(), program.row_names.end()).size(),
                program.row_names.size());
      names.insert(program.row_names.begin(), program.row_names.end());
      for (const std::string& name : names) EXPECT_LE(name.size(), 248U) << name;

      const double optimum = optimum_of(program);
      ASSERT_LT(optimum, infinity);
      for (const MipFormat format : {MipFormat::mps, MipFormat::lp}) {
        const ExportedMip mip = export_mip(problem, {std::string(formulation.name), format});
        const ReadBack read = read_with_highs(mip.text, format);
        EXPECT_NEAR(read.optimum, optimum, 1e-5 * optimum);
        EXPECT_EQ(read.variables, mip.variables + (program.constant != 0 ? 1 : 0));
      }
    }
  }
}

TEST(Export, EveryKindOfBoundAndRowSurvives) {
  for_all(100, [] {
    lp::Program program{.constant = one_of({0, 2.5, -7})};
    for (int k = draw(1, 4); k > 0; --k) {
      const double lower = one_of({0, -infinity, -2, 1});
      const double upper = std::max(lower, one_of({infinity, 1, 3, -1}));
      const std::string name = mip_name(one_in(2) ? "x" : "inflow", {std::to_string(k)});
      const int variable =
          program.add({name, one_of({0, 1, -1, 1.0 / 3}), lower, upper, one_in(2)});
      program.add_row("box_" + name, -9, 9, {{variable, 1}});
    }
    for (int k = draw(0, 3); k > 0; --k) {
      std::vector<lp::Term> terms(program.variables.size());
      for (int v = 0; v < std::ssize(program.variables); ++v) {
        terms[v] = {v, one_of({0, 1, -1, 0.7})};
      }
      const double lower = one_of({-infinity, -3, 0, 1.5});
      program.add_row("row_" + std::to_string(k), lower,
                      std::max(lower, one_of({infinity, 0, 2, -1})), terms);
    }
    const double optimum = optimum_of(program);
    for (const double read : {read_with_highs(lp::to_mps(program, "test"), MipFormat::mps).optimum,
                              read_with_highs(lp::to_lp(program, "test"), MipFormat::lp).optimum}) {
      require(read == optimum || std::abs(read - optimum) < 1e-5, lp::to_lp(program, "differs"));
    }
  });
}

}  // namespace
}  // namespace withstand::test
