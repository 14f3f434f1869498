#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand {

/// Whether the customers travel along the links of a network.
bool is_routed(const Result& result);

struct NearestSite {
  std::size_t site = 0;
  double distance = 0;
};

/// Each customer's nearest open site, whatever the reach, the penalty and the capacities. On a
/// network, the way leads along the links that exist or that the design builds.
class NearestOpen {
 public:
  /// `problem` is as it was asked, with the pairs beyond its reach.
  NearestOpen(const Problem& problem, const Result& result);

  /// Empty if no route leads to any. Safe on any thread.
  std::optional<NearestSite> of(std::size_t customer) const;

 private:
  UnitCosts costs_;
  std::vector<std::uint32_t> open_;
  /// By customer, or empty.
  std::vector<std::optional<NearestSite>> on_network_;
};

}  // namespace withstand
