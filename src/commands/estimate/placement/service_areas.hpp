#pragma once

#include <optional>

#include "withstand/estimate.hpp"

namespace withstand::continuum {

/// The service areas of the predicted facilities.
struct ServiceAreas {
  double mean = 0;
  /// Percentiles over the facilities: the 10th, the 50th and the 90th.
  double small = 0;
  double median = 0;
  double large = 0;
};

/// Empty if nothing is built.
std::optional<ServiceAreas> service_areas(const Estimate& estimate);

}  // namespace withstand::continuum
