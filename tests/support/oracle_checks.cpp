#include "tests/support/oracle_checks.hpp"

#include <algorithm>
#include <vector>

#include "engine/master/separation.hpp"
#include "engine/relax/ascent.hpp"
#include "engine/relay_oracle.hpp"
#include "engine/tree/branch_and_cut.hpp"
#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "tests/support/enumeration.hpp"
#include "tests/support/property.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

using engine::Cut;
using engine::Index;
using engine::Selection;

struct Priced {
  std::vector<double> x;
  /// Without the resources' own costs.
  double service = 0;
};

bool plainly_infeasible(const Problem& problem) {
  return count_conflict(problem) || definition_of(problem.model).infeasibility(problem);
}

std::vector<Priced> feasible_designs(const Problem& problem, const engine::Oracle& oracle) {
  const std::vector<engine::Resource>& resources = oracle.structure().resources;
  std::vector<Priced> designs;
  for (unsigned mask = 0; mask < 1U << resources.size(); ++mask) {
    Selection selection;
    Priced design{std::vector<double>(resources.size(), 0)};
    for (Index r = 0; r < resources.size(); ++r) {
      if ((mask >> r & 1U) == 0) continue;
      selection.push_back(r);
      design.x[r] = 1;
      design.service -= resources[r].cost;
    }
    if (!admits(oracle.structure(), selection)) continue;
    const double cost = oracle.cost(selection);
    if (cost == infinity) continue;
    require_at_most(price(problem, oracle.design(selection)).objective, cost, "the plain price");
    require_at_most(cost, oracle.structure().ceiling, "the ceiling");
    design.service += cost;
    designs.push_back(design);
  }
  return designs;
}

std::vector<Cut> cuts_at(engine::Oracle& oracle, engine::Query query) {
  std::vector<Cut> cuts(oracle.structure().customers);
  const auto separator = oracle.make_separator();
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    query.follows = i > 0 && !one_in(4);
    require(separator->separate(i, query, cuts[i]), "a cut was asked for");
  }
  return cuts;
}

engine::Domain draw_domain(const engine::Structure& structure) {
  engine::Domain domain = whole_domain(structure);
  for (engine::Decision& decision : domain.decisions) {
    if (decision != engine::Decision::open_question || !one_in(8)) continue;
    decision = one_in(2) ? engine::Decision::bought : engine::Decision::refused;
  }
  if (domain.fewest_sites < domain.most_sites && one_in(2)) {
    domain.most_sites = draw(domain.fewest_sites, domain.most_sites);
    domain.fewest_sites = draw(domain.fewest_sites, domain.most_sites);
  }
  return domain;
}

Selection selection_of(const Priced& design) {
  Selection selection;
  for (Index r = 0; r < design.x.size(); ++r) {
    if (design.x[r] == 1) selection.push_back(r);
  }
  return selection;
}

/// A search that never moves, so that the tree has to find the designs.
class Idle final : public engine::SearchState {
 public:
  void load(const Selection& selection) override { selection_ = selection; }
  std::span<const Index> sites() const override { return {}; }
  Selection selection() const override { return selection_; }
  double cost() const override { return 1; }
  bool feasible() const override { return true; }
  double drop_change(Index) const override { return infinity; }
  double add_change(Index, std::span<double>, std::size_t) const override { return infinity; }
  void apply(Index, Index) override {}

 private:
  Selection selection_;
};

class WithoutSearch final : public engine::RelayOracle {
 public:
  using RelayOracle::RelayOracle;
  std::unique_ptr<engine::SearchState> make_search(std::size_t /*stride*/) const override {
    return std::make_unique<Idle>();
  }
  engine::Devices make_devices() override { return {}; }
};

}  // namespace

void require_sound_cuts(const Problem& problem) {
  if (plainly_infeasible(problem)) return;
  const auto oracle = definition_of(problem.model).make_oracle(problem, nullptr);
  const std::vector<Priced> designs = feasible_designs(problem, *oracle);
  if (designs.empty()) return;

  std::vector<double> x;
  for (const engine::Resource& resource : oracle->structure().resources) {
    const bool refused = resource.decision == engine::Decision::refused;
    x.push_back(refused ? 0 : one_of({0, 0, 0.1, 0.25, 0.5, 0.5, 0.8, 1}));
  }
  const std::vector<Cut> cuts = cuts_at(*oracle, {x, one_of({0, 1e-6, 0.1, 10})});
  double rounding = 0;
  for (const Cut& cut : cuts) rounding += 1e-13 * std::abs(cut.constant);
  for (const Priced& design : designs) {
    double sum = 0;
    for (const Cut& cut : cuts) {
      const double value = value_at(cut, design.x);
      if (cut.is_requirement) require_at_most(value, 0, "a requirement");
      sum += std::max(value, 0.0);
    }
    require_at_most(sum - rounding, design.service, "the cuts");
  }

  const Priced& design = designs[draw(0, static_cast<int>(designs.size()) - 1)];
  std::vector decisions(x.size(), engine::Decision::open_question);
  for (Index r = 0; r < x.size(); ++r) {
    if (x[r] == 0 && design.x[r] == 0) decisions[r] = engine::Decision::refused;
  }
  double local = 0;
  for (const Cut& cut : cuts_at(*oracle, {.x = x, .decisions = decisions})) {
    if (!cut.is_requirement) local += std::max(value_at(cut, design.x), 0.0) - 1e-13 * cut.constant;
  }
  require_at_most(local, design.service, "the cuts that pass over refused resources");

  double sum = 0;
  for (const Cut& cut : cuts_at(*oracle, {design.x, 0})) {
    sum += value_at(cut, design.x) + 1e-13 * std::abs(cut.constant);
  }
  // The master knows that no cost is negative.
  require_at_most(design.service, std::max(sum, 0.0),
                  "the cost, against the cuts made at its design", 1e-8);
}

void require_sound_ascent(const Problem& problem) {
  if (plainly_infeasible(problem)) return;
  const auto oracle = definition_of(problem.model).make_oracle(problem, nullptr);
  const std::vector<Priced> designs = feasible_designs(problem, *oracle);
  if (designs.empty()) return;
  const Selection start = selection_of(designs[draw(0, static_cast<int>(designs.size()) - 1)]);
  const std::optional<engine::AscentDevice> device = oracle->make_devices().ascent;
  if (!device || oracle->cost(start) == 0) return;
  const std::shared_ptr<engine::Ascent> root = device->make(start, oracle->cost(start));
  const SolveOptions options;
  Monitor monitor(options);
  if (root && root->can_copy())
    root->advance(whole_domain(oracle->structure()), oracle->cost(start), monitor);
  for (int step = 0; root && step < 4; ++step) {
    const std::shared_ptr<engine::Ascent> ascent = root->can_copy() ? root->copy() : root;
    const engine::Domain domain = draw_domain(oracle->structure());
    require(ascent->advance(domain, oracle->cost(start), monitor), "the ascent gave up");
    engine::Structure narrowed = oracle->structure();
    narrowed.fewest_sites = domain.fewest_sites;
    narrowed.most_sites = domain.most_sites;
    for (Index r = 0; r < domain.decisions.size(); ++r) {
      narrowed.resources[r].decision = domain.decisions[r];
    }
    std::vector<Cut> cuts(narrowed.customers);
    for (std::size_t i = 0; i < cuts.size(); ++i) ascent->separate(i, {}, cuts[i]);
    for (const Priced& design : designs) {
      double sum = 0;
      for (const Cut& cut : cuts) sum += value_at(cut, design.x) - 1e-13 * cut.constant;
      require_at_most(sum, design.service, "the ascent's cuts");
      const Selection selection = selection_of(design);
      if (!admits(narrowed, selection)) continue;
      double reduced_cost = 0;
      for (Index r = 0; r < design.x.size(); ++r) {
        const double rise = ascent->reduced_costs()[r];
        reduced_cost = std::max(reduced_cost, design.x[r] == 1 ? rise : -rise);
      }
      require_at_most(ascent->bound() + reduced_cost, oracle->cost(selection),
                      "the ascent's bound");
    }
  }
}

void require_tree_finds(const Problem& problem, double optimum) {
  if (plainly_infeasible(problem)) return;
  WithoutSearch oracle(definition_of(problem.model).make_oracle(problem, nullptr));
  const SolveOptions options;
  Monitor monitor(options);
  engine::Incumbent incumbent(oracle, monitor);
  const double gap = one_of({smallest_gap, smallest_gap, 0.01, 0.3});
  const double bound = branch_and_cut(oracle, incumbent, monitor, gap, draw(0, 9)).bound.value;
  require_at_most(bound, optimum, "the tree's bound");
  require_at_most(optimum, incumbent.cost(), "the optimum, against the tree's design");
  require_at_most(incumbent.cost() * (1 - gap), bound, "the tree's design, less the gap");
}

double enumerated_optimum(const Problem& problem) {
  double optimum = infinity;
  for (const Sites& open : allowed_site_sets(problem)) {
    double building = 0;
    for (const auto site : open) building += problem.sites[site].fixed_cost;
    if (building > problem.budget.value_or(infinity)) continue;
    optimum = std::min(optimum, price(problem, {.open = open}).objective);
  }
  return optimum;
}

}  // namespace withstand::test
