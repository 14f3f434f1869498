#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "models/capacitated/outcomes/expectation.hpp"
#include "stress/response.hpp"

namespace withstand::capacitated {

/// How a design's demand is routed in an outage. Its functions are safe on any thread, and name
/// sites and sources by their place among those in use, the sites first.
class OutageRouting {
 public:
  virtual ~OutageRouting() = default;

  /// Without the customers who have no demand.
  virtual Aftermath without(std::span<const Index> down, bool under_hazard) const = 0;
  /// The mean if parts fail so, by number. Empty if pricing the design for them gives it.
  virtual std::optional<Loss> expected(std::span<const double> /*risks*/,
                                       bool /*under_hazard*/) const {
    return std::nullopt;
  }
  /// Of one outage, in pairs of a customer and a site.
  virtual double work() const = 0;
};

/// All demand is routed anew, at least cost. With single sourcing the customers of working sites
/// stay, and the others are split over the room that is left.
class Rerouting final : public OutageRouting {
 public:
  /// The problem must outlive it.
  Rerouting(const Problem& problem, const Design& design);

  Aftermath without(std::span<const Index> down, bool under_hazard) const override;
  double work() const override { return table().width() * (instance_.customers() + 100.0); }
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
