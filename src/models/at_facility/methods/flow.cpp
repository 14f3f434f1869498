#include "models/at_facility/methods/flow.hpp"

#include "methods/mip_method.hpp"
#include "models/registry.hpp"

namespace withstand::at_facility {
namespace {

Outcome run_flow(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  return run_formulation(problem, find_formulation(problem.model, "fp"), options.gap,
                         MipDesign::own, monitor);
}

}  // namespace

Method flow_method() {
  return {"flow",
          {Feature::count, Feature::statuses, Feature::unit_costs, Feature::penalties,
           Feature::site_failures, Feature::onward_trips},
          run_flow};
}

}  // namespace withstand::at_facility
