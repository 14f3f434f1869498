#include "models/network/definition.hpp"

#include <optional>
#include <utility>

#include "models/network/checks.hpp"

namespace withstand::network {
namespace {

std::optional<Design> with_shortest_paths(const Problem& problem, Design design) {
  for (std::size_t k = 0; k < problem.network.links.size(); ++k) design.links.push_back({k});
  return with_used_links(problem, std::move(design));
}

}  // namespace

ModelDefinition definition() {
  using enum Feature;
  const Features of_programs =
      Features{count, statuses, link_design, closing_costs}.with(rule_features);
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
          .devices = {flow_ascent},
          .equip = with_shortest_paths};
}

}  // namespace withstand::network
