#include "models/capacitated/routing/gains.hpp"

#include <algorithm>
#include <numeric>

#include "support/vectorised.hpp"

namespace withstand::capacitated {
namespace {

constexpr int most_tangents = 40;

/// Of the convex function in the header.
struct Tangent {
  double toll = 0;
  double value = 0;
  double slope = 0;
  /// The highest margin, or the toll.
  double top = 0;
};

[[gnu::always_inline]] inline Tangent tangent_at(const Bids& bids, double toll) {
  const Quad zero{};
  Quad gains{}, loads{}, tops{};
  for (std::size_t i = 0; i < bids.offers.size(); i += lanes) {
    const Quad margins = quad(&bids.offers[i]) - quad(bids.costs + i) - toll;
    const Quad demands = quad(bids.demands + i);
    const Quad positive = margins > zero ? margins : zero;
    gains += demands * positive;
    loads += margins > zero ? demands : zero;
    tops = positive > tops ? positive : tops;
  }
  return {toll, toll * bids.capacity + sum_of_lanes(gains), bids.capacity - sum_of_lanes(loads),
          toll + std::max(std::max(tops[0], tops[1]), std::max(tops[2], tops[3]))};
}

}  // namespace

WITHSTAND_VECTORISED
double gain_at(const Bids& bids, double toll) { return tangent_at(bids, toll).value; }

WITHSTAND_VECTORISED
Gain least_gain(const Bids& bids, double toll, double accuracy) {
  Tangent right = tangent_at(bids, toll);
  Tangent left = right;
  if (right.slope < 0) {
    right = {left.top, left.top * bids.capacity, bids.capacity};
  } else if (toll > 0) {
    left = tangent_at(bids, 0);
  }
  if (left.slope >= 0) return {left.value};
  for (int step = 0; step < most_tangents; ++step) {
    const double width = right.toll - left.toll;
    const double ahead =
        (left.value - right.value + right.slope * width) / (right.slope - left.slope);
    if (left.value + left.slope * ahead >= (1 - accuracy) * std::min(left.value, right.value))
      break;
    const Tangent next = tangent_at(bids, left.toll + std::clamp(ahead, 0.0, width));
    (next.slope < 0 ? left : right) = next;
  }
  return {std::min(left.value, right.value), left.toll, right.toll,
          right.slope / (right.slope - left.slope)};
}

double sum_offered(const Instance& instance, std::span<const double> offers) {
  return std::inner_product(offers.begin(), offers.end(), instance.demands.begin(), 0.0);
}

}  // namespace withstand::capacitated
