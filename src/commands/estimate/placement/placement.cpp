#include "commands/estimate/placement/placement.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "commands/estimate/placement/disks.hpp"
#include "commands/estimate/placement/medians.hpp"
#include "commands/estimate/placement/samples.hpp"
#include "commands/estimate/placement/service.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::continuum {
namespace {

constexpr double most_sites = 20'000;

std::vector<Plot> find_sites(const Field& field, const Rules& rules, const Prediction& prediction,
                             std::uint64_t seed, Monitor& monitor) {
  if (prediction.facility_count == 0) return {};
  const auto count = static_cast<std::size_t>(std::max(1.0, std::round(prediction.facility_count)));
  const Ground ground(field, prediction);
  const std::vector<Sample> samples = sample_demand(field, prediction, 64, 1600, true);
  Random random(seed);
  Layout best;
  // Among few sites the pattern matters; among many, luck evens out.
  const std::size_t starts = std::clamp<std::size_t>(80 / count, 1, 6);
  for (std::size_t start = 0; start < starts; ++start) {
    std::vector<Point> centres = ground.scatter(count, random);
    spread_disks(centres, ground, prediction.facility_count / count, monitor);
    Layout layout = move_to_medians(centres, samples, ground, rules, monitor);
    if (start == 0 || layout.cost < best.cost) best = std::move(layout);
  }
  std::ranges::sort(best.sites, {},
                    [](const Plot& site) { return std::pair(site.at.x, site.at.y); });
  return best.sites;
}

}  // namespace

Placement place_sites(const Field& field, const Rules& rules, const Prediction& prediction,
                      std::uint64_t seed, Monitor& monitor) {
  if (prediction.facility_count > most_sites) {
    throw InputError(fmt::format(
        "the estimate is {} facilities, and at most {} can be placed. Check the units of the "
        "costs, or leave out --place and --sites.",
        grouped(prediction.facility_count, 0), grouped(most_sites, 0)));
  }
  const Projection& projection = field.projection;
  std::vector<Plot> sites = find_sites(field, rules, prediction, seed, monitor);
  Placement placement;
  for (Plot& site : sites) {
    site.at = projection.from_plane(site.at);
    placement.sites.push_back({site.at, site.fixed_cost, site.failure});
  }
  const auto real_cost = [&](std::vector<Sample> samples, const auto& on_trip) {
    for (Sample& sample : samples) sample.at = projection.from_plane(sample.at);
    return serve(samples, sites, rules, Lists::best, projection.radius(), monitor, on_trip);
  };
  const double per_area = monitor.should_stop() ? 25 : 250;
  placement.continuous = real_cost(
      sample_demand(field, prediction, per_area, 60'000, false),
      [&](const Trip& trip) { placement.sites[trip.site].expected_demand += trip.demand; });
  if (!field.places.empty()) placement.aggregated = real_cost(field.places, [](const Trip&) {});
  return placement;
}

}  // namespace withstand::continuum
