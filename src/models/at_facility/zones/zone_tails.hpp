#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "models/at_facility/zones/zones.hpp"

// Dynamic programming over subsets (Held and Karp 1962) of the slots, which are the sites still to
// be chosen from the zones. A trip between slots costs the least between their zones, and a slot
// fails with the least probability in its zone:
//   V(a, U) = min(φ, min over b ∉ U of d_ab + q_b V(b, U ∪ {b})).

namespace withstand::at_facility {

/// Holds one thread's scratch space.
class ZoneTails {
 public:
  explicit ZoneTails(const ZoneTables& tables) : tables_(tables) {}

  /// They must stay as they are while find() is called.
  void load(const Zones& zones);
  /// For all their sites in order: the least that a customer who goes there can expect to pay
  /// beyond that trip, in any design with that site.
  void find(double penalty, std::vector<double>& tails);

  /// The states worked out since load().
  std::size_t states() const { return states_; }

 private:
  /// A set of slots, a bit for each.
  using Slots = unsigned;

  struct Known {
    std::uint64_t call = 0;
    double cost = 0;
  };

  double least_from(const double* trips, Slots down);
  double least_after(std::size_t slot, Slots down);
  double all_fail(Slots slots) const;

  const ZoneTables& tables_;
  const Zones* zones_ = nullptr;
  std::vector<std::size_t> zone_of_;
  /// By slot: its probability of failing, and its cheapest trip.
  std::vector<double> failures_, nearest_;
  /// The least trips, at [site][zone] and at [zone][zone].
  std::vector<double> from_sites_, from_zones_;
  double penalty_ = 0;
  /// At [slots down][the last of them]. Only those of the present call count.
  std::vector<Known> known_;
  std::uint64_t call_ = 0;
  std::size_t states_ = 0;
};

}  // namespace withstand::at_facility
