#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "engine/structure.hpp"
#include "support/device_log.hpp"

// Every bound passes here with its source, and is checked against the known designs in its domain.
// Those that set designs aside are kept, and checked against designs that are found later.

namespace withstand::engine {

/// The sources of bounds that are no devices, as the tree cannot do without them.
namespace source {
inline constexpr std::string_view cuts = "cuts", rules = "rules", price = "price";
}

struct Bound {
  double value = 0;
  /// One of those, a device or a method.
  std::string_view source = "start";

  friend bool operator<(const Bound& a, const Bound& b) { return a.value < b.value; }
};

/// No design of the domain costs less.
struct DomainBound {
  Bound bound;
  Domain domain;
};

/// Reduced-cost fixing: a design that goes against `decision` costs so much more than the bound.
struct Fixing {
  Index resource = 0;
  Decision decision = Decision::refused;
  double rise = 0;
};

/// Throws the internal error: `what`, which came from `source`, rules out a design of that cost.
[[noreturn]] void report_breach(std::string_view what, std::string_view source, double cost);

/// Throws it unless the bound is at most `cost`, but for rounding.
void require_under(const Bound& bound, double cost, std::string_view what = "bound");

class Ledger {
 public:
  struct Known {
    Selection selection;
    /// No less than its true cost.
    double cost = infinity;
    std::size_t sites = 0;
  };

  /// Both must outlive it.
  Ledger(const Structure& structure, DeviceLog& devices)
      : structure_(&structure), devices_(&devices) {}

  /// For another thread. It knows the same designs, and hands what it learns to merge().
  Ledger fork() const;
  void merge(Ledger other);

  void add_design(Selection selection, double cost);

  /// A design from outside the search, against which the cuts are checked too.
  void load(Selection selection, double cost);
  /// Null if there is none.
  const Known* loaded() const { return loaded_.get(); }

  /// Checks `offered`, and takes it if it is higher than `bound`.
  void raise(Bound& bound, const Bound& offered, const Domain& domain) const;
  /// Checks and keeps a bound that sets aside its domain, or else the designs against `fixings`.
  void keep(const Bound& bound, const Domain& domain, std::vector<Fixing> fixings = {});
  /// For a step that claims to lose no feasible design. `after` is null if it leaves none.
  void check_narrowing(std::string_view source, const Domain& before, const Domain* after) const;

 private:
  struct Entry {
    Bound bound;
    Domain domain;
    std::vector<Fixing> fixings;
  };
  using Designs = std::span<const std::shared_ptr<const Known>>;

  std::shared_ptr<const Known> known(Selection selection, double cost) const;
  void add(const std::shared_ptr<const Known>& design);
  static void check(const Bound& bound, const Domain& domain, std::span<const Fixing> fixings,
                    Designs designs);

  const Structure* structure_;
  DeviceLog* devices_;
  /// The cheapest first.
  std::vector<std::shared_ptr<const Known>> designs_;
  std::shared_ptr<const Known> loaded_;
  std::vector<Entry> kept_;
  std::size_t kept_bytes_ = 0;
};

}  // namespace withstand::engine
