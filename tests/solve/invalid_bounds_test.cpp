// Each source of bounds is made a little too high, and the run must fail and name it.

#include <gtest/gtest.h>

#include "covering/cover_search.hpp"
#include "engine/relax/ascent.hpp"
#include "engine/relay_oracle.hpp"
#include "engine/rules/ruled_oracle.hpp"
#include "engine/rules/rules.hpp"
#include "engine/tree/branch_and_cut.hpp"
#include "methods/tree_solver.hpp"
#include "models/registry.hpp"
#include "tests/support/breaches.hpp"
#include "tests/support/medium.hpp"
#include "tests/support/problems.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

using engine::Selection;

constexpr double too_high = 1.001;

class HighSeparator final : public engine::Separator {
 public:
  explicit HighSeparator(std::unique_ptr<Separator> inner) : inner_(std::move(inner)) {}
  bool separate(std::size_t customer, const engine::Query& query, engine::Cut& cut) override {
    const bool made = inner_->separate(customer, query, cut);
    if (customer == 0 && !cut.is_requirement) cut.constant *= too_high;
    return made;
  }

 private:
  std::unique_ptr<Separator> inner_;
};

/// Overstates its bound, or else its reduced costs.
class HighAscent final : public engine::Ascent {
 public:
  HighAscent(std::unique_ptr<Ascent> inner, bool in_bound)
      : inner_(std::move(inner)), in_bound_(in_bound) {}
  bool advance(const engine::Domain& domain, double cutoff, Monitor& monitor) override {
    if (!inner_->advance(domain, cutoff, monitor)) return false;
    reduced_costs_.assign(inner_->reduced_costs().begin(), inner_->reduced_costs().end());
    if (!in_bound_) std::ranges::fill(reduced_costs_, too_high * cutoff - inner_->bound());
    return true;
  }
  bool can_copy() const override { return inner_->can_copy(); }
  std::unique_ptr<Ascent> copy() const override {
    return std::make_unique<HighAscent>(inner_->copy(), in_bound_);
  }
  double bound() const override { return inner_->bound() * (in_bound_ ? too_high : 1); }
  std::span<const double> reduced_costs() const override { return reduced_costs_; }
  std::span<const double> x() const override { return inner_->x(); }
  bool separate(std::size_t customer, const engine::Query& query, engine::Cut& cut) override {
    return inner_->separate(customer, query, cut);
  }

 private:
  std::unique_ptr<Ascent> inner_;
  bool in_bound_;
  std::vector<double> reduced_costs_;
};

class HighDevice final : public engine::Device {
 public:
  explicit HighDevice(std::unique_ptr<Device> inner) : inner_(std::move(inner)) {}
  std::string_view name() const override { return inner_->name(); }
  double share(const engine::TreeState& tree) const override { return inner_->share(tree); }
  bool run(engine::Turn& turn) override {
    const bool wants_more = inner_->run(turn);
    for (engine::DomainBound& proven : turn.bounds) proven.bound.value *= too_high;
    return wants_more;
  }

 private:
  std::unique_ptr<Device> inner_;
};

/// A model's oracle with one source spoiled. With a table, it has the devices of coverage too.
class Spoiled final : public engine::RelayOracle {
 public:
  Spoiled(const Problem& problem, std::string_view source, const CoverTable* table = nullptr)
      : RelayOracle(definition_of(problem.model).make_oracle(problem, nullptr)),
        source_(source),
        table_(table) {}

  Enclosure price(const Selection& selection, const engine::PriceQuery& query) const override {
    Enclosure price = inner().price(selection, query);
    if (source_ == "price" && query.gap) price.least *= too_high;
    return price;
  }

  std::unique_ptr<engine::Separator> make_separator() override {
    if (source_ != "cuts") return inner().make_separator();
    return std::make_unique<HighSeparator>(inner().make_separator());
  }

  engine::Devices make_devices() override {
    engine::Devices devices = inner().make_devices();
    if (table_ != nullptr) add_cover_devices(*table_, devices.scheduled);
    for (std::unique_ptr<engine::Device>& device : devices.scheduled) {
      if (device->name() == source_) device = std::make_unique<HighDevice>(std::move(device));
    }
    if (devices.ascent && (devices.ascent->name == source_ || source_ == "fixing")) {
      devices.ascent->make = [make = devices.ascent->make, this](const Selection& start,
                                                                 double cost) {
        return std::make_unique<HighAscent>(make(start, cost), source_ != "fixing");
      };
    }
    return devices;
  }

 private:
  std::string_view source_;
  const CoverTable* table_;
};

std::string breach_in_tree(engine::Oracle& oracle, const SolveOptions& options = {}) {
  return breach_in([&] {
    Monitor monitor(options);
    engine::Incumbent incumbent(oracle, monitor);
    load_known_design(options, oracle.structure(), true, incumbent.ledger());
    branch_and_cut(oracle, incumbent, monitor, smallest_gap, 1);
  });
}

KnownDesign optimum_of(const Problem& problem, double factor = 1) {
  const Result best = solve(problem, {.gap = 0});
  return {best.design, factor * best.objective};
}

TEST(InvalidBounds, AreCaughtByTheDesignsThatTheSearchFinds) {
  for (const char* source : {"cuts", "price", "median-ascent", "regions", "flow-ascent",
                             "demand-ascent", "stars", "zones"}) {
    const Problem problem = medium_problem_for(source);
    Spoiled sound(problem, "");
    EXPECT_EQ(breach_in_tree(sound), "no error") << source;
    Spoiled spoiled(problem, source);
    EXPECT_EQ(breach_in_tree(spoiled, {.devices_off = {"strong-branching"}}), source);
  }
}

TEST(InvalidBounds, AFixingNamesTheRelaxationThatItCameFrom) {
  const Problem problem = covering_problem(60, 24, 0, 5);
  Spoiled spoiled(problem, "fixing");
  EXPECT_EQ(breach_in_tree(spoiled), "median-ascent");
  EXPECT_EQ(breach_in_tree(spoiled, {.devices_off = {"fixing"}}), "no error");
}

TEST(InvalidBounds, OfTheCoveringLp) {
  Problem problem = medium_problem_for("cover-lp");
  std::vector<SiteSet> sets(problem.customers.size());
  std::vector<double> demands;
  problem.costs = problem.costs.within(problem.reach.value_or(0)).at_rate(0);
  for (std::size_t i = 0; i < sets.size(); ++i) {
    problem.customers[i].penalty = 1;
    demands.push_back(problem.customers[i].demand);
    for (engine::Index j = 0; j < problem.sites.size(); ++j) {
      if (problem.costs(i, j) == 0) sets[i].push_back(j);
    }
  }
  const CoverTable table(sets, demands, problem.sites.size());
  Spoiled spoiled(problem, "cover-lp", &table);
  EXPECT_EQ(breach_in_tree(spoiled), "cover-lp");
}

TEST(InvalidBounds, ALoadedOptimumCatchesACutBeforeAnyBoundDependsOnIt) {
  const Problem problem = medium_problem_for("cuts");
  Spoiled spoiled(problem, "cuts");
  Monitor monitor;
  engine::Incumbent incumbent(spoiled, monitor);
  load_known_design({.known_design = optimum_of(problem)}, spoiled.structure(), true,
                    incumbent.ledger());
  EXPECT_EQ(breach_in([&] { branch_and_cut(spoiled, incumbent, monitor, 1, 1); }), "cuts");
  EXPECT_FALSE(incumbent.found());
}

TEST(InvalidBounds, ARowOfTheRulesThatRemovesTheOptimum) {
  const Problem problem = medium_problem_for("cuts");
  const KnownDesign best = optimum_of(problem);
  const std::shared_ptr model = definition_of(problem.model).make_oracle(problem, nullptr);
  const engine::Cut row{0, {{static_cast<engine::Index>(best.design.open[0]), -1}}, true};
  const Selection optimum(best.design.open.begin(), best.design.open.end());
  engine::Structure structure = model->structure();

  structure.rules = std::make_shared<engine::Rules>(problem.sites.size(), std::vector{row});
  EXPECT_EQ(breach_in_tree(*with_rules(model, structure), {.known_design = best}), "rules");

  // It is made for other designs, as a row for availability is.
  const auto further = [&](const Selection& open) {
    return open == optimum ? std::vector<engine::Cut>() : std::vector{row};
  };
  structure.rules =
      std::make_shared<engine::Rules>(problem.sites.size(), std::vector<engine::Cut>(), further);
  structure.fewest_sites = optimum.size() - 1;
  structure.resources[optimum[0]].cost *= 0.5;
  structure.resources[optimum[1]].cost *= 9;
  EXPECT_EQ(breach_in_tree(*with_rules(model, structure),
                           {.known_design = {{best.design, 9 * best.objective}}}),
            "rules");
}

// These cannot be spoiled from outside, so the known design is made a little too cheap instead.

TEST(InvalidBounds, OfTheRadiusTestsAndTheBudget) {
  const Problem centres = medium_problem_for("radius-tests");
  EXPECT_EQ(breach_in([&] { solve(centres, {.known_design = optimum_of(centres, 1 / too_high)}); }),
            "radius-tests");

  Problem network = medium_problem_for("flow-ascent");
  network.budget = 1e9;
  EXPECT_EQ(breach_in([&] { solve(network, {.known_design = optimum_of(network, 1 / too_high)}); }),
            "budget-relaxation");
}

TEST(InvalidBounds, OfTheOtherMethods) {
  const Problem problem = covering_problem(12, 6, 0.1, 1);
  for (const char* method : {"mip", "lagrangian", "search-and-cut"}) {
    EXPECT_EQ(
        breach_in([&] { solve(problem, {.method = method, .known_design = optimum_of(problem)}); }),
        "no error");
    EXPECT_EQ(breach_in([&] {
                solve(problem,
                      {.method = method, .known_design = optimum_of(problem, 1 / too_high)});
              }),
              method);
  }
}

}  // namespace
}  // namespace withstand::test
