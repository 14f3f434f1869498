#pragma once

#include <memory>
#include <span>
#include <vector>

#include "models/capacitated/outcomes/expectation.hpp"
#include "stress/response.hpp"

namespace withstand::capacitated {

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

  const CostColumns& table() const { return expectation_.table(); }

 private:
  Aftermath of_displaced(std::span<const Index> down) const;

  const Problem& problem_;
  Design design_;
  Instance instance_;
  Expectation expectation_;
};

std::unique_ptr<Response> respond(const Problem& problem, const Result& result);

}  // namespace withstand::capacitated
