#include "methods/mip_method.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "lp/highs.hpp"
#include "methods/engine_methods.hpp"
#include "models/registry.hpp"
#include "models/whole_price.hpp"
#include "problem/rules.hpp"
#include "support/cancel.hpp"
#include "support/tolerances.hpp"

namespace withstand {
namespace {

struct PricedDesign {
  std::optional<Design> design;
  double cost = infinity;
};

class CheckedMip {
 public:
  CheckedMip(const Problem& problem, const Formulation& formulation, double gap, Monitor& monitor)
      : problem_(problem),
        gap_(gap),
        excess_(std::clamp(gap / 10, tolerance::mip_least_excess, tolerance::mip_most_excess)),
        monitor_(monitor),
        mip_(build_mip(formulation, problem, monitor)) {}

  Outcome run(MipDesign choice) {
    find_witness();
    double bound = solve(/*wary=*/false);
    const bool doubted = is_refuted(bound);
    if (doubted) bound = solve(/*wary=*/true);
    const bool withdrawn = is_refuted(bound);

    Outcome outcome{.design = own_.design,
                    .details = {{"variables", mip_.program.variables.size()},
                                {"constraints", mip_.program.rows.size()}}};
    if (doubted) outcome.details["refuted_bounds"] = withdrawn ? 2 : 1;
    if (!withdrawn) outcome.bound = std::min(std::max(bound, 0.0), least_cost());
    const bool keep_own = choice == MipDesign::own && own_.cost < 2 * witness_.cost && !withdrawn;
    if (witness_.cost < own_.cost * (1 - excess_) && !keep_own) {
      outcome.design = witness_.design;
      outcome.details["design_by_local_search"] = 1;
    }
    return outcome;
  }

 private:
  /// Never abandoned, as HiGHS's last design and its bound come after a stop.
  double cost_of(const Design& design) const {
    const CancelScope never(nullptr);
    const Pricing pricing = whole_price(problem_, design, &monitor_);
    return pricing.not_kept.empty() ? pricing.costs.total() : infinity;
  }

  double least_cost() const { return std::min(own_.cost, witness_.cost); }

  bool is_refuted(double bound) const { return bound > least_cost() * (1 + excess_); }

  void find_witness() {
    const SolveOptions options = monitor_.quiet_options();
    Monitor quiet(options);
    witness_.design = run_local_search(problem_, options, quiet).design;
    if (witness_.design) witness_.cost = cost_of(*witness_.design);
  }

  /// A program may undercharge a design, by its tolerances or as a relaxation, so each is priced.
  void consider(std::span<const double> values) {
    Design design = mip_.design_of(values);
    const double cost = cost_of(design);
    if (!(cost < own_.cost) || !breaches_of(problem_, design).empty()) return;
    monitor_.report_design(cost, design.open);
    own_ = {std::move(design), cost};
  }

  /// Returns HiGHS's bound.
  double solve(bool wary) {
    const auto report = [&](double bound) {
      if (!is_refuted(bound)) monitor_.report_bound(bound);
    };
    return lp::solve(mip_.program,
                     {.gap = tolerance::mip_gap_share * gap_,
                      .known_cost = least_cost(),
                      .wary = wary,
                      .on_bound = report,
                      .on_solution = [&](std::span<const double> values) { consider(values); }},
                     monitor_)
        .bound;
  }

  const Problem& problem_;
  double gap_;
  /// Costs that differ by a smaller share count as equal.
  double excess_;
  Monitor& monitor_;
  Mip mip_;
  /// The best design from HiGHS, and the one from local search.
  PricedDesign own_, witness_;
};

}  // namespace

Method mip_method(std::span<const Formulation> formulations) {
  Method method{.name = "mip", .run = run_mip};
  for (const Formulation& formulation : formulations) method.features.add(formulation.features);
  return method;
}

Outcome run_formulation(const Problem& problem, const Formulation& formulation, double gap,
                        MipDesign choice, Monitor& monitor) {
  return CheckedMip(problem, formulation, gap, monitor).run(choice);
}

Outcome run_mip(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  return run_formulation(problem, find_formulation(problem.model, options.formulation), options.gap,
                         MipDesign::cheapest, monitor);
}

}  // namespace withstand
