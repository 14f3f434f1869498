#include "models/capacitated/goal_routing.hpp"

#include <algorithm>
#include <utility>

#include "models/capacitated/goal_pricing.hpp"
#include "problem/goal.hpp"
#include "problem/parts.hpp"
#include "problem/transforms.hpp"

namespace withstand::capacitated {
namespace {

constexpr double radii_tried = 15;  ///< By a bisection.

class UncoveredDemand final : public OutageRouting {
 public:
  explicit UncoveredDemand(std::unique_ptr<OutageRouting> routing) : routing_(std::move(routing)) {}

  Aftermath without(std::span<const Index> down, bool under_hazard) const override {
    Aftermath aftermath = routing_->without(down, under_hazard);
    aftermath.loss.cost = aftermath.loss.unserved;
    return aftermath;
  }

  std::optional<Loss> expected(std::span<const double> risks, bool under_hazard) const override {
    std::optional<Loss> loss = routing_->expected(risks, under_hazard);
    if (loss) loss->cost = loss->unserved;
    return loss;
  }

  double work() const override { return routing_->work(); }

 private:
  std::unique_ptr<OutageRouting> routing_;
};

/// The least radius within which the parts that are left have room for all.
class LongestTrip final : public OutageRouting {
 public:
  LongestTrip(const Problem& problem, const Design& design, std::unique_ptr<OutageRouting> routing)
      : problem_(problem),
        design_(design),
        routing_(std::move(routing)),
        lifted_(without_floors(problem)) {
    lifted_.promise.reset();
    lifted_.single_source = false;
    Monitor unlimited;
    everyday_ = least_radius(problem, design, unlimited);
    if (everyday_ == infinity) everyday_ = least_radius(lifted_, design, unlimited);
  }

  Aftermath without(std::span<const Index> down, bool under_hazard) const override {
    Aftermath aftermath = routing_->without(down, under_hazard);
    Design left;
    for (Index k = 0; k < design_.open.size() + design_.open_sources.size(); ++k) {
      if (std::ranges::count(down, k) > 0) continue;
      const bool is_site = k < design_.open.size();
      is_site ? left.open.push_back(design_.open[k])
              : left.open_sources.push_back(design_.open_sources[k - design_.open.size()]);
    }
    Monitor unlimited;
    const double radius = down.empty() ? everyday_ : least_radius(lifted_, left, unlimited);
    aftermath.loss.cost = radius < infinity ? std::max(radius, everyday_) : everyday_;
    aftermath.loss.stranded = radius < infinity ? 0 : aftermath.loss.unserved;
    return aftermath;
  }

  /// The mean of a maximum has no closed form, so it is that of the likeliest outcome.
  std::optional<Loss> expected(std::span<const double> risks, bool under_hazard) const override {
    const std::vector<Index> parts = numbers_of(problem_, design_.open, design_.open_sources);
    std::vector<Index> down;
    for (Index k = 0; k < parts.size(); ++k) {
      if (risks[parts[k]] > 0.5) down.push_back(k);
    }
    return without(down, under_hazard).loss;
  }

  double work() const override { return radii_tried * routing_->work(); }

 private:
  const Problem& problem_;
  const Design& design_;
  std::unique_ptr<OutageRouting> routing_;
  /// Without what only the everyday routing must keep.
  Problem lifted_;
  double everyday_ = 0;
};

}  // namespace

std::unique_ptr<OutageRouting> in_terms_of_goal(const Problem& problem, const Design& design,
                                                std::unique_ptr<OutageRouting> routing) {
  const OutageMeasure measure = goal_of(problem).outage;
  if (measure == OutageMeasure::cost) return routing;
  if (measure == OutageMeasure::uncovered_demand)
    return std::make_unique<UncoveredDemand>(std::move(routing));
  return std::make_unique<LongestTrip>(problem, design, std::move(routing));
}

}  // namespace withstand::capacitated
