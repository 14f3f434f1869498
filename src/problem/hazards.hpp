#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "support/tolerances.hpp"
#include "withstand/problem.hpp"

namespace withstand {

/// A state of the world. Within it, sites and sources fail independently.
struct State {
  double probability = 0;
  /// By part number (parts.hpp).
  std::vector<double> failure;
  bool is_hazard = false;
};

/// What is left of 1 after taking probabilities from it, without the rounding error.
inline double share_left(double remainder) {
  return remainder < tolerance::probability_remainder ? 0 : remainder;
}

/// The ordinary state, whose probability may be 0, and then each scenario in its order.
std::vector<State> states_of(const Problem& problem);

/// Whether Problem::correlation changes anything: some part that may open can both fail and work.
bool is_correlated(const Problem& problem);

/// states_of(), with the common draw of a correlation as further states: one for each set of
/// `parts` that it takes down. Any other part has its mean there.
std::vector<State> states_with_correlation(const Problem& problem,
                                           std::span<const std::uint32_t> parts);

/// By part number: the probability of failing, over all states.
std::vector<double> marginal_failures(const Problem& problem);

/// Throws InputError on a scenario that is meaningless.
void validate_hazards(const Problem& problem);

/// Whether the scenarios and the correlation leave the ordinary state any probability.
bool has_calm_days(const Problem& problem);

}  // namespace withstand
