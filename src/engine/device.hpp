#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "engine/ledger.hpp"
#include "support/monitor.hpp"

// A device speeds the tree up, and the tree does without any of them. Work is counted in terms
// looked at, and never by a clock or by the threads. After a stop it may be abandoned at any cancel
// point, such as an offer or a parallel loop. See docs/architecture.md.

namespace withstand::engine {

class Ascent;
class Cutoff;
class Incumbent;
class Oracle;

/// The names of those that work for any model.
namespace device {
inline constexpr std::string_view local_search = "local-search";
inline constexpr std::string_view sample = "sample";
inline constexpr std::string_view rounding = "rounding";
inline constexpr std::string_view fixing = "fixing";
inline constexpr std::string_view strong_branching = "strong-branching";
inline constexpr std::string_view in_out = "in-out";
inline constexpr std::string_view zero_half = "zero-half";
inline constexpr std::array all{local_search,     sample, rounding, fixing,
                                strong_branching, in_out, zero_half};
}  // namespace device

/// What a device may know.
struct TreeState {
  /// With the rules.
  const Structure& structure;
  Incumbent& incumbent;
  const Cutoff& cutoff;
  Monitor& monitor;
  std::uint64_t seed = 0;
  /// Both are 0 before the root.
  std::size_t nodes = 0;
  std::size_t rounds = 0;
  /// The scheduler's clock: the tree's work, with the node that comes next.
  double work = 0;
  /// On all designs. Empty where no proof is sought.
  std::optional<double> bound;
  /// The root, while it has been worked on but not split; and its ascent, if that has ended it.
  const Domain* root = nullptr;
  const Ascent* root_ascent = nullptr;
};

struct Turn {
  const TreeState& tree;
  std::string_view device;
  /// The device may go over it, and then waits the longer for its next turn.
  double work_allowed = 0;
  /// For the device to fill in.
  double work = 0;
  std::vector<DomainBound> bounds;

  /// Returns whether it is the best so far.
  bool offer(const Selection& selection) const;
  /// No design of the domain costs less.
  void prove(double bound, Domain domain) {
    bounds.push_back({{bound, device}, std::move(domain)});
  }
};

/// One that takes turns with the tree: before the root, and between the tree's steps.
class Device {
 public:
  virtual ~Device() = default;
  virtual std::string_view name() const = 0;
  /// The work that it wants for each unit of the tree's. 0 declines the turn.
  virtual double share(const TreeState& tree) const = 0;
  /// Returns whether it could use another turn before the tree goes on.
  virtual bool run(Turn& turn) = 0;
};

/// A relaxation that bounds the nodes before the master does, or in its place. See ascent.hpp.
struct AscentDevice {
  enum class Role : std::uint8_t {
    /// It leads up to the master, which finishes the root.
    before_master,
    /// A step takes far less than a local search, so that splits can be tried with copies.
    quick,
    /// Its bound lies above that of the master's LP. It is tried where that leaves a wide gap.
    beyond_master,
  };

  std::string_view name;
  Role role = Role::before_master;
  /// From a feasible design and its cost, which is not 0. May return null.
  std::function<std::unique_ptr<Ascent>(const Selection&, double)> make;
};

/// For device::sample: the same resources, with one customer for each `stride` neighbours.
using MakeSample = std::function<std::unique_ptr<Oracle>(std::size_t stride)>;

/// An easier problem on the same resources, in which no design costs more. Under a time limit its
/// root is solved first, as a first design may take all the time. It only adds to the final bound.
struct RelaxationDevice {
  std::string_view name;
  std::function<std::unique_ptr<Oracle>()> make;
};

/// What a model adds to the engine's own. Any may be missing.
struct Devices {
  std::optional<AscentDevice> ascent;
  MakeSample sample;
  std::vector<std::unique_ptr<Device>> scheduled;
  std::optional<RelaxationDevice> relaxation;
};

}  // namespace withstand::engine
