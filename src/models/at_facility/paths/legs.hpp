#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/structure.hpp"
#include "withstand/costs.hpp"

namespace withstand::at_facility {

using engine::Index;

/// A trip to a site.
struct Leg {
  double cost = infinity;
  Index site = engine::none;
};

/// The trips from one place, cheapest first. The last one goes to `none`, and no trip that is left
/// out costs less than it, so a scan needs no other end. It is infinite if the list is complete.
using Legs = std::vector<Leg>;

/// Sorts the trips, drops the impossible ones and all but the first `longest`, and ends the list.
void finish_legs(Legs& legs, std::size_t longest = engine::none);

/// Sets `legs` to the trips from a row of `costs` to `sites`, except to `skipped`.
void find_legs(const UnitCosts& costs, std::size_t row, std::span<const Index> sites, Index skipped,
               Legs& legs);

}  // namespace withstand::at_facility
