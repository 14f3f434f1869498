#pragma once

#include <vector>

#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

struct Links {
  Network network;
  /// The nodes that no path may cross. Empty if there are none.
  std::vector<bool> dead_ends;
};

/// Reads --links, with the costs before the rate. A customer and a site with one id share a node,
/// and an id that is neither is a junction.
Links read_links(Reading& reading, const Problem& problem);

}  // namespace withstand::io
