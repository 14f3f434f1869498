#include "methods/tree_solver.hpp"

#include <algorithm>
#include <utility>

#include "covering/site_oracle.hpp"
#include "engine/rules/ruled_oracle.hpp"
#include "engine/scheduler.hpp"
#include "engine/search/local_search.hpp"
#include "engine/tree/cutoff.hpp"
#include "engine/tuning.hpp"
#include "methods/closing_costs.hpp"
#include "methods/priced_budget.hpp"
#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "problem/goal.hpp"
#include "support/cancel.hpp"

namespace withstand {
namespace {

using engine::Index;
using engine::Selection;

/// Without a tree, the devices get the work that they would have beside so many nodes.
constexpr std::size_t nodes_without_tree = 300;

/// Each customer who must be served needs a site that it can reach.
std::vector<engine::Cut> rows_of_required_service(const Problem& problem) {
  if (!has_feature(problem.model, Feature::unit_costs)) return {};
  std::vector<Index> required;
  for (Index i = 0; i < problem.customers.size(); ++i) {
    const Customer& customer = problem.customers[i];
    if (customer.demand > 0 && customer.penalty == infinity) required.push_back(i);
    if (!required.empty() && problem.costs.all_finite()) break;
  }
  const SiteSet allowed = sites_that_may_open(problem);
  return rows_of_at_least(1,
                          minimal_sets({problem.costs, allowed}, required, problem.sites.size()));
}

}  // namespace

void offer_start(std::optional<Design>& start, const engine::Structure& structure,
                 engine::Incumbent& incumbent) {
  const std::optional<Design> design = std::exchange(start, std::nullopt);
  if (const auto selection = design ? selection_of(structure, *design) : std::nullopt)
    incumbent.offer(*selection);
}

void load_known_design(const SolveOptions& options, const engine::Structure& structure,
                       bool is_first, engine::Ledger& ledger) {
  if (!options.known_design) return;
  const auto& [design, objective] = *options.known_design;
  const std::optional<Selection> selection = selection_of(structure, design);
  if (selection && admits(structure, *selection)) {
    ledger.load(*selection, objective);
  } else if (selection && is_first) {
    engine::report_breach("cut", engine::source::rules, objective);
  }
}

Outcome TreeSolver::best_under(const Rulebook& rules) {
  const std::shared_ptr<engine::Oracle> oracle = oracle_under(rules);
  engine::Incumbent incumbent(*oracle, monitor_);
  Outcome outcome;
  if (!completes([&] { outcome = run(rules, *oracle, incumbent); }) && aim_ == Aim::proof)
    outcome = {.bound = warm_start_.bound.value, .source = warm_start_.bound.source};
  if (incumbent.found()) {
    Selection best = incumbent.selection();
    completes([&] { best = tidied(*oracle, incumbent); });
    const CancelScope never(nullptr);
    outcome.design = oracle->design(best);
    outcome.cost = incumbent.cost();
    if (!first_) first_ = best;
  }
  // An oracle that has met a stop may have given up on exact prices for good.
  if (monitor_.stopped_by()) model_.reset();
  return outcome;
}

void TreeSolver::go_back_to(const Outcome& earlier) {
  warm_start_ = {.bound = {earlier.bound.value_or(0), earlier.source}};
  start_ = earlier.design;
}

Outcome TreeSolver::run(const Rulebook& rules, engine::Oracle& oracle,
                        engine::Incumbent& incumbent) {
  const engine::Structure& structure = oracle.structure();
  Outcome impossible{.bound = infinity, .source = engine::source::rules};
  if (is_plainly_impossible(structure)) return impossible;

  load_known_design(options_, structure, !first_, incumbent.ledger());
  offer_start(start_, structure, incumbent);
  if (!first_ && prices_budget()) {
    price_budget(problem_, structure.ceiling, aim_ == Aim::any_design, options_.seed, incumbent,
                 warm_start_, monitor_);
    if (warm_start_.bound.value > 2 * structure.ceiling + 1)
      return {.bound = infinity, .source = budget_device};
  }
  if ((!rules.is_empty() || problem_.reach) && !find_start(rules, oracle, incumbent))
    return impossible;
  return aim_ == Aim::proof ? prove(oracle, incumbent) : search(oracle, incumbent);
}

std::shared_ptr<engine::Oracle> TreeSolver::make_model(const Problem& problem, Monitor& monitor) {
  if (has_closing_costs(problem)) return oracle_with_closing_costs(problem, monitor);
  return definition_of(problem.model).make_oracle(problem, &monitor);
}

std::shared_ptr<engine::Oracle> TreeSolver::oracle_under(const Rulebook& rules) {
  if (!model_) model_ = make_model(problem_, monitor_);
  if (rules.is_empty()) return model_;
  return with_rules(model_, rules.applied_to(model_->structure()));
}

bool TreeSolver::prices_budget() const {
  return problem_.budget && has_feature(problem_.model, Feature::link_design) &&
         !has_closing_costs(problem_) && monitor_.devices().is_on(budget_device);
}

engine::WarmStart* TreeSolver::warm_start() {
  return problem_.alternatives > 1 || prices_budget() ? &warm_start_ : nullptr;
}

// Under rules a descent may end without a design. One that heeds only the rules is then found
// first, by means that suit that. False if there is none.
bool TreeSolver::find_start(const Rulebook& rules, const engine::Oracle& oracle,
                            engine::Incumbent& incumbent) {
  const bool is_all_rules = oracle.structure().customers == 0 && goal_of(problem_).counts_sites;
  engine::LocalSearch search(oracle, monitor_, options_.seed);
  if (first_) {
    search.allow_giving_up();
    incumbent.offer(search.descend(*first_, search.all_candidates()), engine::device::local_search);
  } else if (rules.standards().empty() || is_all_rules) {
    // It would take many dear moves to meet a standard from a random start.
    incumbent.offer(search.first_design(), engine::device::local_search);
  }
  if (incumbent.found() || is_all_rules) return true;
  const Verdict verdict =
      keep_rules(rules.for_sites(rows_of_required_service(problem_)), {}, options_.seed, monitor_);
  if (!verdict.sites) return !verdict.impossible;
  monitor_.report_draft({.open = {verdict.sites->begin(), verdict.sites->end()}});
  // Of a site's resources, the last is the one that serves most surely.
  const std::vector<engine::Resource>& resources = oracle.structure().resources;
  Selection start;
  for (Index r = 0; r < resources.size(); ++r) {
    const bool is_last = r + 1 == resources.size() || resources[r + 1].site != resources[r].site;
    if (is_last && std::ranges::binary_search(*verdict.sites, resources[r].site))
      start.push_back(r);
  }
  if (incumbent.offer(start)) search.allow_giving_up();
  start = search.sketch(start, search.all_candidates()).value_or(start);
  incumbent.offer(search.descend(start, search.all_candidates(), engine::tuning::first_sweeps),
                  engine::device::local_search);
  return true;
}

Outcome TreeSolver::prove(engine::Oracle& oracle, engine::Incumbent& incumbent) {
  const auto [bound, nodes, rounds] = branch_and_cut(oracle, incumbent, monitor_, options_.gap,
                                                     options_.seed, engine::none, warm_start());
  return {.bound = bound.value,
          .details = {{"nodes", nodes}, {"rounds", rounds}},
          .source = bound.source};
}

Outcome TreeSolver::search(engine::Oracle& oracle, engine::Incumbent& incumbent) {
  if (aim_ == Aim::good_design) iterate_local_search(oracle, incumbent);
  if (incumbent.found() || (aim_ == Aim::good_design && monitor_.should_stop())) return {};
  // Where feasibility is itself the puzzle, only the tree can find a design or show there is none.
  const engine::Bound bound =
      branch_and_cut(oracle, incumbent, monitor_, 1, options_.seed, engine::none, warm_start())
          .bound;
  return bound.value == infinity ? Outcome{.bound = infinity, .source = bound.source} : Outcome();
}

void TreeSolver::iterate_local_search(engine::Oracle& oracle, engine::Incumbent& incumbent) {
  engine::LocalSearch search(oracle, monitor_, options_.seed);
  for (std::size_t failures = 0; failures < engine::tuning::shakes_in_vain;) {
    const Selection start = incumbent.found()
                                ? search.shaken(incumbent.selection(),
                                                engine::tuning::fewest_sites_shaken + failures / 2)
                                : search.random_start();
    const Selection found = search.descend(start, search.all_candidates());
    failures = incumbent.offer(found, engine::device::local_search) ? 0 : failures + 1;
    if (monitor_.should_stop()) return;
  }
  const engine::Structure& structure = oracle.structure();
  const engine::Cutoff cutoff(structure, incumbent, 0);
  engine::Scheduler scheduler(oracle.make_devices().scheduled);
  while (
      scheduler.next_turn({structure, incumbent, cutoff, monitor_, options_.seed,
                           nodes_without_tree, 0, work_of_tree(structure, nodes_without_tree)})) {
  }
}

}  // namespace withstand
