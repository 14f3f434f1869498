#pragma once

#include "models/model.hpp"

namespace withstand::capacitated {

/// A working site serves at most its capacity. In each outcome demand is routed anew, at least
/// cost. See docs/capacities.md.
ModelDefinition definition();

/// The model that this one is where no capacity can bind. It is exact at any size.
const ModelDefinition& without_limits();

// Its parts.

/// The sum over the outcomes (expectation.hpp), or an estimate if they are too many. When the run
/// must end, it settles for an estimate, or for the best single sourcing found.
Pricing price(const Problem& problem, const Design& design, Monitor* run = nullptr);

inline constexpr std::string_view demand_ascent = "demand-ascent";

std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* run = nullptr);

/// All demand is routed anew, at least cost. With single sourcing the customers of working sites
/// stay, and the others are split over the room that is left. Its functions are safe on any thread,
/// and name sites by their place among the open ones.
class Rerouting {
 public:
  /// The problem must outlive it.
  Rerouting(const Problem& problem, const Design& design);

  /// Without the customers who have no demand.
  Aftermath without(std::span<const Index> down) const;
  std::vector<double> loads_without(std::span<const Index> down) const;

  const Table& table() const { return expectation_.table(); }

 private:
  Aftermath of_displaced(std::span<const Index> down) const;

  const Problem& problem_;
  Design design_;
  Instance instance_;
  Expectation expectation_;
};

std::unique_ptr<Response> respond(const Problem& problem, const Result& result);

Mip build_strong(const Problem& problem, Monitor& monitor);

}  // namespace withstand::capacitated
