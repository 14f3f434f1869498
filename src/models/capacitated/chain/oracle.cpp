#include "models/capacitated/chain/oracle.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "engine/master/separation.hpp"
#include "engine/search/design_finder.hpp"
#include "engine/tuning.hpp"
#include "models/capacitated/chain/cuts.hpp"
#include "models/capacitated/chain/partition.hpp"
#include "models/capacitated/chain/priced_chain.hpp"
#include "models/capacitated/chain/search.hpp"
#include "models/capacitated/recalled_prices.hpp"
#include "models/capacitated/room.hpp"
#include "models/kit/site_structure.hpp"
#include "problem/parts.hpp"
#include "problem/supply_chain.hpp"
#include "support/cancel.hpp"
#include "support/tolerances.hpp"

namespace withstand::capacitated {
namespace {

/// A fractional point gets so many times fewer cells, and so does a design before it is priced.
constexpr std::size_t fractional_cell_divisor = 8;
constexpr std::size_t screening_cell_divisor = 8;
constexpr double promise_share_of_accuracy = 0.3;  ///< The rest is for the cells.
constexpr double screening_accuracy = 1e-5;        ///< Of the promise, as a share of the limit.
constexpr double judging_effort = 0.1;             ///< Of the sample that a design is judged by.
constexpr double mild_shortfall_cost = 2;          ///< In mean costs of a unit of demand.
constexpr double chain_price_factor = 3;           ///< Time kept back, in that of a plain sum.

class ChainSeparator final : public engine::Separator {
 public:
  ChainSeparator(const Chain& chain, std::span<const Index> parts, Monitor& monitor)
      : chain_(chain), parts_(parts), monitor_(monitor), workers_(worker_count()) {}

  bool separate(std::size_t /*term*/, const engine::Query& query, engine::Cut& cut) override {
    std::vector<Index> candidates;
    std::vector<Index> support;
    std::vector<double> shares;
    for (const Index part : parts_) {
      if (query.refuses(part)) continue;
      candidates.push_back(part);
      // The floors' cut takes a source that every design has as whole.
      const bool is_sure = !chain_.is_site(part) && chain_.is_optional_source[part] == 0;
      if (query.x[part] == 0 && !is_sure) continue;
      support.push_back(part);
      shares.push_back(is_sure ? 1 : query.x[part]);
    }
    const bool whole = query.enough < infinity && engine::is_whole(shares);
    const double mild = engine::is_whole(shares) ? infinity : mild_multiplier(query);
    Recourse recourse(chain_, support, std::move(shares), cells_of_states(chain_, support),
                      workers_, Evidence::duals, {}, mild);
    const auto is_broken = [&] {
      return mild < infinity ? recourse.breaks_a_cell() : recourse.has_breach();
    };
    const double accuracy = promise_share_of_accuracy * query.accuracy;
    const auto sharpen = [&] {
      refine(recourse, query, whole, is_broken);
      if (!is_broken())
        recourse.keep_promise(whole ? accuracy / 100 : accuracy, whole ? query.enough : infinity);
    };
    sharpen();
    cut = cut_of(recourse, candidates);
    if (!recourse.has_breach()) return true;
    // The mild charge will do if it makes the point dear, or if it is small.
    if (!is_broken() &&
        (recourse.bound() > query.theta || mild * recourse.shortfall() < query.accuracy))
      return true;

    const bool is_feasible = recourse.mend_breach(accuracy);
    if (is_feasible) sharpen();
    engine::Cut other = cut_of(recourse, candidates);
    if (!is_feasible) {
      // Each floor and each group may be missed by a little.
      other.constant -= (support.size() + chain_.groups()) * tolerance::chain_breach *
                        chain_.instance.total_demand;
      other = engine::as_requirement(std::move(other));
    }
    if (is_feasible || engine::value_at(other, query.x) > least_requirement) cut = std::move(other);
    return true;
  }

 private:
  void refine(Recourse& recourse, const engine::Query& query, bool whole,
              const std::function<bool()>& is_broken) const {
    Partition partition(recourse);
    const auto suffices = [&] {
      const double error = partition.likely_error();
      const double violation = recourse.bound() - query.theta;
      if (monitor_.should_stop() || is_broken()) return true;
      if (whole) return recourse.bound() > query.enough && error <= violation;
      return error < query.accuracy || (violation < infinity && error < violation);
    };
    const std::size_t most = most_chain_cells(chain_, recourse.support().parts().size());
    partition.refine(whole ? most : chain_.states.size() + most / fractional_cell_divisor,
                     suffices);
  }

  /// Any multiplier of the promise gives a valid cut. Where a fractional point falls short, one of
  /// the size of the costs tells the master far more than a proof that it is infeasible.
  double mild_multiplier(const engine::Query& query) const {
    double cutoff = query.enough;
    for (const Index part : parts_) cutoff += query.x[part] * chain_.fixed_costs[part];
    if (chain_.groups() == 0 || !(cutoff > 0)) return infinity;
    return mild_shortfall_cost * cutoff / chain_.instance.total_demand;
  }

  /// The master would sooner pay for a smaller breach than mend it.
  static constexpr double least_requirement = 1e-4;

  const Chain& chain_;
  std::span<const Index> parts_;
  Monitor& monitor_;
  std::vector<ChainFlows> workers_;
};

class ChainOracle final : public engine::Oracle {
 public:
  ChainOracle(const Problem& problem, Monitor* monitor)
      : Oracle(structure_of_sites(problem)),
        monitor_(monitor != nullptr ? *monitor : unlimited_),
        parts_(parts_that_may_open(problem)),
        chain_(problem, parts_),
        has_rules_(problem.budget || !problem.one_per.empty() || !problem.rules.empty() ||
                   problem.alternatives > 1) {
    structure_.customers = structure_.shared_terms = 1;
    const Instance& instance = chain_.instance;
    structure_.ceiling +=
        instance.total_demand * std::max(chain_.dearest_cost, chain_.highest_penalty);
    structure_.ceiling *= 1 + tolerance::cost_ceiling;
    structure_.whole_numbers = chain_.dearest_cost == 0 && chain_.highest_penalty == 0 &&
                               std::ranges::all_of(chain_.fixed_costs, [](double cost) {
                                 return cost == std::floor(cost);
                               });
    require_room(problem, structure_);
  }

  Enclosure price(const engine::Selection& selection,
                  const engine::PriceQuery& query) const override {
    return recalled_.price(selection, query, [&] { return enclose(selection, query.limit); });
  }

  std::unique_ptr<engine::Separator> make_separator() override {
    return std::make_unique<ChainSeparator>(chain_, parts_, monitor_);
  }

  std::unique_ptr<engine::SearchState> make_search(std::size_t stride) const override {
    return stride > 1 ? nullptr : make_chain_search(chain_, structure_, parts_, has_rules_);
  }

  engine::Selection round(std::span<const double> x) const override {
    return with_room(structure_, x, Oracle::round(x));
  }

 private:
  /// Jensen's bound, which rules out most designs long before their outcomes could be summed.
  double screened(const engine::Selection& selection, double limit) const {
    std::vector<ChainFlows> workers(worker_count());
    Recourse recourse(chain_, selection, {}, cells_of_states(chain_, selection), workers,
                      Evidence::duals);
    Partition partition(recourse);
    partition.refine(
        chain_.states.size() + most_chain_cells(chain_, selection.size()) / screening_cell_divisor,
        [&] {
          return recourse.bound() >= limit ||
                 recourse.bound() + 3 * partition.likely_error() < limit || monitor_.should_stop();
        });
    if (limit < infinity) recourse.keep_promise(screening_accuracy * limit, limit);
    const engine::Cut cut = cut_of(recourse, selection);
    double bound = cut.constant;
    for (const engine::Term& term : cut.terms) bound -= term.weight;
    return std::max(bound, 0.0);
  }

  Enclosure enclose(const engine::Selection& selection, double limit) const {
    double fixed = 0;
    for (const Index part : selection) fixed += chain_.fixed_costs[part];
    if (fixed >= limit) return Enclosure::at_least(fixed);
    const double least = fixed + screened(selection, limit - fixed) * (1 - tolerance::routing);
    if (least >= limit) return Enclosure::at_least(least);

    const auto price_over = [&](const ChainOutcomes& outcomes) {
      const PricedChain priced(chain_, selection, outcomes);
      const bool is_sample = !outcomes.batches.empty();
      if (!priced.is_feasible())
        return is_sample ? Enclosure::at_least(least) : Enclosure::exactly(infinity);
      const Enclosure running = priced.running_cost();
      const double cost = std::max(fixed + running.cost, is_sample ? least : 0);
      return Enclosure{
          std::min(std::max(fixed + running.least * (1 - tolerance::routing), least), cost), cost,
          fixed + running.most};
    };
    const double started = monitor_.seconds();
    const double scale = least_objective_of(chain_, selection);
    const std::optional<ChainOutcomes> outcomes = all_outcomes(chain_, selection, scale);
    if (outcomes && outcomes->cells.size() == 1) return price_over(*outcomes);
    std::optional<Enclosure> summed;
    if (outcomes)
      runs_to_end([&] { return monitor_.should_stop(); }, [&] { summed = price_over(*outcomes); });
    if (!summed) summed = price_over(sampled_outcomes(chain_, selection, scale, 1, judging_effort));
    monitor_.keep_back(chain_price_factor * (monitor_.seconds() - started) /
                       (outcomes ? 1 : judging_effort));
    return *summed;
  }

  Monitor unlimited_;
  Monitor& monitor_;
  std::vector<Index> parts_;
  Chain chain_;
  bool has_rules_;
  RecalledPrices recalled_;
};

}  // namespace

std::unique_ptr<engine::Oracle> make_chain_oracle(const Problem& problem, Monitor* run) {
  return std::make_unique<ChainOracle>(problem, run);
}

}  // namespace withstand::capacitated
