#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

struct Links {
  Network network;
  /// The nodes that no path may cross. Empty if there are none.
  std::vector<bool> dead_ends;
  /// For each source, its node if it has one.
  std::vector<std::optional<std::size_t>> source_nodes;
};

/// Reads --links, with the costs before the rate. A customer and a site with one id share a node,
/// and an id that is neither is a junction.
Links read_links(Reading& reading, const Problem& problem);

}  // namespace withstand::io
