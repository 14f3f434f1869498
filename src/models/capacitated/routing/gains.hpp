#pragma once

#include <span>

#include "models/capacitated/instance.hpp"

// A site's coefficient in a Benders cut (Fischetti, Ljubić and Sinnl 2016) is a continuous
// knapsack: the most that it can gain from the clients' offers v. By duality that is
//   K(v) = min over λ ≥ 0 of  λ U + Σ_i d_i (v_i − c_i − λ)⁺,
// and any toll λ gives a valid coefficient. The best is found where two tangents meet.

namespace withstand::capacitated {

/// The arrays are by client, and padded.
struct Bids {
  std::span<const double> offers;
  const double* costs = nullptr;
  const double* demands = nullptr;
  double capacity = 0;
};

inline Bids bids_for(const Instance& instance, Index site, std::span<const double> offers) {
  return {offers, instance.costs[site].data(), instance.demands.data(), instance.capacities[site]};
}

struct Gain {
  double value = 0;
  /// The site takes all of a client whose margin v − c is above `high`, and `share` of one whose
  /// margin is above `low`.
  double low = 0;
  double high = 0;
  double share = 0;
};

double gain_at(const Bids& bids, double toll);

/// Too high by at most a share `accuracy`. `toll` is a guess.
Gain least_gain(const Bids& bids, double toll, double accuracy);

/// Σ d v
double sum_offered(const Instance& instance, std::span<const double> offers);

}  // namespace withstand::capacitated
