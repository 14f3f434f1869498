#include <algorithm>
#include <cmath>
#include <cstdint>

#include "models/registry.hpp"
#include "support/overtime.hpp"
#include "withstand/commands.hpp"

namespace withstand {
namespace {

// Rough, for two ordinary cores and a local disk. They only move the moment at which a search with
// a time limit stops.
constexpr double seconds_to_scan_a_pair = 3e-9;
constexpr double seconds_to_price_an_entry = 1e-7;
constexpr double seconds_to_walk_past_a_site = 3e-8;
constexpr double seconds_to_walk_a_state = 1e-9;
constexpr double seconds_to_print_an_entry = 2e-7;
constexpr double seconds_to_save_an_entry = 6e-7;
constexpr double seconds_to_hand_over_a_pair = 5e-9;
constexpr double most_seconds_to_hand_over = 0.3;
constexpr double most_of_the_limit = 0.8;

/// A list goes on until its sites are next to certain to serve.
double likely_list_length(const Problem& problem) {
  constexpr double usual_length = 16;
  if (!has_feature(problem.model, Feature::levels) &&
      !has_feature(problem.model, Feature::onward_trips)) {
    return 2;
  }
  double risk = 0;
  for (const Site& site : problem.sites) risk += site.failure_probability / problem.sites.size();
  if (risk == 0 && problem.hazards.empty()) return 1;
  const double needed = risk < 1 ? usual_length / -std::log10(risk) : infinity;
  const std::size_t most = std::min(problem.levels.value_or(SIZE_MAX),
                                    problem.facilities.value_or(problem.sites.size()));
  return std::min<double>(std::max(usual_length, needed), most);
}

/// Inside a hazard a list goes on to its edge, or until even its sites are next to certain to
/// serve.
double likely_walk_in_hazards(const Problem& problem) {
  constexpr double digits = 30;
  double longest = 0;
  double mean = 0;
  for (const Scenario& scenario : problem.hazards) {
    if (scenario.sites.empty()) continue;
    double risk = 0;
    for (const SiteRisk& site : scenario.sites) risk += site.failure_probability;
    risk /= scenario.sites.size();
    const double share = static_cast<double>(scenario.sites.size()) / problem.sites.size();
    const double open = share * problem.facilities.value_or(0);
    const double length = std::min(open, risk < 1 ? digits / -std::log10(risk) : infinity);
    longest = std::max(longest, length);
    mean += share * length;
  }
  return std::min(longest, mean);
}

/// A method that keeps all pairs must free them, and one without a design yet hands over to local
/// search.
double seconds_to_hand_over(const SolveOptions& search, const Problem& problem) {
  if (search.method == SolveOptions().method) return 0;
  const double pairs = static_cast<double>(problem.customers.size()) * problem.sites.size();
  return std::min(pairs * seconds_to_hand_over_a_pair, most_seconds_to_hand_over);
}

}  // namespace

SolveOptions leaving_time_to_finish(SolveOptions search, const Problem& problem,
                                    ListOutputs outputs, const WriteOptions& writing) {
  if (!(search.time_limit.value_or(0) > 0)) return search;
  const double length = likely_list_length(problem);
  const double walk = likely_walk_in_hazards(problem);
  const double listed = problem.levels ? length : std::max(length, walk);
  const double written = std::min<double>(listed, writing.lists.value_or(SIZE_MAX));
  // Where customers travel on, the trips between the open sites are scanned too.
  const double scans = has_feature(problem.model, Feature::onward_trips) ? 2 : 1;
  const double for_a_customer = scans * problem.facilities.value_or(0) * seconds_to_scan_a_pair +
                                length * seconds_to_price_an_entry +
                                walk * seconds_to_walk_past_a_site +
                                (length + walk) * problem.hazards.size() * seconds_to_walk_a_state +
                                (outputs.json ? written * seconds_to_print_an_entry : 0) +
                                (outputs.files ? written * seconds_to_save_an_entry : 0);
  double& limit = *search.time_limit;
  const double excess = problem.customers.size() * for_a_customer +
                        seconds_to_hand_over(search, problem) - overtime_after(limit);
  limit -= std::clamp(excess, 0.0, most_of_the_limit * limit);
  return search;
}

}  // namespace withstand
