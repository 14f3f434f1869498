#include "models/at_facility/paths/legs.hpp"

#include <algorithm>
#include <utility>

namespace withstand::at_facility {

void finish_legs(Legs& legs, std::size_t longest) {
  const auto nearer = [](const Leg& a, const Leg& b) {
    return std::pair(a.cost, a.site) < std::pair(b.cost, b.site);
  };
  std::erase_if(legs, [](const Leg& leg) { return leg.cost == infinity; });
  Leg end;
  if (legs.size() > longest) {
    std::nth_element(legs.begin(), legs.begin() + longest, legs.end(), nearer);
    end.cost = legs[longest].cost;
    legs.resize(longest);
  }
  std::ranges::sort(legs, nearer);
  legs.push_back(end);
}

void find_legs(const UnitCosts& costs, std::size_t row, std::span<const Index> sites, Index skipped,
               Legs& legs) {
  legs.clear();
  for (const Index site : sites) {
    if (site != skipped) legs.push_back({costs(row, site), site});
  }
  finish_legs(legs);
}

}  // namespace withstand::at_facility
