#include "methods/priced_budget.hpp"

#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "engine/rules/ruled_oracle.hpp"
#include "engine/scheduler.hpp"
#include "engine/search/local_search.hpp"
#include "models/registry.hpp"
#include "models/rules/rulebook.hpp"
#include "support/tolerances.hpp"

namespace withstand {
namespace {

constexpr std::size_t most_prices = 12;  ///< Values of λ tried, with a root each.
constexpr double price_factor = 4;       ///< Of 1 + λ, until a design fits.
constexpr double hard_price = 256;       ///< At this 1 + λ little but the building counts.
constexpr double root_gap = 1e-4;        ///< Asked of each of those roots.

/// A design's building cost, and the rest of its cost.
struct CostParts {
  double built = 0;
  double rest = 0;
};

/// The problem without its budget, and with all building so many times as dear.
class Dearer {
 public:
  Dearer(Problem problem, double factor, const Monitor& monitor)
      : problem_(std::move(problem)), monitor_(monitor.quiet_options()) {
    problem_.budget.reset();
    for (Site& site : problem_.sites) site.fixed_cost *= factor;
    for (Link& link : problem_.network.links) link.build_cost *= factor;
    oracle_ = definition_of(problem_.model).make_oracle(problem_, &monitor_);
    if (const Rulebook rules(problem_); !rules.is_empty()) {
      oracle_ = with_rules(oracle_, rules.applied_to(oracle_->structure()));
    }
  }

  engine::Oracle& oracle() { return *oracle_; }
  Monitor& monitor() { return monitor_; }

 private:
  Problem problem_;
  Monitor monitor_;
  std::shared_ptr<engine::Oracle> oracle_;
};

/// Quick descents at rising prices, so that there is a design long before the roots are solved.
void descend_until_it_fits(const Problem& problem, std::uint64_t seed, engine::Incumbent& incumbent,
                           const Monitor& monitor) {
  std::optional<engine::Selection> design;
  double factor = 1;
  while (factor <= hard_price && !incumbent.found()) {
    Dearer dearer(problem, std::exchange(factor, factor * price_factor), monitor);
    engine::LocalSearch search(dearer.oracle(), dearer.monitor(), seed);
    design = design ? search.descend(*design, search.all_candidates()) : search.first_design();
    incumbent.offer(*design, budget_device);
  }
}

}  // namespace

void price_budget(const Problem& problem, double ceiling, bool any_will_do, std::uint64_t seed,
                  engine::Incumbent& incumbent, engine::WarmStart& warm_start, Monitor& monitor) {
  monitor.devices().take_turn(budget_device);
  descend_until_it_fits(problem, seed, incumbent, monitor);
  if (any_will_do && incumbent.found()) return;
  const double budget = problem.budget.value_or(infinity) * (1 + tolerance::rule);
  std::optional<CostParts> over, under;
  double factor = any_will_do ? hard_price : 1;
  for (std::size_t k = 0; k < most_prices && budget < infinity && !monitor.should_stop(); ++k) {
    Dearer dearer(problem, factor, monitor);
    engine::Oracle& oracle = dearer.oracle();
    Monitor& quiet = dearer.monitor();
    engine::Incumbent own(oracle, quiet);
    engine::WarmStart left;
    const double relaxed = branch_and_cut(oracle, own, quiet, root_gap, seed, 1, &left).bound.value;
    monitor.devices().add_work(budget_device, work_of_tree(oracle.structure(), 0));
    if (!own.found()) return;
    incumbent.offer(own.selection(), budget_device);
    left.bound = {relaxed * (1 - tolerance::long_sum_rounding) - (factor - 1) * budget,
                  budget_device};
    if (warm_start.bound < left.bound) warm_start = std::move(left);
    if (warm_start.bound.value > 2 * ceiling + 1 || (any_will_do && incumbent.found())) return;

    double paid = 0;
    for (const engine::Index r : own.selection()) paid += oracle.structure().resources[r].cost;
    const CostParts parts{paid / factor, own.cost() - paid};
    (parts.built > budget ? over : under) = parts;
    if (!over) return;
    // Where the two designs cost the same, a third is most likely to come between them.
    const double next =
        under ? (under->rest - over->rest) / (over->built - under->built) : factor * price_factor;
    if (!(next > 1) || std::abs(next - factor) <= root_gap * factor) return;
    factor = next;
  }
}

}  // namespace withstand
