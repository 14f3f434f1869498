#include "commands/estimate/placement/medians.hpp"

#include <algorithm>
#include <cmath>

#include "commands/estimate/placement/service.hpp"
#include "geo/plane.hpp"

namespace withstand::continuum {
namespace {

constexpr int most_steps = 50;
/// Weiszfeld's step is safe up to twice its length, and a long one arrives sooner.
constexpr double stride = 1.9;

/// What the demand does to a site.
struct Pull {
  /// Minus the gradient of its transport cost, and the curvature that bounds that cost from above.
  Point force;
  double stiffness = 0;
  double risk = 0;
};

/// The gradient of what a site's own position costs, over a distance that evens out the cells.
Point slope_at(Point at, double span, double risk, const Ground& ground) {
  const auto along = [&](Point axis) {
    const Plot ahead = ground.spot_near(at + span * axis).plot;
    const Plot behind = ground.spot_near(at - span * axis).plot;
    const double rise =
        ahead.fixed_cost - behind.fixed_cost + risk * (ahead.failure - behind.failure);
    return rise / std::max(span, length(ahead.at - behind.at));
  };
  return {along({1, 0}), along({0, 1})};
}

Plot moved(const Plot& site, const Pull& pull, const Ground& ground) {
  if (pull.stiffness == 0) return site;
  const double span = std::sqrt(ground.spot_near(site.at).service_area) / 4;
  Point downhill = -1 / pull.stiffness * slope_at(site.at, span, pull.risk, ground);
  if (length(downhill) > span) downhill = span / length(downhill) * downhill;
  return ground.spot_near(site.at + stride * (1 / pull.stiffness * pull.force + downhill)).plot;
}

}  // namespace

Layout move_to_medians(const std::vector<Point>& start, const std::vector<Sample>& samples,
                       const Ground& ground, const Rules& rules, Monitor& monitor) {
  std::vector<Plot> sites;
  sites.reserve(start.size());
  for (const Point at : start) sites.push_back(ground.spot_near(at).plot);
  Layout best{sites};
  int idle_steps = 0;
  for (int step = 0; step < most_steps && idle_steps < 4 && !monitor.should_stop(); ++step) {
    std::vector<Pull> pulls(sites.size());
    const auto add_pull = [&](const Trip& trip) {
      const Sample& sample = samples[trip.sample];
      // A sample is a square, so even a site at its centre is some way from its demand.
      const double weight = rules.rate * trip.demand / std::max(trip.distance, 0.3 * sample.side);
      Pull& pull = pulls[trip.site];
      pull.force = pull.force + weight * (sample.at - sites[trip.site].at);
      pull.stiffness += weight;
      pull.risk += trip.risk;
    };
    const double cost = serve(samples, sites, rules, Lists::rough, 0, monitor, add_pull).total();
    idle_steps = cost < best.cost * (1 - 1e-5) ? 0 : idle_steps + 1;
    if (cost < best.cost) best = {sites, cost};
    monitor.report_design(best.cost, sites.size());
    for (std::size_t j = 0; j < sites.size(); ++j) sites[j] = moved(sites[j], pulls[j], ground);
  }
  return best;
}

}  // namespace withstand::continuum
