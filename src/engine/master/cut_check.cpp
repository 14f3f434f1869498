#include "engine/master/cut_check.hpp"

#include <algorithm>
#include <cmath>

#include "support/tolerances.hpp"

namespace withstand::engine {
namespace {

double surely_at(const Cut& cut, std::span<const double> x) {
  return value_at(cut, x) - tolerance::cut_excess * std::abs(cut.constant);
}

}  // namespace

CutCheck::CutCheck(const Ledger::Known& design, const Structure& structure, Separation& separation,
                   std::size_t groups)
    : design_(design), x_(structure.resources.size()), group_costs_(groups) {
  for (const Index r : design.selection) {
    x_[r] = 1;
    accounted_ += structure.resources[r].cost;
  }
  for (const auto& [group, cut] :
       separation.cuts_at({x_}, std::vector(groups, -infinity), design.cost)) {
    if (!cut.is_requirement) accounted_ += group_costs_[group] = std::max(surely_at(cut, x_), 0.0);
  }
  require_under({accounted_, source::cuts}, design.cost, "cut to a bound");
}

void CutCheck::check(std::span<const GroupCut> cuts, const Domain& domain,
                     std::string_view source) const {
  const auto is_refused = [&](Index r) { return domain.decisions[r] == Decision::refused; };
  if (std::ranges::any_of(design_.selection, is_refused)) return;
  for (const auto& [group, cut] : cuts) {
    const double value = surely_at(cut, x_);
    if (group != none) {
      require_under({accounted_ - group_costs_[group] + value, source}, design_.cost,
                    "cut to a bound");
    } else if (value > tolerance::requirement) {
      report_breach("cut", source, design_.cost);
    }
  }
}

}  // namespace withstand::engine
