#include "methods/mip_method.hpp"
#include "models/at_facility/definition.hpp"
#include "models/registry.hpp"

// The flow approximation (Albareda-Sambola, Hinojosa and Puerto 2015, section 4):
//   optimum of FP  ≤  optimum  ≤  exact cost of FP's sites.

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
