#include "models/capacitated/chain/priced_chain.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "models/capacitated/chain/partition.hpp"
#include "support/cancel.hpp"

namespace withstand::capacitated {
namespace {

// Work is in pairs of a customer and a part.
constexpr double work_of_any_outcome = 300;
constexpr double most_chain_sum = 1.5e8;
constexpr double cheap_chain_sum = 2e6;  ///< So much is summed even where less would do.
constexpr double work_of_sample = 2e7;
constexpr double passes_for_promise = 3;
constexpr std::size_t fewest_outcomes_summed = 64;  ///< However large the problem.
constexpr std::size_t outcomes_in_batch = 32;
constexpr std::size_t most_batches = 128;
constexpr std::size_t cells_for_least_objective = 4;  ///< For each part.
constexpr double policy_accuracy = 1e-11;             ///< As a share of the cost.

double work_of_outcome(const Chain& chain, std::size_t parts) {
  return (work_of_any_outcome + chain.customers() * (parts + 1.0)) *
         (chain.groups() > 0 ? passes_for_promise : 1);
}

bool has_any_floor(const Chain& chain, std::span<const Index> parts) {
  return std::ranges::any_of(
      parts, [&](Index part) { return chain.is_site(part) && chain.floors[part] > 0; });
}

/// The states whose outcomes are routed alike, as if they were all.
struct StateKind {
  std::size_t first_state = 0;
  double probability = 0;
  Stakes stakes;
};

std::vector<StateKind> kinds_of_states(const Chain& chain, std::span<const Index> parts,
                                       double least_objective) {
  const double demand = chain.instance.total_demand;
  // Demand that is lost counts for a promise even where it has no penalty.
  const double penalty = std::max(chain.highest_penalty, demand > 0 ? least_objective / demand : 0);
  Stakes stakes{
      .demand = demand,
      .highest_penalty = penalty,
      .worst_cost = penalty * demand,
      .least_objective = least_objective,
      .cheap_outcomes = std::max<std::size_t>(
          cheap_chain_sum / work_of_outcome(chain, parts.size()), fewest_outcomes_summed)};
  for (const Index part : parts)
    stakes.capacities.push_back(std::min(chain.capacities[part], demand));
  const bool hazards_differ = has_any_floor(chain, parts);
  std::map<bool, StateKind> by_hazard;
  for (std::size_t s = 0; s < chain.states.size(); ++s) {
    const State& state = chain.states[s];
    StateKind& kind =
        by_hazard.try_emplace(hazards_differ && state.is_hazard, StateKind{s, 0, stakes})
            .first->second;
    kind.probability += state.probability;
    State& own = kind.stakes.states.emplace_back(State{state.probability});
    for (const Index part : parts) own.failure.push_back(state.failure[part]);
  }
  std::vector<StateKind> kinds;
  for (auto& [is_hazard, kind] : by_hazard) {
    for (State& state : kind.stakes.states) state.probability /= kind.probability;
    kinds.push_back(std::move(kind));
  }
  return kinds;
}

ChainCell cell_of(const StateKind& kind, std::span<const Index> down, double probability) {
  ChainCell cell{kind.first_state, probability,
                 std::vector<double>(kind.stakes.capacities.size(), 1)};
  for (const Index column : down) cell.working[column] = 0;
  return cell;
}

void put_likeliest_first(ChainOutcomes& outcomes) {
  std::vector<ChainCell>& cells = outcomes.cells;
  const std::size_t likeliest =
      std::ranges::max_element(cells, {}, &ChainCell::probability) - cells.begin();
  std::swap(cells[0], cells[likeliest]);
  for (auto& batch : outcomes.batches) {
    for (auto& [cell, weight] : batch) cell = cell == 0 ? likeliest : cell == likeliest ? 0 : cell;
  }
}

/// The floors are hardest to keep with all up that can be, which a sample may miss.
WeightedOutcome fullest_outcome(const Stakes& stakes) {
  WeightedOutcome outcome{.weight = std::numeric_limits<float>::min()};
  for (Index column = 0; column < stakes.capacities.size(); ++column) {
    if (stakes.states[0].failure[column] == 1) outcome.down.push_back(column);
  }
  return outcome;
}

}  // namespace

std::optional<ChainOutcomes> all_outcomes(const Chain& chain, std::span<const Index> parts,
                                          double least_objective) {
  const auto most = std::max<std::size_t>(most_chain_sum / work_of_outcome(chain, parts.size()),
                                          2 * fewest_outcomes_summed);
  ChainOutcomes outcomes{.hazards_differ = has_any_floor(chain, parts)};
  for (const StateKind& kind : kinds_of_states(chain, parts, least_objective)) {
    const std::optional<Enumeration> found = enumerate_outcomes(kind.stakes, most);
    if (!found) return std::nullopt;
    for (const auto& [down, weight] : found->outcomes) {
      if (weight > 0) outcomes.cells.push_back(cell_of(kind, down, kind.probability * weight));
    }
    outcomes.left_out += kind.probability * found->left_out;
    if (found->shortfall > 0)
      outcomes.lost_demand += kind.probability * found->shortfall / kind.stakes.highest_penalty;
  }
  put_likeliest_first(outcomes);
  return outcomes;
}

ChainOutcomes sampled_outcomes(const Chain& chain, std::span<const Index> parts,
                               double least_objective, std::uint64_t seed, double effort) {
  const double draws = effort * work_of_sample / work_of_outcome(chain, parts.size());
  ChainOutcomes outcomes{.hazards_differ = has_any_floor(chain, parts)};
  outcomes.batches.resize(std::clamp<std::size_t>(draws / outcomes_in_batch, 2, most_batches));
  Random random(seed);
  for (const StateKind& kind : kinds_of_states(chain, parts, least_objective)) {
    const std::size_t first = outcomes.cells.size();
    std::map<std::vector<Index>, std::size_t> positions;
    double total = 0;
    for (auto& batch : outcomes.batches) {
      std::vector<WeightedOutcome> sample = sample_outcomes(kind.stakes, outcomes_in_batch, random);
      sample.push_back(fullest_outcome(kind.stakes));
      for (const auto& [down, weight] : sample) {
        const auto [entry, fresh] = positions.try_emplace(down, outcomes.cells.size());
        if (fresh) outcomes.cells.push_back(cell_of(kind, down, 0));
        outcomes.cells[entry->second].probability += weight;
        batch.emplace_back(entry->second, kind.probability * weight);
        total += weight;
      }
    }
    for (ChainCell& cell : std::span(outcomes.cells).subspan(first))
      cell.probability *= kind.probability / total;
  }
  put_likeliest_first(outcomes);
  return outcomes;
}

double least_objective_of(const Chain& chain, std::span<const Index> parts) {
  double fixed = 0;
  for (const Index part : parts) fixed += chain.fixed_costs[part];
  const auto can_fail = [&](const State& state) {
    return std::ranges::any_of(parts, [&](Index part) { return state.failure[part] > 0; });
  };
  if (std::ranges::none_of(chain.states, can_fail)) return fixed;
  std::vector<ChainFlows> workers(worker_count());
  Recourse recourse(chain, {parts.begin(), parts.end()}, {}, cells_of_states(chain, parts), workers,
                    Evidence::value_only);
  Partition(recourse).refine(chain.states.size() + cells_for_least_objective * parts.size(),
                             [] { return false; });
  // A breach, or a promise that is dear, says nothing of how finely the outcomes must be summed.
  const std::vector<double>& groups = recourse.multipliers().groups;
  const bool is_telling = !recourse.has_breach() &&
                          std::ranges::count_if(groups, [&](double multiplier) {
                            return multiplier >= recourse.support().objective().shortfall_cost / 2;
                          }) == 0;
  const double least = fixed + (is_telling ? std::max(recourse.bound(), 0.0) : 0);
  // Sites that cost nothing are still judged by the promise.
  return chain.highest_penalty == 0
             ? std::max(least, chain.usual_cost * chain.instance.total_demand)
             : least;
}

PricedChain::PricedChain(const Chain& chain, const std::vector<Index>& parts,
                         const ChainOutcomes& outcomes)
    : outcomes_(outcomes),
      workers_(worker_count()),
      recourse_(chain, parts, {}, outcomes.cells, workers_, Evidence::certificate) {
  double cost = 0;
  for (const RoutedCell& routed : recourse_.cells()) cost += routed.cell.probability * routed.cost;
  const double accuracy =
      policy_accuracy * std::max(cost, chain.usual_cost * chain.instance.total_demand);
  if (!recourse_.has_breach() || outcomes.cells.size() == 1) recourse_.keep_promise(accuracy);
  is_feasible_ = recourse_.mend_breach(accuracy);
}

Enclosure PricedChain::running_cost() const {
  const Chain& chain = recourse_.support().chain();
  const double cost = recourse_.policy_cost();
  if (!outcomes_.batches.empty()) return {0, cost, infinity};
  double multiplier = 0;
  for (const double own : recourse_.multipliers().groups) multiplier = std::max(multiplier, own);
  const double unit = std::max(chain.highest_penalty, chain.dearest_cost) + multiplier;
  // Under floors, one more failure can save.
  const double saved = has_any_floor(chain, recourse_.support().parts())
                           ? outcomes_.left_out * chain.instance.total_demand * unit
                           : 0;
  const double least = std::clamp(recourse_.bound() - saved, 0.0, cost);
  // A breach that is left is one that no cost could mend, nor any bound prove.
  if (recourse_.has_breach()) return Enclosure::at_least(least);
  return {least, cost,
          std::max(cost, recourse_.bound()) +
              outcomes_.lost_demand * (chain.highest_penalty + multiplier)};
}

// A ratio estimator on the Lagrangian values, with the error from the spread of the batches.
std::optional<double> PricedChain::standard_error() const {
  if (outcomes_.batches.empty()) return std::nullopt;
  double mean = 0;
  for (const RoutedCell& routed : recourse_.cells()) mean += routed.cell.probability * routed.value;
  double squares = 0;
  double total = 0;
  for (const auto& batch : outcomes_.batches) {
    double excess = 0;
    for (const auto& [cell, weight] : batch) {
      excess += weight * (recourse_.cells()[cell].value - mean);
      total += weight;
    }
    squares += excess * excess;
  }
  const auto count = static_cast<double>(outcomes_.batches.size());
  return std::sqrt(squares * count / (count - 1)) / total;
}

void PricedChain::play(const ChainCell& outcome, ChainFlows& flows,
                       const std::function<void(double)>& visit, double extra_room) const {
  const Support& support = recourse_.support();
  const Policy& policy = recourse_.policy();
  const auto is_hazard = [&](const ChainCell& cell) {
    return support.chain().states[cell.state].is_hazard && outcomes_.hazards_differ;
  };
  if (policy.master && policy.master->working == outcome.working &&
      is_hazard(*policy.master) == is_hazard(outcome)) {
    flows.route(support, outcome, recourse_.multipliers(), {policy.master_targets}, extra_room);
    return visit(1);
  }
  for (const auto& [share, guess] : policy.mix) {
    flows.route(support, outcome, guess, {}, extra_room);
    visit(share);
  }
}

}  // namespace withstand::capacitated
