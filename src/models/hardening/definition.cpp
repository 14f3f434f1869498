#include "models/hardening/definition.hpp"

#include "models/hardening/rules.hpp"
#include "problem/checks.hpp"

namespace withstand::hardening {

ModelDefinition definition() {
  using enum Feature;
  const Features of_programs =
      Features{count,          statuses,      unit_costs,   site_failures,
               hardened_sites, backup_factor, backup_costs, published_objective,
               reach,          handling,      closing_costs}
          .with(rule_features);
  return {.name = "hardening",
          .features = of_programs.with({alternatives}),
          .validate = check_problem,
          .infeasibility = unreachable_customers,
          .price = price,
          .make_oracle = make_oracle,
          .respond = respond,
          .methods = {lagrangian_method()},
          .formulations = {{"published", of_programs, build_published},
                           {"pairs", of_programs, build_pairs}},
          .wording = {
              .when_site_fails = "Its customers turn to their hardened backups.",
              .unserved_hint =
                  "Each needs a hardened site within reach, if only as a backup; see --hardened"}};
}

}  // namespace withstand::hardening
