#pragma once

#include <cstdint>

#include "commands/estimate/field.hpp"
#include "commands/estimate/prediction.hpp"
#include "support/monitor.hpp"

namespace withstand::continuum {

/// Places the predicted number of sites, rounded, and prices them. Throws InputError if they are
/// too many.
Placement place_sites(const Field& field, const Rules& rules, const Prediction& prediction,
                      std::uint64_t seed, Monitor& monitor);

}  // namespace withstand::continuum
