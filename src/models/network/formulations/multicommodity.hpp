#pragma once

#include "models/formulation.hpp"

namespace withstand::network {

/// The network model after Shishebori and Ghaderi. Each node with demand opens a site or leaves by
/// one link, and sends a unit of its own commodity over such links to an open site. A node without
/// demand need do neither.
Mip build_multicommodity(const Problem& problem, Monitor& monitor);

}  // namespace withstand::network
