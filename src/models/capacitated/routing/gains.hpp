#pragma once

#include <span>

#include "models/capacitated/instance.hpp"

// A site's coefficient in a Benders cut (Fischetti, Ljubić and Sinnl 2016) is a continuous
// knapsack: the most that it can gain from the customers' duals v. By duality that is
//   K(v) = min over λ ≥ 0 of  λ U + Σ_i d_i (v_i − c_i − λ)⁺,
// and any site dual λ gives a valid coefficient. The best is found where two tangents meet.

namespace withstand::capacitated {

/// The arrays are by customer, and padded.
struct Profits {
  std::span<const double> duals;
  const double* costs = nullptr;
  const double* demands = nullptr;
  double capacity = 0;
};

inline Profits profits_for(const Instance& instance, Index site, std::span<const double> duals) {
  return {duals, instance.costs[site].data(), instance.demands.data(), instance.capacities[site]};
}

struct Gain {
  double value = 0;
  /// The site takes all of a customer whose margin v − c is above `high`, and `share` of one whose
  /// margin is above `low`.
  double low = 0;
  double high = 0;
  double share = 0;
};

double gain_at(const Profits& profits, double site_dual);

/// Too high by at most a share `accuracy`. `site_dual` is a guess.
Gain least_gain(const Profits& profits, double site_dual, double accuracy);

/// Σ d v
double sum_duals(const Instance& instance, std::span<const double> duals);

}  // namespace withstand::capacitated
