#include "models/at_facility/definition.hpp"

#include "problem/checks.hpp"

namespace withstand::at_facility {
namespace {

void validate_model(const Problem& problem) {
  require_site_costs(problem);
  require_penalties(problem);
}

}  // namespace

ModelDefinition definition() {
  using enum Feature;
  const Features of_programs =
      Features{count, statuses, unit_costs, penalties, site_failures, onward_trips, closing_costs}
          .with(rule_features);
  return {
      .name = "at-facility",
      .features = of_programs.with({alternatives}),
      .validate = validate_model,
      .infeasibility = unreachable_customers,
      .price = price,
      .make_oracle = make_oracle,
      .respond = respond,
      .methods = {flow_method()},
      .formulations = {{"f1", of_programs, build_f1},
                       {"f2", of_programs, build_f2},
                       {"fp", of_programs, build_fp}},
      .wording = {.when_site_fails =
                      "Its customers find out on arrival, and travel on from there or give up."},
      .devices = {stars_device, zones_device}};
}

}  // namespace withstand::at_facility
