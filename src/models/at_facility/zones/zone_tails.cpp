#include "models/at_facility/zones/zone_tails.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace withstand::at_facility {

void ZoneTails::load(const Zones& zones) {
  zones_ = &zones;
  states_ = 0;
  zone_of_.clear();
  failures_.clear();
  nearest_.clear();
  from_sites_.clear();
  from_zones_.assign(zones.size() * zones.size(), infinity);
  for (std::size_t a = 0; a < zones.size(); ++a) {
    const std::span from_zone = std::span(from_zones_).subspan(a * zones.size(), zones.size());
    double failure = 1;
    for (const Index from : zones[a].sites) {
      failure = std::min(failure, tables_.failures[from]);
      for (std::size_t b = 0; b < zones.size(); ++b) {
        double least = infinity;
        if (b != a || zones[a].count > 1) {
          for (const Index to : zones[b].sites) least = std::min(least, tables_.onward(from, to));
        }
        from_sites_.push_back(least);
        from_zone[b] = std::min(from_zone[b], least);
      }
    }
    zone_of_.insert(zone_of_.end(), zones[a].count, a);
    failures_.insert(failures_.end(), zones[a].count, failure);
    nearest_.insert(nearest_.end(), zones[a].count, std::ranges::min(from_zone));
  }
  known_.resize(std::max(known_.size(), zone_of_.size() << zone_of_.size()));
}

void ZoneTails::find(double penalty, std::vector<double>& tails) {
  penalty_ = penalty;
  ++call_;
  tails.clear();
  std::size_t slot = 0;
  for (const Zone& zone : *zones_) {
    for (const Index site : zone.sites) {
      const double* trips = &from_sites_[tails.size() * zones_->size()];
      tails.push_back(tables_.failures[site] * least_from(trips, 1U << slot));
    }
    slot += zone.count;
  }
}

double ZoneTails::all_fail(Slots slots) const {
  double product = 1;
  for (; slots != 0; slots &= slots - 1) product *= failures_[std::countr_zero(slots)];
  return product;
}

/// V from a place with these trips to the zones.
double ZoneTails::least_from(const double* trips, Slots down) {
  const Slots left = ~down & ((1U << zone_of_.size()) - 1);
  const double blackout = penalty_ * all_fail(left);
  // What going to each slot costs at least. The most promising is worked out first.
  std::array<double, most_zoned_sites> floors{};
  std::size_t best = 0;
  double lowest = infinity;
  for (Slots rest = left; rest != 0; rest &= rest - 1) {
    const std::size_t slot = std::countr_zero(rest);
    floors[slot] = trips[zone_of_[slot]] +
                   (failures_[slot] == 0 ? 0
                                         : std::min(failures_[slot] * penalty_,
                                                    failures_[slot] * nearest_[slot] + blackout));
    if (floors[slot] < lowest) best = slot;
    lowest = std::min(lowest, floors[slot]);
  }
  if (lowest >= penalty_ || all_fail(down) <= tables_.faint) return std::min(lowest, penalty_);
  const auto by_way_of = [&](std::size_t slot) {
    return trips[zone_of_[slot]] + failures_[slot] * least_after(slot, down | 1U << slot);
  };
  double least = std::min(penalty_, by_way_of(best));
  for (Slots rest = left & ~(1U << best); rest != 0; rest &= rest - 1) {
    const std::size_t slot = std::countr_zero(rest);
    // The slots of a zone are alike, so they are taken in order.
    const bool has_twin =
        slot > 0 && zone_of_[slot - 1] == zone_of_[slot] && (left >> (slot - 1) & 1U) != 0;
    if (floors[slot] < least && !has_twin) least = std::min(least, by_way_of(slot));
  }
  return least;
}

double ZoneTails::least_after(std::size_t slot, Slots down) {
  Known& known = known_[down * zone_of_.size() + slot];
  if (known.call != call_) {
    ++states_;
    known = {call_, least_from(&from_zones_[zone_of_[slot] * zones_->size()], down)};
  }
  return known.cost;
}

}  // namespace withstand::at_facility
