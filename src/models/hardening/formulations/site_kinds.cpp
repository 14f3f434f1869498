#include "models/hardening/formulations/site_kinds.hpp"

#include "models/hardening/instance.hpp"
#include "models/rules/program_rows.hpp"

namespace withstand::hardening {

Mip mip_of_site_kinds(const Problem& problem) {
  Mip mip;
  lp::Program& program = mip.program;
  std::vector<lp::Term> all;
  for (const Site& site : problem.sites) {
    const double upper = site.status == SiteStatus::closed ? 0 : 1;
    const int ordinary =
        program.add({mip_name("ordinary", {site.id}), site.fixed_cost, 0, upper, true});
    const int hardened = program.add(
        {mip_name("hardened", {site.id}), site.hardened_cost.value_or(0), 0, upper, true});
    program.add_row(mip_name("one_kind", {site.id}),
                    site.status == SiteStatus::open ? 1 : -infinity, 1,
                    {{ordinary, 1}, {hardened, 1}});
    all.insert(all.end(), {{ordinary, 1}, {hardened, 1}});
  }
  if (problem.facilities) {
    program.add_row("facilities", *problem.facilities, *problem.facilities, all);
  }
  add_rule_rows(problem, 2, program);
  mip.design_of = [resources = all.size()](std::span<const double> values) {
    engine::Selection selection;
    for (engine::Index r = 0; r < resources; ++r) {
      if (values[r] > 0.5) selection.push_back(r);
    }
    return design_of(selection);
  };
  return mip;
}

}  // namespace withstand::hardening
