#pragma once

#include <functional>
#include <vector>

#include "commands/estimate/field.hpp"
#include "support/monitor.hpp"

namespace withstand::continuum {

/// A site on the list of a sample.
struct Trip {
  std::size_t sample = 0;
  std::size_t site = 0;
  double distance = 0;
  /// The demand that makes the trip, on average.
  double demand = 0;
  /// The derivative of the sample's cost by the site's failure probability.
  double risk = 0;
};

/// `rough` chooses each list from the few nearest sites only.
enum class Lists { rough, best };

/// The expected cost of serving the samples from the sites. `on_trip` is called in a fixed order,
/// on this thread. With a radius, points are longitudes and latitudes. Once the monitor says stop,
/// lists are rough.
Costs serve(const std::vector<Sample>& samples, const std::vector<Plot>& sites, const Rules& rules,
            Lists lists, double radius, Monitor& monitor,
            const std::function<void(const Trip&)>& on_trip);

}  // namespace withstand::continuum
