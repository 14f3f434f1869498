#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>
#include <optional>

#include "covering/site_sets.hpp"
#include "models/capacitated/ascent.hpp"
#include "models/capacitated/definition.hpp"
#include "models/capacitated/outcomes/cells.hpp"
#include "models/capacitated/outcomes/expectation.hpp"
#include "models/capacitated/outcomes/merging.hpp"
#include "models/capacitated/routing/sourcing.hpp"
#include "models/capacitated/search.hpp"
#include "models/capacitated/separator.hpp"
#include "models/kit/site_structure.hpp"
#include "problem/checks.hpp"
#include "support/cancel.hpp"
#include "support/tolerances.hpp"

// The resources are the sites. The customers compete for capacity, so their cost is a single term.
#include "models/capacitated/chain/blend.hpp"
#include "models/capacitated/chain/oracle.hpp"
#include "models/capacitated/recalled_prices.hpp"
#include "models/capacitated/room.hpp"
#include "problem/supply_chain.hpp"

namespace withstand::capacitated {
namespace {

using engine::Selection;

/// Before it is priced, a design gets so many times fewer cells than a cut may.
constexpr std::size_t screening_divisor = 16;
constexpr double fixed_share_in_duals = 0.5;  ///< Of the fixed costs, in the ascent's first duals.
constexpr double final_price_factor = 1.5;    ///< Time kept back, in that of a plain sum.
constexpr double seconds_to_estimate = 10;    ///< Kept back where the outcomes are too many.
/// With fewer pairs of a customer and a site, the tree's own bound comes soon enough.
constexpr std::size_t fewest_pairs_relaxed = 50'000;

/// What split and single sourcing share.
class SitesOracle : public engine::Oracle {
 public:
  SitesOracle(const Problem& problem, Monitor* monitor)
      : Oracle(structure_of_sites(problem)),
        problem_(problem),
        monitor_(monitor != nullptr ? *monitor : unlimited_),
        instance_(problem, allowed_sites(problem)),
        merged_(sites_can_fail(problem) ? with_merged_customers(problem, instance_) : std::nullopt),
        uncapacitated_(make_uncapacitated()),
        states_(states_with_correlation(problem, sites_that_may_open(problem))) {
    std::erase_if(states_, [](const State& state) { return state.probability == 0; });
    structure_.customers = structure_.shared_terms = 1;
    bool is_free_to_run = true;
    for (std::size_t i = 0; i < instance_.customers(); ++i) {
      const double most =
          instance_.must_be_served(i) ? problem.costs.ceiling() : instance_.penalties[i];
      structure_.ceiling += instance_.demands[i] * most;
      is_free_to_run = is_free_to_run && most == 0;
    }
    structure_.ceiling *= 1 + tolerance::cost_ceiling;
    // As when sites are only counted.
    structure_.whole_numbers =
        is_free_to_run && std::ranges::all_of(problem.sites, [](const Site& site) {
          return site.fixed_cost == std::floor(site.fixed_cost);
        });
    require_room(problem, structure_);
  }

  std::unique_ptr<engine::Separator> make_separator() final {
    return make_cell_separator(instance_, merged_ ? &*merged_ : nullptr, states_,
                               make_uncapacitated(), monitor_);
  }
  std::unique_ptr<engine::SearchState> make_search(std::size_t stride) const final {
    if (stride > 1) return nullptr;
    return make_cell_search(rough_instance(), structure_, states_, uncapacitated_.get(),
                            [this](const Selection& sites) { return sample(sites).cost(); });
  }

  engine::Devices make_devices() final {
    engine::Devices devices;
    if (instance_.customers() * structure_.resources.size() >= fewest_pairs_relaxed) {
      devices.relaxation = {uncapacitated_device,
                            [this] { return without_limits().make_oracle(problem_, nullptr); }};
    }
    if (sites_can_fail(problem_) || instance_.customers() == 0) return devices;
    const auto make = [this](const Selection& start, double cost) {
      return make_ascent(start, cost);
    };
    devices.ascent = {demand_ascent, engine::AscentDevice::Role::quick, make};
    return devices;
  }

  Selection round(std::span<const double> x) const final {
    return with_room(structure_, x, Oracle::round(x));
  }

 protected:
  double fixed_cost_of(const Selection& selection) const {
    double sum = 0;
    for (const Index site : selection) sum += structure_.resources[site].cost;
    return sum;
  }

  /// A small one, which is the same from call to call.
  OutcomeSums sample(const Selection& selection) const {
    const auto is_late = [this] { return monitor_.should_stop(); };
    return Expectation(problem_, rough_instance(), selection, false).estimate(1, is_late, 0).sums;
  }

  double uncapacitated_cost(const Selection& selection) const {
    return uncapacitated_ ? uncapacitated_->cost(selection) : 0;
  }

  const Problem& problem() const { return problem_; }
  Monitor& monitor() const { return monitor_; }
  const Instance& instance() const { return instance_; }
  const Instance& rough_instance() const { return merged_ ? *merged_ : instance_; }
  std::span<const State> states() const { return states_; }

 private:
  std::unique_ptr<engine::Ascent> make_ascent(const Selection& start, double cost) const {
    const CostColumns table(instance_, start);
    Router router;
    router.route(table, std::vector<double>(start.size(), 1), {});
    router.lower_site_duals();
    // Without a part of the fixed costs the duals might all be 0, from where they grow slowly.
    std::vector<double> duals = router.duals();
    const double demand = instance_.total_demand;
    for (double& dual : duals) dual += fixed_share_in_duals * fixed_cost_of(start) / demand;
    return make_demand_ascent(instance_, structure_, problem_.single_source, duals, cost);
  }

  std::unique_ptr<engine::Oracle> make_uncapacitated() const {
    return sites_can_fail(problem_) ? without_limits().make_oracle(problem_, nullptr) : nullptr;
  }

  const Problem& problem_;
  Monitor unlimited_;
  Monitor& monitor_;
  Instance instance_;
  std::optional<Instance> merged_;
  std::unique_ptr<engine::Oracle> uncapacitated_;
  std::vector<State> states_;
};

class SplitOracle final : public SitesOracle {
 public:
  using SitesOracle::SitesOracle;

  Enclosure price(const Selection& selection, const engine::PriceQuery& query) const override {
    return recalled_.price(selection, query, [&] { return enclose(selection, query.limit); });
  }

 private:
  /// Jensen's bound rules out most designs long before their outcomes could be summed.
  Enclosure enclose(const Selection& selection, double limit) const {
    const double fixed = fixed_cost_of(selection);
    const double floor = uncapacitated_cost(selection) * (1 - tolerance::routing);
    if (floor >= limit) return Enclosure::at_least(floor);
    const CostColumns table(instance(), selection);
    std::vector<CellWorker> workers(worker_count());
    const std::vector<double> all(selection.size(), 1);
    Cells cells(table, states(), all, {}, workers);
    if (cells.stranded() > 0) return Enclosure::exactly(infinity);
    const auto least = [&] {
      return std::max((fixed + cells.value()) * (1 - tolerance::routing), floor);
    };
    const auto guess = [&] { return fixed + cells.value() + cells.likely_error(); };
    const std::size_t most =
        states().size() + most_cells(instance(), selection.size()) / screening_divisor;
    cells.refine(most, [&] {
      return least() >= limit || guess() + 3 * cells.likely_error() < limit ||
             monitor().should_stop();
    });
    if (least() < limit && cells.likely_error() == 0) cells.sharpen();
    if (cells.is_exact()) return Enclosure::between(least(), guess());
    if (least() >= limit) return Enclosure::at_least(least());

    std::optional<Enclosure> summed;
    const double started = monitor().seconds();
    runs_to_end([&] { return monitor().should_stop(); },
                [&] {
                  const Expectation expectation(problem(), instance(), selection, false);
                  const std::optional<Enumeration> outcomes = expectation.enumerate();
                  if (!outcomes) return;
                  const double cost = fixed + expectation.sum(outcomes->outcomes).cost();
                  summed = Enclosure::between(cost * (1 - tolerance::routing),
                                              cost + outcomes->shortfall);
                });
    monitor().keep_back(summed ? final_price_factor * (monitor().seconds() - started)
                               : seconds_to_estimate);
    if (summed) return *summed;
    const double judged = std::max(floor + sample(selection).excess(), least());
    return {least(), judged, infinity};
  }

  RecalledPrices recalled_;
};

class SingleSourceOracle final : public SitesOracle {
 public:
  SingleSourceOracle(const Problem& given, Monitor* clock) : SitesOracle(given, clock) {
    structure_.whole_numbers = has_whole_costs();
    if (instance().required_demand == 0) return;
    // Or the tree would try each set of sites in turn.
    const std::vector<std::size_t> all = allowed_sites(given);
    const CostColumns table(instance(), {all.begin(), all.end()});
    if (packed_sourcing(table).cost == infinity &&
        best_sourcing(table, infinity, 1 - tolerance::routing, monitor()).bound == infinity) {
      structure_.requirements.push_back({.constant = 1, .is_requirement = true});
    }
  }

  Enclosure price(const Selection& selection, const engine::PriceQuery& query) const override {
    const double fixed = fixed_cost_of(selection);
    double least = fixed;
    if (query.gap) {
      Sourcing best = best_sourcing(CostColumns(instance(), selection), query.limit - fixed,
                                    tolerance::mip_gap_share * *query.gap, monitor());
      least += best.bound;
      const std::scoped_lock lock(mutex_);
      if (best.cost < infinity) known_[selection] = std::move(best);
    }
    return Enclosure::between(least, fixed + sourcing_of(selection, query.limit - fixed).cost);
  }

  Design design(const Selection& selection) const override {
    const Sourcing sourcing = sourcing_of(selection, infinity);
    return {.open = {selection.begin(), selection.end()},
            .sources = sources_of(problem(), CostColumns(instance(), selection), sourcing)};
  }

 private:
  Sourcing sourcing_of(const Selection& selection, double limit) const {
    std::unique_lock lock(mutex_);
    if (const auto known = known_.find(selection); known != known_.end()) return known->second;
    lock.unlock();
    Sourcing guess = guess_sourcing(CostColumns(instance(), selection), limit);
    lock.lock();
    if (guess.cost < limit) known_.emplace(selection, guess);
    return guess;
  }

  bool has_whole_costs() const {
    const auto is_whole = [](double cost) {
      return cost == infinity ||
             std::abs(cost - std::round(cost)) <= tolerance::sum_rounding * cost;
    };
    bool whole = std::ranges::all_of(structure().resources, is_whole, &engine::Resource::cost);
    for (std::size_t i = 0; i < instance().customers() && whole; ++i) {
      const double demand = instance().demands[i];
      whole = (instance().must_be_served(i) || is_whole(demand * instance().penalties[i])) &&
              std::ranges::all_of(instance().costs, [&](const auto& column) {
                return column.empty() || is_whole(demand * column[i]);
              });
    }
    return whole;
  }

  mutable std::mutex mutex_;
  /// Those that were settled, and the guesses that beat their limit, which design() may ask for.
  mutable std::map<Selection, Sourcing> known_;
};

}  // namespace

std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* run) {
  if (problem.everyday_weight > 0) return make_blended_oracle(problem, run);
  if (is_chain(problem)) return make_chain_oracle(problem, run);
  if (have_ample_capacity(problem, allowed_sites(problem)))
    return without_limits().make_oracle(problem, run);
  if (problem.single_source) return std::make_unique<SingleSourceOracle>(problem, run);
  return std::make_unique<SplitOracle>(problem, run);
}

}  // namespace withstand::capacitated
