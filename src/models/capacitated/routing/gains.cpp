#include "models/capacitated/routing/gains.hpp"

#include <algorithm>
#include <numeric>

#include "support/vectorised.hpp"

namespace withstand::capacitated {
namespace {

constexpr int most_tangents = 40;  ///< In the search for a site's dual.

/// Of the convex function in the header.
struct Tangent {
  double site_dual = 0;
  double value = 0;
  double slope = 0;
  /// The highest margin, or the site dual.
  double top = 0;
};

[[gnu::always_inline]] inline Tangent tangent_at(const Profits& profits, double site_dual) {
  const Quad zero{};
  Quad gains{}, loads{}, tops{};
  for (std::size_t i = 0; i < profits.duals.size(); i += lanes) {
    const Quad margins = quad(&profits.duals[i]) - quad(profits.costs + i) - site_dual;
    const Quad demands = quad(profits.demands + i);
    const Quad positive = margins > zero ? margins : zero;
    gains += demands * positive;
    loads += margins > zero ? demands : zero;
    tops = positive > tops ? positive : tops;
  }
  return {site_dual, site_dual * profits.capacity + sum_of_lanes(gains),
          profits.capacity - sum_of_lanes(loads),
          site_dual + std::max(std::max(tops[0], tops[1]), std::max(tops[2], tops[3]))};
}

}  // namespace

WITHSTAND_VECTORISED
double gain_at(const Profits& profits, double site_dual) {
  return tangent_at(profits, site_dual).value;
}

WITHSTAND_VECTORISED
Gain least_gain(const Profits& profits, double site_dual, double accuracy) {
  Tangent right = tangent_at(profits, site_dual);
  Tangent left = right;
  if (right.slope < 0) {
    right = {left.top, left.top * profits.capacity, profits.capacity};
  } else if (site_dual > 0) {
    left = tangent_at(profits, 0);
  }
  if (left.slope >= 0) return {left.value};
  for (int step = 0; step < most_tangents; ++step) {
    const double width = right.site_dual - left.site_dual;
    const double ahead =
        (left.value - right.value + right.slope * width) / (right.slope - left.slope);
    if (left.value + left.slope * ahead >= (1 - accuracy) * std::min(left.value, right.value))
      break;
    const Tangent next = tangent_at(profits, left.site_dual + std::clamp(ahead, 0.0, width));
    (next.slope < 0 ? left : right) = next;
  }
  return {std::min(left.value, right.value), left.site_dual, right.site_dual,
          right.slope / (right.slope - left.slope)};
}

double sum_duals(const Instance& instance, std::span<const double> duals) {
  return std::inner_product(duals.begin(), duals.end(), instance.demands.begin(), 0.0);
}

}  // namespace withstand::capacitated
