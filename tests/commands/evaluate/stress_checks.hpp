#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <vector>

#include "stress/response.hpp"
#include "tests/support/property.hpp"
#include "withstand/evaluate.hpp"

// Checks of a stress test that hold for every model. All are for use inside a property.

namespace withstand::test {

inline Parts subset_of(const Parts& parts, unsigned mask) {
  Parts subset;
  for (std::size_t k = 0; k < parts.size(); ++k) {
    if (((mask >> k) & 1U) != 0) subset.push_back(parts[k]);
  }
  return subset;
}

inline void require_same_cost(double actual, double expected, const std::string& what) {
  if (actual != expected) require_close(actual, expected, what, 1e-7);
}

/// Each listed impact is right, and no set of the same size costs more than the worst.
inline void require_worst(const Problem& problem, const Result& result, Parts Outage::* kind,
                          const std::vector<Impact>& singles, const std::vector<Impact>& worst) {
  Parts parts;
  for (const Impact& single : singles) parts.push_back((single.down.*kind).at(0));
  std::vector<double> most(4, -1);
  for (unsigned mask = 1; mask < 1U << parts.size(); ++mask) {
    if (std::popcount(mask) > 3) continue;
    Outage outage;
    outage.*kind = subset_of(parts, mask);
    double& cost = most[std::popcount(mask)];
    cost = std::max(cost, impact_of(problem, result, outage).cost);
  }
  require(worst.size() + 1 == std::clamp<std::size_t>(parts.size(), 1, 3), "how many worst sets");
  if (!singles.empty()) require_same_cost(singles[0].cost, most[1], "the worst one");
  for (std::size_t k = 0; k < worst.size(); ++k) {
    require((worst[k].down.*kind).size() == k + 2, "the size of a worst set");
    require_same_cost(worst[k].cost, most[k + 2], "a worst set");
  }
  for (const auto* impacts : {&singles, &worst}) {
    for (const Impact& impact : *impacts) {
      const Impact again = impact_of(problem, result, impact.down);
      require_same_cost(impact.cost, again.cost, "an impact's cost");
      require_same_cost(impact.unserved_demand, again.unserved_demand, "its unserved demand");
    }
  }
}

/// Without hazards: the mean over every outcome, played out, is the model's own expected cost.
inline void require_outcomes_add_up(const Problem& problem, const Result& result,
                                    const Stress& stress) {
  const bool links = problem.model == Model::network;
  Parts Outage::* const kind = links ? &Outage::links : &Outage::sites;
  Parts parts;
  for (const Impact& single : links ? stress.single_link_failures : stress.single_failures) {
    parts.push_back((single.down.*kind).at(0));
  }
  double cost = result.costs.fixed + result.costs.links;
  for (unsigned mask = 0; mask < 1U << parts.size(); ++mask) {
    double probability = 1;
    for (std::size_t k = 0; k < parts.size(); ++k) {
      const double risk = links ? problem.network.links[parts[k]].failure_probability
                                : problem.sites[parts[k]].failure_probability;
      probability *= ((mask >> k) & 1U) != 0 ? risk : 1 - risk;
    }
    Outage outage;
    outage.*kind = subset_of(parts, mask);
    if (probability > 0) cost += probability * impact_of(problem, result, outage).cost;
  }
  require_close(cost, result.objective, "the mean of all outcomes");
}

inline void require_sound_stress(const Problem& problem, const Result& result) {
  if (result.status == Status::infeasible) return;
  const Stress stress = *evaluate(problem, result, {.outcomes = 0}).stress;
  require_same_cost(stress.no_failure_cost, impact_of(problem, result, {}).cost, "no failure");
  require_worst(problem, result, &Outage::sites, stress.single_failures, stress.worst_failures);
  require_worst(problem, result, &Outage::links, stress.single_link_failures,
                stress.worst_link_failures);
  if (problem.hazards.empty()) require_outcomes_add_up(problem, result, stress);
}

/// Each site open, more likely than not.
inline Design draw_design(const Problem& problem) {
  Design design;
  for (std::size_t j = 0; j < problem.sites.size(); ++j) {
    if (!one_in(4)) design.open.push_back(j);
  }
  return design;
}

}  // namespace withstand::test
