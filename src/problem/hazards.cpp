#include "problem/hazards.hpp"

#include <algorithm>
#include <functional>

#include <fmt/core.h>

#include "support/tolerances.hpp"
#include "withstand/error.hpp"

namespace withstand {
namespace {

bool is_probability(double value) { return value >= 0 && value <= 1; }

}  // namespace

std::vector<State> states_of(const Problem& problem) {
  State ordinary{.probability = 1};
  for (const Site& site : problem.sites) ordinary.failure.push_back(site.failure_probability);
  std::vector<State> states(problem.hazards.size() + 1, ordinary);
  for (std::size_t s = 1; s < states.size(); ++s) {
    const Scenario& scenario = problem.hazards[s - 1];
    states[s].probability = scenario.probability;
    states[0].probability -= scenario.probability;
    for (const SiteRisk& risk : scenario.sites) {
      states[s].failure[risk.site] = risk.failure_probability;
    }
  }
  states[0].probability = share_left(states[0].probability);
  return states;
}

bool is_correlated(const Problem& problem) {
  return problem.correlation > 0 && std::ranges::any_of(problem.sites, [](const Site& site) {
           return site.status != SiteStatus::closed && site.failure_probability > 0 &&
                  site.failure_probability < 1;
         });
}

std::vector<State> states_with_correlation(const Problem& problem,
                                           std::span<const std::uint32_t> sites) {
  std::vector<State> states = states_of(problem);
  if (problem.correlation == 0) return states;
  const std::vector<double> failure = states[0].failure;
  states[0].probability = 1 - problem.correlation;
  std::vector<double> draws{0, 1};
  for (const std::uint32_t site : sites) draws.push_back(failure[site]);
  std::ranges::sort(draws, std::greater());
  for (std::size_t k = 1; k < draws.size(); ++k) {
    const double width = draws[k - 1] - draws[k];
    if (width == 0) continue;
    State& state = states.emplace_back(State{problem.correlation * width});
    for (const double q : failure)
      state.failure.push_back(std::clamp((q - draws[k]) / width, 0.0, 1.0));
  }
  return states;
}

std::vector<double> marginal_failures(const Problem& problem) {
  std::vector<double> failures;
  failures.reserve(problem.sites.size());
  for (const Site& site : problem.sites) failures.push_back(site.failure_probability);
  for (const Scenario& scenario : problem.hazards) {
    for (const auto& [site, failure] : scenario.sites) {
      failures[site] += scenario.probability * (failure - problem.sites[site].failure_probability);
    }
  }
  for (double& failure : failures) failure = std::clamp(failure, 0.0, 1.0);
  return failures;
}

void validate_hazards(const Problem& problem) {
  double total = 0;
  for (const Scenario& scenario : problem.hazards) {
    total += scenario.probability;
    if (!is_probability(scenario.probability) || total > 1 + tolerance::probability_sum) {
      throw InputError(
          fmt::format("scenario {}: probabilities must not be negative, nor add up to more than 1",
                      scenario.name));
    }
    std::vector<bool> named(problem.sites.size());
    for (const auto& [site, failure] : scenario.sites) {
      if (site >= named.size() || named[site] || !is_probability(failure)) {
        throw InputError(
            fmt::format("scenario {}: it must name sites of the problem, each once, with a "
                        "probability from 0 to 1",
                        scenario.name));
      }
      named[site] = true;
    }
  }
}

}  // namespace withstand
