#include "models/capacitated/outcomes/outcomes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "support/cancel.hpp"
#include "support/tolerances.hpp"

namespace withstand::capacitated {
namespace {

using engine::Index;

constexpr double negligible_share = 1e-13;  ///< Of the objective: a sum as good as exact.
/// More are summed only until the shortfall is this share of what is allowed.
constexpr double ample_precision = 0.1;

constexpr std::size_t draws_per_outcome = 32;  ///< Of an estimate.
/// By turns, a draw's odds of failure are multiplied by these.
constexpr std::array odds_factors{1.0, 1.0, 1.0, 1.0, 2.0, 5.0, 20.0, 300.0};

class Enumerator {
 public:
  Enumerator(const Stakes& stakes, double least_harm, std::size_t most)
      : stakes_(stakes),
        least_harm_(least_harm),
        most_(most),
        order_(stakes.capacities.size()),
        harms_(order_.size()) {
    std::vector<double> highest(order_.size());
    for (const State& state : stakes.states) {
      for (std::size_t j = 0; j < highest.size(); ++j)
        highest[j] = std::max(highest[j], state.failure[j]);
    }
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, std::greater(), [&](Index j) { return highest[j]; });
    double later = 0;
    for (std::size_t k = order_.size(); k-- > 0;) {
      const double capacity = stakes.capacities[order_[k]];
      harms_[k] = std::min(stakes.highest_penalty * (capacity + later), stakes.worst_cost);
      later += highest[order_[k]] * capacity;
    }
  }

  std::optional<Enumeration> run() {
    std::vector<double> masses;
    masses.reserve(stakes_.states.size());
    for (const State& state : stakes_.states) masses.push_back(state.probability);
    if (!visit(0, std::move(masses))) return std::nullopt;
    return std::move(found_);
  }

 private:
  /// The outcomes in which, of the sites before `first`, just those of down_ are down.
  // NOLINTNEXTLINE(misc-no-recursion): as deep as sites are down
  bool visit(std::size_t first, std::vector<double> masses) {
    const std::size_t slot = found_.outcomes.size();
    if (slot == most_) return false;
    cancel_point(slot);
    found_.outcomes.push_back({down_});
    double weight = 0;
    std::vector<double> branch(masses.size());
    for (std::size_t k = first; k < order_.size(); ++k) {
      double mass = 0;
      for (std::size_t s = 0; s < masses.size(); ++s) {
        const double risk = stakes_.states[s].failure[order_[k]];
        mass += branch[s] = masses[s] * risk;
        masses[s] *= 1 - risk;
      }
      // The shares of demand must come out right too, even where nothing is at stake.
      if (mass * harms_[k] <= least_harm_ && mass * stakes_.least_objective <= least_harm_) {
        weight += mass;
        found_.left_out += mass;
        found_.shortfall += mass * harms_[k];
        continue;
      }
      down_.push_back(order_[k]);
      if (!visit(k + 1, branch)) return false;
      down_.pop_back();
    }
    found_.outcomes[slot].weight = std::accumulate(masses.begin(), masses.end(), weight);
    return true;
  }

  const Stakes& stakes_;
  double least_harm_;
  std::size_t most_;
  std::vector<Index> order_;
  /// By place in that order: the most that it adds, on average, if that site is down too and the
  /// later ones take their chances. At worst all that they serve goes unserved.
  std::vector<double> harms_;
  std::vector<Index> down_;
  Enumeration found_;
};

struct Draw {
  WeightedOutcome outcome;
  double working_capacity = 0;
  double importance = 0;
};

Draw draw(const Stakes& stakes, const State& state, double factor, Random& random) {
  Draw drawn;
  // The likelihood of the outcome under each factor, over its true one.
  std::array<double, odds_factors.size()> ratios;
  ratios.fill(1);
  for (Index j = 0; j < state.failure.size(); ++j) {
    const double risk = state.failure[j];
    const bool down = random.uniform() * (1 - risk + factor * risk) < factor * risk;
    for (std::size_t k = 0; k < ratios.size(); ++k) {
      ratios[k] *= (down ? odds_factors[k] : 1) / (1 - risk + odds_factors[k] * risk);
    }
    if (down) drawn.outcome.down.push_back(j);
    if (!down) drawn.working_capacity += stakes.capacities[j];
  }
  drawn.outcome.weight = ratios.size() / std::accumulate(ratios.begin(), ratios.end(), 0.0);
  return drawn;
}

}  // namespace

std::optional<Enumeration> enumerate_outcomes(const Stakes& stakes, std::size_t most) {
  const double allowed = tolerance::enclosure * stakes.least_objective;
  std::optional<Enumeration> best;
  for (double least_harm = ample_precision * allowed;; least_harm /= 4) {
    const bool is_ample = best && best->shortfall <= ample_precision * allowed;
    std::optional<Enumeration> finer =
        Enumerator(stakes, least_harm, is_ample ? std::min(stakes.cheap_outcomes, most) : most)
            .run();
    if (!finer) break;
    best = std::move(finer);
    if (best->shortfall <= negligible_share * stakes.least_objective) break;
  }
  return best && best->shortfall <= allowed ? std::move(best) : std::nullopt;
}

std::vector<WeightedOutcome> sample_outcomes(const Stakes& stakes, std::size_t count,
                                             Random& random) {
  // Half of the states are drawn by their probability and half evenly, so that rare ones count.
  const auto chance_of = [&](const State& state) {
    return (state.probability + 1.0 / stakes.states.size()) / 2;
  };
  std::vector<double> ends;
  ends.reserve(stakes.states.size());
  for (const State& state : stakes.states)
    ends.push_back((ends.empty() ? 0 : ends.back()) + chance_of(state));
  std::vector<Draw> draws(count * draws_per_outcome);
  double total = 0;
  for (std::size_t k = 0; k < draws.size(); ++k) {
    const State& state =
        stakes
            .states[std::ranges::lower_bound(ends, random.uniform() * ends.back()) - ends.begin()];
    Draw& drawn = draws[k] = draw(stakes, state, odds_factors[k % odds_factors.size()], random);
    drawn.outcome.weight *= state.probability / chance_of(state) / draws.size();
    const double lacking = std::max(stakes.demand - drawn.working_capacity, 0.0);
    const double stake = lacking * stakes.worst_cost / stakes.demand;
    drawn.importance =
        drawn.outcome.weight * (1 + (stake > 0 ? stake / stakes.least_objective : 0));
    total += drawn.importance;
  }
  std::ranges::stable_sort(draws, {}, &Draw::working_capacity);
  std::vector<WeightedOutcome> sample;
  const double stride = total / count;
  double ahead = random.uniform() * stride;
  for (Draw& drawn : draws) {
    ahead -= drawn.importance;
    if (ahead >= 0) continue;
    const double hits = std::ceil(-ahead / stride);
    ahead += hits * stride;
    drawn.outcome.weight *= hits * stride / drawn.importance;
    sample.push_back(std::move(drawn.outcome));
  }
  return sample;
}

}  // namespace withstand::capacitated
