#include "problem/hazards.hpp"

#include <algorithm>
#include <functional>

#include <fmt/core.h>

#include "problem/parts.hpp"
#include "support/tolerances.hpp"
#include "withstand/error.hpp"

namespace withstand {
namespace {

bool is_probability(double value) { return value >= 0 && value <= 1; }

std::vector<double> own_risks(const Problem& problem) {
  std::vector<double> risks;
  risks.reserve(problem.sites.size() + problem.sources.size());
  for (const Site& site : problem.sites) risks.push_back(site.failure_probability);
  for (const SupplySource& source : problem.sources) risks.push_back(source.failure_probability);
  return risks;
}

/// Calls visit(part number, failure probability).
template <class Visit>
void for_each_risk(const Problem& problem, const Scenario& scenario, Visit visit) {
  for (const auto& [site, failure] : scenario.sites) visit(site, failure);
  for (const auto& [source, failure] : scenario.sources)
    visit(number_of_source(problem, source), failure);
}

}  // namespace

std::vector<State> states_of(const Problem& problem) {
  std::vector<State> states(problem.hazards.size() + 1, {1, own_risks(problem)});
  for (std::size_t s = 1; s < states.size(); ++s) {
    const Scenario& scenario = problem.hazards[s - 1];
    states[s].probability = scenario.probability;
    states[s].is_hazard = true;
    states[0].probability -= scenario.probability;
    for_each_risk(problem, scenario,
                  [&](std::size_t part, double failure) { states[s].failure[part] = failure; });
  }
  states[0].probability = share_left(states[0].probability);
  return states;
}

bool is_correlated(const Problem& problem) {
  const auto is_in_doubt = [](const auto& part) {
    return part.status != SiteStatus::closed && part.failure_probability > 0 &&
           part.failure_probability < 1;
  };
  return problem.correlation > 0 && (std::ranges::any_of(problem.sites, is_in_doubt) ||
                                     std::ranges::any_of(problem.sources, is_in_doubt));
}

std::vector<State> states_with_correlation(const Problem& problem,
                                           std::span<const std::uint32_t> parts) {
  std::vector<State> states = states_of(problem);
  if (problem.correlation == 0) return states;
  const std::vector<double> failure = states[0].failure;
  states[0].probability = 1 - problem.correlation;
  std::vector<double> draws{0, 1};
  for (const std::uint32_t part : parts) draws.push_back(failure[part]);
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
  const std::vector<double> own = own_risks(problem);
  std::vector<double> failures = own;
  for (const Scenario& scenario : problem.hazards) {
    for_each_risk(problem, scenario, [&](std::size_t part, double failure) {
      failures[part] += scenario.probability * (failure - own[part]);
    });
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
    std::vector<bool> named(problem.sites.size() + problem.sources.size());
    const auto is_no_site = [&](const SiteRisk& risk) { return risk.site >= problem.sites.size(); };
    bool is_sound = std::ranges::none_of(scenario.sites, is_no_site);
    for_each_risk(problem, scenario, [&](std::size_t part, double failure) {
      is_sound = is_sound && part < named.size() && !named[part] && is_probability(failure);
      if (is_sound) named[part] = true;
    });
    if (is_sound) continue;
    throw InputError(
        fmt::format("scenario {}: it must name sites of the problem, each once, with a "
                    "probability from 0 to 1; and so for its sources",
                    scenario.name));
  }
}

bool has_calm_days(const Problem& problem) {
  double others = problem.correlation;
  for (const Scenario& scenario : problem.hazards) others += scenario.probability;
  return others < 1 - tolerance::probability_sum;
}

}  // namespace withstand
