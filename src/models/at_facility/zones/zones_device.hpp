#pragma once

#include <memory>

#include "engine/device.hpp"
#include "withstand/problem.hpp"

namespace withstand::at_facility {

/// Gives the designs of one count after the other to the zone search, where that looks quicker than
/// the engine's tree. The problem must outlive it.
std::unique_ptr<engine::Device> make_zones_device(const Problem& problem,
                                                  const engine::Structure& structure);

}  // namespace withstand::at_facility
