#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace withstand {

/// A design as it was found. Its bound holds for all that differ enough from those found before it.
struct Finding {
  double objective = 0;
  std::optional<double> bound;
};

struct Place {
  /// A position among the findings.
  std::size_t finding = 0;
  /// For all designs that differ enough from those in the places before it.
  std::optional<double> bound;
};

/// The findings from best to worst. A search that ends within a gap, or at a time limit, may leave
/// a better design to the next.
std::vector<Place> ranking_of(const std::vector<Finding>& findings);

}  // namespace withstand
