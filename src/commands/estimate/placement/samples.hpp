#pragma once

#include <vector>

#include "commands/estimate/field.hpp"
#include "commands/estimate/prediction.hpp"

namespace withstand::continuum {

/// The field's demand as points, at least `per_area` of them in each service area and `in_all` over
/// the region. With `merge`, cells that are finer than that are joined.
std::vector<Sample> sample_demand(const Field& field, const Prediction& prediction, double per_area,
                                  double in_all, bool merge);

}  // namespace withstand::continuum
