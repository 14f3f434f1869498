#include "commands/evaluate/simulation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "problem/goal.hpp"
#include "support/cancel.hpp"
#include "support/platform/parallel.hpp"
#include "support/random.hpp"

namespace withstand::analysis {
namespace {

/// Each block of outcomes has its own seed, so the threads may take them in any order.
constexpr std::size_t block_size = 2048;
constexpr std::size_t outcomes_between_checks = 32;
constexpr double normal_975 = 1.959963984540054;
/// An event that is expected fewer times than this does not show in the spread.
constexpr double enough_draws = 10;
constexpr std::size_t histogram_bins = 40;

struct Sample {
  std::vector<double> costs;
  std::vector<double> unserved;
};

/// How many of the outcomes fall in each state.
std::vector<std::size_t> draw_states(const Exposure& exposure, std::size_t outcomes,
                                     std::uint64_t seed) {
  std::vector<double> ends;
  double total = 0;
  for (const State& state : exposure.states()) ends.push_back(total += state.probability);
  std::vector<std::size_t> counts(ends.size());
  Random random(seed);
  for (std::size_t k = 0; k < outcomes; ++k) {
    cancel_point(k);
    ++counts[std::ranges::upper_bound(ends, total * random.uniform()) - ends.begin()];
  }
  return counts;
}

/// Fills `count` outcomes of the sample from `first` on.
void play_state(const Exposure& exposure, std::size_t state, std::size_t first, std::size_t count,
                std::uint64_t seed, Sample& sample) {
  const std::vector<double>& risks = exposure.states()[state].failure;
  const auto losses = exposure.losses_in(state);
  std::vector<std::size_t> parts = exposure.random_parts();
  std::erase_if(parts, [&](std::size_t part) { return risks[part] == 0; });
  const double correlation = exposure.problem().correlation;
  const bool served_only = goal_of(exposure.problem()).outage == OutageMeasure::longest_trip;
  parallel_for((count + block_size - 1) / block_size, [&](std::size_t block, std::size_t) {
    const std::size_t begin = first + block * block_size;
    Random random(seed + 0x9e3779b97f4a7c15 * (begin + 1));
    std::vector<char> down(risks.size());
    std::vector<std::size_t> scratch;
    for (std::size_t k = begin; k < std::min(begin + block_size, first + count); ++k) {
      if (k % outcomes_between_checks == 0) cancel_point();
      const bool together = correlation > 0 && random.uniform() < correlation;
      const double common = together ? random.uniform() : 0;
      for (const std::size_t part : parts) {
        down[part] = (together ? common : random.uniform()) < risks[part] ? 1 : 0;
      }
      const Loss loss = losses->play(down, scratch);
      sample.costs[k] = served_only ? loss.cost : loss.cost_or_infinity();
      sample.unserved[k] = loss.unserved;
    }
  });
}

/// Summed from the first value, so that equal values give exactly that value.
double mean_of(std::span<const double> values) {
  double excess = 0;
  for (const double value : values) excess += value - values[0];
  return values[0] + excess / values.size();
}

/// The least cost that `per_mille` of the outcomes do not exceed.
double quantile(std::span<const double> sorted, std::size_t per_mille) {
  return sorted[(sorted.size() * per_mille + 999) / 1000 - 1];
}

std::vector<HistogramBin> histogram_of(std::span<const double> sorted) {
  const double least = sorted.front();
  const double usual_most = quantile(sorted, 995);
  const std::size_t even_bins = usual_most > least ? histogram_bins : 1;
  std::vector<HistogramBin> bins;
  auto counted_to = sorted.begin();
  const auto add_bin = [&](double to) {
    const auto end = std::ranges::upper_bound(sorted, to);
    bins.push_back(
        {bins.empty() ? least : bins.back().to, to, static_cast<std::size_t>(end - counted_to)});
    counted_to = end;
  };
  for (std::size_t k = 1; k <= even_bins; ++k) {
    add_bin(std::lerp(least, usual_most, static_cast<double>(k) / even_bins));
  }
  if (counted_to != sorted.end()) add_bin(sorted.back());
  return bins;
}

Simulation statistics_of(Sample sample) {
  std::vector<double>& costs = sample.costs;
  std::size_t comparisons = 0;
  std::ranges::sort(costs, [&comparisons](double a, double b) {
    cancel_point(++comparisons);
    return a < b;
  });
  const std::size_t count = costs.size();
  const double mean = mean_of(costs);
  double squares = 0;
  for (const double cost : costs) squares += (cost - mean) * (cost - mean);
  const double error = count > 1 ? std::sqrt(squares / (count - 1) / count) : infinity;
  const auto with_unserved =
      std::ranges::count_if(sample.unserved, [](double demand) { return demand > 0; });
  return {.outcomes = count,
          .mean = mean,
          .standard_error = error,
          .mean_low = std::max(0.0, mean - normal_975 * error),
          .mean_high = mean + normal_975 * error,
          .least = costs.front(),
          .median = quantile(costs, 500),
          .percentile_95 = quantile(costs, 950),
          .percentile_99 = quantile(costs, 990),
          .most = costs.back(),
          .mean_of_worst_5_percent = mean_of(std::span(costs).last((count + 19) / 20)),
          .mean_unserved_demand = mean_of(sample.unserved),
          .outcomes_with_unserved_demand = static_cast<std::size_t>(with_unserved),
          .histogram = histogram_of(costs)};
}

/// What the common draws under `rarer_than` add to the mean of all common draws.
double cost_of_rare_draws(const Exposure& exposure, double rarer_than) {
  const std::vector<double>& risks = exposure.states()[0].failure;
  Parts parts = exposure.random_parts();
  std::ranges::sort(parts, std::greater(), [&](std::size_t part) { return risks[part]; });
  std::vector<char> down(risks.size());
  std::vector<std::size_t> scratch;
  double cost = 0;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    down[parts[k]] = 1;
    const double next = k + 1 < parts.size() ? risks[parts[k + 1]] : 0;
    if (risks[parts[k]] >= rarer_than || risks[parts[k]] == next) continue;
    cost += (risks[parts[k]] - next) *
            (exposure.site_losses().play(down, scratch).cost - exposure.everyday().loss.cost);
  }
  return cost;
}

/// The expected cost that comes from failures too rare for this many outcomes.
double cost_of_rare_events(const Exposure& exposure, std::size_t outcomes) {
  const double correlation = exposure.problem().correlation;
  std::vector<double> costs(exposure.states().size());
  parallel_for(costs.size(), [&](std::size_t index, std::size_t) {
    const std::vector<double>& risks = exposure.states()[index].failure;
    const double probability = (1 - correlation) * exposure.states()[index].probability;
    if (probability == 0) return;
    const double rare = enough_draws / (outcomes * probability);
    costs[index] = probability * exposure.losses_in(index)->rare_cost(risks, rare);
  });
  if (correlation > 0) {
    costs.push_back(correlation *
                    cost_of_rare_draws(exposure, enough_draws / (outcomes * correlation)));
  }
  return std::accumulate(costs.begin(), costs.end(), 0.0);
}

}  // namespace

Simulation simulate(const Exposure& exposure, const Result& result, std::size_t outcomes,
                    std::uint64_t seed) {
  const std::vector<std::size_t> counts = draw_states(exposure, outcomes, seed);
  std::vector<std::size_t> firsts(counts.size());
  std::exclusive_scan(counts.begin(), counts.end(), firsts.begin(), std::size_t{0});
  Sample sample{std::vector<double>(outcomes), std::vector<double>(outcomes)};
  parallel_for(counts.size(), [&](std::size_t index, std::size_t) {
    if (counts[index] == 0) return;
    play_state(exposure, index, firsts[index], counts[index], seed, sample);
  });
  if (goal_of(result).counts_money) {
    for (double& cost : sample.costs) cost += result.costs.in_advance();
  }

  Simulation simulation = statistics_of(std::move(sample));
  simulation.seed = seed;
  // The exact cost only judges the interval here; no figure of the sample depends on it.
  const double exact = exact_mean(exposure.problem(), result).value_or(0);
  const double missing = exact - simulation.mean_high;
  if (missing > smallest_gap * exact) {
    const double rare = cost_of_rare_events(exposure, outcomes);
    if (rare >= missing / 2) simulation.undersampled_cost = rare;
  }
  return simulation;
}

}  // namespace withstand::analysis
