#include "goals/routed_goals.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "methods/tree_solver.hpp"
#include "models/registry.hpp"
#include "problem/rules.hpp"
#include "problem/transforms.hpp"
#include "support/cancel.hpp"
#include "support/tolerances.hpp"

namespace withstand {
namespace {

constexpr std::string_view radius_bisection = "radius-tests";

/// Coverage, and the fewest sites.
class PosedSolver final : public TreeSolver {
 public:
  using TreeSolver::TreeSolver;

 protected:
  std::shared_ptr<engine::Oracle> make_model(const Problem& asked, Monitor& monitor) override {
    return oracle_of_own_problem(goal_of(asked).counts_sites
                                     ? posed_for_count(asked, !asked.promise)
                                     : posed_for_coverage(asked),
                                 &monitor);
  }

  /// Without the sources and sites that cost the goal nothing, but do nothing either.
  engine::Selection tidied(const engine::Oracle& oracle,
                           const engine::Incumbent& best) const override {
    engine::Selection kept = best.selection();
    const double limit = std::nextafter(best.cost(), infinity);
    for (std::size_t k = kept.size(); k-- > 0 && !best.price().is_estimate();) {
      engine::Selection fewer = kept;
      std::erase(fewer, kept[k]);
      if (admits(oracle.structure(), fewer) && oracle.price(fewer, {limit}).cost < limit)
        kept = std::move(fewer);
    }
    return kept;
  }
};

/// Bisection on the distances of the pairs. Each test asks for any design within one of them.
class RadiusBisection final : public Solver {
 public:
  RadiusBisection(const Problem& problem, Aim aim, const SolveOptions& options, Monitor& monitor)
      : calm_(without_failures(problem)),
        aim_(aim),
        gap_(options.gap),
        monitor_(monitor),
        radii_{0} {
    const std::vector<std::size_t> sites = allowed_sites(problem);
    for (std::size_t i = 0; i < problem.customers.size(); ++i) {
      cancel_point(i);
      if (problem.customers[i].demand == 0) continue;
      double nearest = infinity;
      for (const std::size_t j : sites)
        nearest = std::min(nearest, radii_.emplace_back(problem.costs.distance(i, j)));
      lower_ = std::max(lower_, nearest);
    }
    std::erase_if(radii_, [&](double radius) { return radius < lower_ || radius == infinity; });
    std::ranges::sort(radii_);
  }

  Outcome best_under(const Rulebook& rules) override {
    Outcome best{.source = radius_bisection};
    completes([&] {
      if (start_) offer(*std::exchange(start_, std::nullopt), best);
      while (!best.design || !is_done(best.cost)) {
        const auto first = std::ranges::lower_bound(radii_, lower_);
        const auto end =
            std::ranges::lower_bound(radii_, best.cost * (1 - 2 * tolerance::point_rim));
        if (first >= end) break;
        if (!test(best.design ? first[(end - first) / 2] : radii_.back(), rules, best)) break;
      }
    });
    if (aim_ == Aim::proof || lower_ == infinity) best.bound = std::min(lower_, best.cost);
    return best;
  }

  void go_back_to(const Outcome& earlier) override {
    lower_ = earlier.bound.value_or(0);
    start_ = earlier.design;
  }

 private:
  bool is_done(double radius) const {
    return lower_ >= radius * (1 - tolerance::engine_gap_share * gap_) || aim_ == Aim::any_design ||
           monitor_.should_stop();
  }

  void offer(Design design, Outcome& best) const {
    design.sources.clear();
    const CancelScope never(nullptr);
    Monitor unlimited;
    const Pricing pricing = definition_of(calm_.model).price(calm_, design, &unlimited);
    const double radius =
        pricing.goal_value ? pricing.goal_value->cost : goal_of(calm_).value(calm_, design);
    if (!pricing.reason.empty() || !(radius < best.cost)) return;
    monitor_.report_design(radius, design.open);
    best.design = std::move(design);
    best.cost = radius;
  }

  /// Returns whether it has narrowed the range.
  bool test(double radius, const Rulebook& rules, Outcome& best) {
    Problem posed = posed_for_count(calm_, true);
    posed.reach = radius;
    posed.costs = posed.costs.within(radius);
    const SolveOptions options = monitor_.quiet_options();
    Monitor quiet(options);
    Outcome found = TreeSolver(posed, Aim::any_design, options, quiet).best_under(rules);
    if (found.design) {
      const double before = best.cost;
      offer(std::move(*found.design), best);
      return best.cost < before;
    }
    if (found.bound != infinity) {
      monitor_.should_stop();
      return false;
    }
    const auto next = std::ranges::upper_bound(radii_, radius);
    lower_ = next == radii_.end() ? infinity : *next;
    if (best.design) monitor_.report_bound(lower_);
    return true;
  }

  Problem calm_;
  Aim aim_;
  double gap_;
  Monitor& monitor_;
  /// In rising order.
  std::vector<double> radii_;
  double lower_ = 0;
  std::optional<Design> start_;
};

}  // namespace

bool needs_routing(const Problem& problem) {
  return problem.promise || has_feature(problem.model, Feature::capacities);
}

std::unique_ptr<Solver> make_routed_solver(const Problem& problem, Aim aim,
                                           const SolveOptions& options, Monitor& monitor) {
  return (goal_of(problem).finds_reach ? make_solver<RadiusBisection>
                                       : make_solver<PosedSolver>)(problem, aim, options, monitor);
}

}  // namespace withstand
