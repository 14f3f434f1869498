#include "models/at_facility/zones/zone_bound.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "support/tolerances.hpp"
#include "support/vectorised.hpp"

namespace withstand::at_facility {
namespace {

constexpr double work_of_bound = 1000;  ///< Beside its pairs.
constexpr double work_of_site = 100;    ///< For each site of its zones.
constexpr double work_of_state = 100;   ///< For each state of its tails.

WITHSTAND_VECTORISED void find_starts(std::span<const double> trips, const double* penalty_shares,
                                      double least_rest, double rest_range, double* starts,
                                      double* least) {
  for (std::size_t i = 0; i < trips.size(); ++i) {
    starts[i] = trips[i] + least_rest + penalty_shares[i] * rest_range;
    least[i] = std::min(least[i], starts[i]);
  }
}

WITHSTAND_VECTORISED void keep_two_least(std::span<const double> values, double* least,
                                         double* second) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double value = values[i];
    const double known = least[i];
    second[i] = std::min(second[i], std::max(known, value));
    least[i] = std::min(known, value);
  }
}

/// Σ demand × max(0, multiplier − start).
WITHSTAND_VECTORISED double total_saving(std::span<const double> demands, const double* multipliers,
                                         const double* starts) {
  constexpr std::size_t lanes = ZoneTables::lanes;
  std::array<double, lanes> sums{};
  for (std::size_t first = 0; first < demands.size(); first += lanes) {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const std::size_t i = first + lane;
      const double multiplier = multipliers[i];
      const double start = starts[i];
      sums[lane] += demands[i] * (multiplier - (start < multiplier ? start : multiplier));
    }
  }
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

}  // namespace

void ZoneBound::find_multipliers(const Zones& zones) {
  const std::size_t customers = tables_.demands.size();
  starts_.resize(std::max(starts_.size(), low_tails_.size() * customers));
  best_ = multipliers_ = tables_.penalties;
  std::size_t k = 0;
  for (const Zone& zone : zones) {
    in_zone_ = tables_.penalties;
    for (const Index site : zone.sites) {
      find_starts(tables_.trips_to(site), tables_.penalty_shares.data(), low_tails_[k],
                  high_tails_[k] - low_tails_[k], &starts_[k * customers], in_zone_.data());
      ++k;
    }
    for (std::size_t times = std::min<std::size_t>(zone.count, 2); times > 0; --times) {
      keep_two_least(in_zone_, best_.data(), multipliers_.data());
    }
  }
}

double ZoneBound::of(const Zones& zones) {
  tails_.load(zones);
  tails_.find(tables_.least_penalty, low_tails_);
  if (tables_.most_penalty > tables_.least_penalty) {
    tails_.find(tables_.most_penalty, high_tails_);
  } else {
    high_tails_ = low_tails_;
  }
  find_multipliers(zones);

  const std::vector<double>& demands = tables_.demands;
  in_zone_.assign(demands.size(), 0);
  double bound = total_saving(demands, multipliers_.data(), in_zone_.data());
  double magnitude = bound;
  rises_.clear();
  for (const Zone& zone : zones) {
    for (const Index site : zone.sites) {
      const double* starts = &starts_[rises_.size() * demands.size()];
      rises_.push_back(tables_.fixed_costs[site] -
                       total_saving(demands, multipliers_.data(), starts));
    }
    const std::span rises = std::span(rises_).last(zone.sites.size());
    net_costs_.resize(zone.count);
    std::ranges::partial_sort_copy(rises, net_costs_);
    for (const double net_cost : net_costs_) {
      bound += net_cost;
      magnitude += std::abs(net_cost);
    }
    for (double& rise : rises) {
      rise = std::max(0.0, rise - net_costs_.back()) * (1 - tolerance::long_sum_rounding);
    }
  }
  return bound - tolerance::long_sum_rounding * magnitude;
}

double ZoneBound::work() const {
  const double sites = rises_.size();
  return work_of_bound + sites * (work_of_site + sites + tables_.demands.size()) +
         work_of_state * tails_.states();
}

}  // namespace withstand::at_facility
