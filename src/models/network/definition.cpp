#include "models/network/definition.hpp"

#include "models/network/checks.hpp"

namespace withstand::network {

ModelDefinition definition() {
  using enum Feature;
  const Features of_programs = Features{count, statuses, link_design}.with(rule_features);
  return {.name = "network",
          .features = of_programs.with({alternatives}),
          .validate = network::validate,
          .infeasibility = unserved_parts,
          .price = price,
          .make_oracle = make_oracle,
          .respond = respond,
          .methods = {vns_method()},
          .formulations = {{"multicommodity", of_programs, build_multicommodity}},
          .wording = {.when_site_fails = "Its customers take the cheapest detour to another site. "
                                         "Click a link to disrupt it."},
          .devices = {flow_ascent}};
}

}  // namespace withstand::network
