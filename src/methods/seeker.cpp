#include "models/seeker.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "covering/site_oracle.hpp"
#include "engine/incumbent.hpp"
#include "engine/rules/ruled_oracle.hpp"
#include "engine/search/local_search.hpp"
#include "engine/tree/branch_and_cut.hpp"
#include "engine/tuning.hpp"
#include "goals/coverage_oracle.hpp"
#include "goals/covers.hpp"
#include "methods/priced_budget.hpp"
#include "models/registry.hpp"

namespace withstand {
namespace {

using engine::Index;
using engine::Selection;

/// Alone, a model's own heuristic gets the time that it would have beside a tree of so many nodes.
constexpr std::size_t nodes_explored_alone = 300;

class OracleSeeker final : public Seeker {
 public:
  OracleSeeker(const Problem& problem, Aim aim, const SolveOptions& options, Monitor& monitor)
      : problem_(problem), aim_(aim), options_(options), monitor_(monitor) {}

  Outcome best_under(const Rulebook& rules) override {
    const std::shared_ptr<engine::Oracle> oracle = oracle_under(rules);
    if (is_plainly_impossible(oracle->structure())) return {.bound = infinity};
    engine::Incumbent incumbent(*oracle, monitor_);
    if (!first_ && prices_budget()) {
      price_budget(problem_, oracle->structure().ceiling, aim_ == Aim::any_design, options_.seed,
                   incumbent, legacy_, monitor_);
      if (legacy_.bound > 2 * oracle->structure().ceiling + 1) return {.bound = infinity};
    }
    if ((!rules.is_empty() || problem_.reach) && !find_start(rules, *oracle, incumbent)) {
      return {.bound = infinity};
    }
    Outcome outcome = aim_ == Aim::proof ? prove(*oracle, incumbent) : search(*oracle, incumbent);
    if (incumbent.found()) {
      const Selection best =
          problem_.goal == Goal::coverage ? trimmed(*oracle, incumbent) : incumbent.selection();
      outcome.design = oracle->design(best);
      if (!first_) first_ = best;
    }
    // An oracle that has met a stop may have given up on exact prices for good.
    if (monitor_.stopped_by()) model_.reset();
    return outcome;
  }

 private:
  bool prices_budget() const {
    return problem_.budget && has_feature(problem_.model, Feature::link_design);
  }

  engine::Legacy* legacy() {
    return problem_.alternatives > 1 || prices_budget() ? &legacy_ : nullptr;
  }

  std::shared_ptr<engine::Oracle> oracle_under(const Rulebook& rules) {
    if (problem_.goal == Goal::fewest_sites) {
      const engine::Structure covering = covering_structure(problem_, rules);
      return with_rules(make_site_oracle(covering), covering);
    }
    if (model_) {
      model_->reopen();
    } else if (problem_.goal == Goal::coverage) {
      model_ = make_coverage_oracle(problem_, monitor_);
    } else {
      model_ = definition_of(problem_.model).oracle_for_run(problem_, monitor_);
    }
    if (rules.is_empty()) return model_;
    return with_rules(model_, rules.applied_to(model_->structure()));
  }

  /// Under rules a descent may end without a design. One that heeds only the rules is then found
  /// first, by means that suit that. False if there is none.
  bool find_start(const Rulebook& rules, const engine::Oracle& oracle,
                  engine::Incumbent& incumbent) {
    engine::LocalSearch search(oracle, monitor_, options_.seed);
    if (first_) {
      search.allow_giving_up();
      incumbent.offer(search.descend(*first_, search.all_candidates()));
    } else if (rules.standards().empty() || problem_.goal == Goal::fewest_sites) {
      // It would take many dear moves to meet a standard from a random start.
      incumbent.offer(search.first_design());
    }
    if (incumbent.found() || problem_.goal == Goal::fewest_sites) return true;
    const Verdict verdict = keep_rules(rules.for_sites(rows_of_required_service(problem_)), {},
                                       options_.seed, monitor_);
    if (!verdict.sites) return !verdict.impossible;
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
    incumbent.offer(search.descend(start, search.all_candidates(), engine::tuning::first_sweeps));
    return true;
  }

  Outcome prove(engine::Oracle& oracle, engine::Incumbent& incumbent) {
    const engine::Proof proof = engine::branch_and_cut(oracle, incumbent, monitor_, options_.gap,
                                                       options_.seed, engine::none, legacy());
    return {.bound = proof.bound, .details = {{"nodes", proof.nodes}, {"rounds", proof.rounds}}};
  }

  Outcome search(engine::Oracle& oracle, engine::Incumbent& incumbent) {
    if (aim_ == Aim::good_design) iterate_local_search(oracle, incumbent);
    if (incumbent.found() || (aim_ == Aim::good_design && monitor_.should_stop())) return {};
    // Where feasibility is itself the puzzle, only the tree can find a design or show there is
    // none.
    const double bound = engine::branch_and_cut(oracle, incumbent, monitor_, 1, options_.seed,
                                                engine::none, legacy())
                             .bound;
    return bound == infinity ? Outcome{.bound = infinity} : Outcome();
  }

  void iterate_local_search(engine::Oracle& oracle, engine::Incumbent& incumbent) {
    engine::LocalSearch search(oracle, monitor_, options_.seed);
    for (std::size_t failures = 0; failures < engine::tuning::shakes_in_vain;) {
      const Selection start =
          incumbent.found() ? search.shaken(incumbent.selection(),
                                            engine::tuning::fewest_sites_shaken + failures / 2)
                            : search.random_start();
      failures = incumbent.offer(search.descend(start, search.all_candidates())) ? 0 : failures + 1;
      if (monitor_.should_stop()) return;
    }
    oracle.explore({oracle.structure(), options_.seed, nodes_explored_alone}, incumbent, monitor_);
  }

  /// Where sites cost nothing, a design may hold some that do nothing. The dearest go first.
  Selection trimmed(const engine::Oracle& oracle, const engine::Incumbent& incumbent) const {
    Selection kept = incumbent.selection();
    if (kept.size() <= oracle.structure().fewest_sites) return kept;
    const std::unique_ptr<engine::SearchState> state = oracle.make_search();
    state->load(kept);
    Selection idle = kept;
    std::erase_if(idle, [&](Index site) { return state->drop_change(site) > 0; });
    std::ranges::stable_sort(idle, std::greater(),
                             [&](Index site) { return problem_.sites[site].fixed_cost; });
    for (const Index site : idle) {
      Selection fewer = kept;
      std::erase(fewer, site);
      if (admits(oracle.structure(), fewer) && oracle.cost(fewer) <= incumbent.cost()) kept = fewer;
    }
    return kept;
  }

  const Problem& problem_;
  Aim aim_;
  const SolveOptions& options_;
  Monitor& monitor_;
  std::shared_ptr<engine::Oracle> model_;
  engine::Legacy legacy_;
  /// The search for each alternative starts from it.
  std::optional<Selection> first_;
};

}  // namespace

std::unique_ptr<Seeker> make_oracle_seeker(const Problem& problem, Aim aim,
                                           const SolveOptions& options, Monitor& monitor) {
  return std::make_unique<OracleSeeker>(problem, aim, options, monitor);
}

}  // namespace withstand
