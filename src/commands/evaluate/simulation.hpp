#pragma once

#include <cstddef>
#include <cstdint>

#include "commands/evaluate/exposure.hpp"

// Monte Carlo simulation (Metropolis and Ulam 1949) of N independent outcomes. The 95% interval is
//   mean ± 1.96 s / √N.

namespace withstand::analysis {

/// Every outcome's cost is kept, for the percentiles.
inline constexpr std::size_t most_outcomes = 50'000'000;

/// Draws a state and then each part's fate, or under correlation perhaps one for all, and plays
/// that out, `outcomes` times. It can be cancelled, but not cut short: the states are played in
/// turn, so a part is no fair sample.
Simulation simulate(const Exposure& exposure, const Result& result, std::size_t outcomes,
                    std::uint64_t seed);

}  // namespace withstand::analysis
