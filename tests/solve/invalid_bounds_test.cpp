// Each source of bounds is made a little too high, and the run must fail and name it.

#include <gtest/gtest.h>

#include "covering/cover_search.hpp"
#include "covering/site_oracle.hpp"
#include "engine/relax/ascent.hpp"
#include "engine/relay_oracle.hpp"
#include "engine/rules/ruled_oracle.hpp"
#include "engine/rules/rules.hpp"
#include "engine/tree/branch_and_cut.hpp"
#include "methods/priced_budget.hpp"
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

/// What an ascent overstates.
enum class Flaw : std::uint8_t { bound, reduced_costs, bound_of_copies };

class HighAscent final : public engine::Ascent {
 public:
  HighAscent(std::unique_ptr<Ascent> inner, Flaw flaw) : inner_(std::move(inner)), flaw_(flaw) {}
  bool advance(const engine::Domain& domain, double cutoff, Monitor& monitor) override {
    if (!inner_->advance(domain, cutoff, monitor)) return false;
    reduced_costs_.assign(inner_->reduced_costs().begin(), inner_->reduced_costs().end());
    if (flaw_ == Flaw::reduced_costs)
      std::ranges::fill(reduced_costs_, too_high * cutoff - inner_->bound());
    return true;
  }
  bool can_copy() const override { return inner_->can_copy(); }
  std::unique_ptr<Ascent> copy() const override {
    return std::make_unique<HighAscent>(inner_->copy(),
                                        flaw_ == Flaw::bound_of_copies ? Flaw::bound : flaw_);
  }
  double bound() const override { return inner_->bound() * (flaw_ == Flaw::bound ? too_high : 1); }
  std::span<const double> reduced_costs() const override { return reduced_costs_; }
  std::span<const double> x() const override { return inner_->x(); }
  bool separate(std::size_t customer, const engine::Query& query, engine::Cut& cut) override {
    return inner_->separate(customer, query, cut);
  }

 private:
  std::unique_ptr<Ascent> inner_;
  Flaw flaw_;
  std::vector<double> reduced_costs_;
};

class HighDevice final : public engine::Device {
 public:
  explicit HighDevice(std::unique_ptr<Device> inner) : inner_(std::move(inner)) {}
  std::string_view name() const override { return inner_->name(); }
  double share(const engine::TreeState& tree) const override { return inner_->share(tree); }
  bool run(engine::Turn& turn) override {
    const bool wants_more = inner_->run(turn);
    // Demands are whole, so the covering LP ends up to one of them under the optimum.
    for (auto& [bound, domain] : turn.bounds)
      bound.value = name() == cover_lp_device ? bound.value + 1 : bound.value * too_high;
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
    if (!devices.ascent) return devices;
    if (source_ == devices.ascent->name) spoil(*devices.ascent, Flaw::bound);
    if (source_ == "fixing") spoil(*devices.ascent, Flaw::reduced_costs);
    if (source_ == "strong-branching") spoil(*devices.ascent, Flaw::bound_of_copies);
    return devices;
  }

 private:
  static void spoil(engine::AscentDevice& ascent, Flaw flaw) {
    ascent.make = [make = ascent.make, flaw](const Selection& start, double cost) {
      return std::make_unique<HighAscent>(make(start, cost), flaw);
    };
  }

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

TEST(InvalidBounds, OfTheProbesOfStrongBranching) {
  const Problem problem = medium_problem_for("demand-ascent");
  Spoiled spoiled(problem, "strong-branching");
  EXPECT_EQ(breach_in_tree(spoiled), "strong-branching");
}

TEST(InvalidBounds, OfTheBudgetsRelaxation) {
  Problem problem = medium_problem_for("flow-ascent");
  problem.budget = 1e9;
  const auto breach_at = [&](double factor) {
    Spoiled oracle(problem, "");
    Monitor monitor;
    engine::Incumbent incumbent(oracle, monitor);
    engine::WarmStart start;
    price_budget(problem, oracle.structure().ceiling, false, 1, incumbent, start, monitor);
    start.bound.value *= factor;
    return breach_in(
        [&] { branch_and_cut(oracle, incumbent, monitor, smallest_gap, 1, engine::none, &start); });
  };
  EXPECT_EQ(breach_at(1), "no error");
  EXPECT_EQ(breach_at(too_high), "budget-relaxation");
}

// Two triangles need two sites each, which only these cuts show. The loaded design misses a side.
TEST(InvalidBounds, AZeroHalfCutFromARowThatIsTooStrong) {
  engine::Structure structure{.resources = std::vector<engine::Resource>(6, {.cost = 1})};
  structure.most_sites = 6;
  structure.ceiling = 6;
  const std::vector<SiteSet> sides{{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}};
  structure.requirements = rows_of_at_least(1, sides);
  structure.rules = std::make_shared<engine::Rules>(6, std::vector{structure.requirements[0]});
  const auto breach_with = [&](const Selection& design) {
    const auto oracle = with_rules(make_site_oracle(structure), structure);
    Monitor monitor;
    engine::Incumbent incumbent(*oracle, monitor);
    incumbent.ledger().load(design, 4);
    return breach_in([&] { branch_and_cut(*oracle, incumbent, monitor, smallest_gap, 1); });
  };
  EXPECT_EQ(breach_with({0, 1, 3, 4}), "no error");
  EXPECT_EQ(breach_with({0, 1, 2, 3}), "zero-half");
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
  Spoiled sound(problem, "", &table);
  EXPECT_EQ(breach_in_tree(sound), "no error");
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

TEST(InvalidBounds, OfTheRadiusTests) {
  const Problem centres = medium_problem_for("radius-tests");
  EXPECT_EQ(breach_in([&] { solve(centres, {.known_design = optimum_of(centres, 1 / too_high)}); }),
            "radius-tests");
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
