#include <algorithm>
#include <map>
#include <utility>

#include <fmt/core.h>

#include "commands/evaluate/exposure.hpp"
#include "io/output/wording.hpp"
#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "support/text.hpp"
#include "support/tolerances.hpp"
#include "withstand/evaluate.hpp"

namespace withstand {
namespace {

struct PeakLoad {
  double everyday = 0;
  /// The most that one failure adds, and the site that fails.
  double spill = 0;
  std::size_t without = 0;
};

std::vector<PeakLoad> peak_loads(const Problem& problem, const Result& result) {
  const auto response = analysis::ordinary_response(problem, result);
  std::vector<PeakLoad> loads(problem.sites.size());
  const std::vector<FallbackPlan> plans = response->plans(2).value_or(std::vector<FallbackPlan>());
  std::map<std::pair<std::size_t, std::size_t>, double> spills;
  for (std::size_t i = 0; i < plans.size(); ++i) {
    const std::vector<Fallback>& list = plans[i].sites;
    if (!list.empty()) loads[list[0].site].everyday += problem.customers[i].demand;
    if (list.size() < 2 || std::ranges::binary_search(result.design.hardened, list[0].site))
      continue;
    spills[{list[0].site, list[1].site}] += problem.customers[i].demand;
  }
  for (const auto& [ends, demand] : spills) {
    PeakLoad& load = loads[ends.second];
    if (demand > load.spill) load = {load.everyday, demand, ends.first};
  }
  return loads;
}

}  // namespace

std::optional<std::string> capacity_warning(const Problem& problem, const Result& result) {
  if (result.status == Status::infeasible || has_feature(problem.model, Feature::capacities) ||
      !row_of(Feature::capacities).used_by(problem)) {
    return std::nullopt;
  }
  const std::vector<PeakLoad> loads = peak_loads(problem, result);
  std::vector<std::string> always;
  std::vector<std::string> after_failure;
  for (const std::size_t j : result.design.open) {
    const auto [everyday, spill, without] = loads[j];
    const double capacity = problem.sites[j].capacity.value_or(infinity);
    const double limit = capacity * (1 + tolerance::capacity);
    if (everyday + spill <= limit) continue;
    const std::string name = label_of(problem.sites[j]);
    if (everyday > limit) {
      always.push_back(
          fmt::format("{} with {} of {}", name, io::quantity(everyday), io::quantity(capacity)));
    } else {
      after_failure.push_back(fmt::format("{} with {} of {} if {} is down", name,
                                          io::quantity(everyday + spill), io::quantity(capacity),
                                          label_of(problem.sites[without])));
    }
  }
  if (always.empty() && after_failure.empty()) return std::nullopt;
  std::string text = fmt::format(
      "this design of the {} model goes beyond the capacity column; --model {} keeps to it.",
      name_of(problem.model), models_with(Feature::capacities));
  if (!always.empty()) text += fmt::format(" Overloaded when nothing fails: {}.", listed(always));
  if (!after_failure.empty()) {
    text += fmt::format(" Overloaded after one failure: {}.", listed(after_failure));
  }
  return text;
}

}  // namespace withstand
