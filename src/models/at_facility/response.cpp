#include <algorithm>

#include "models/at_facility/definition.hpp"
#include "stress/planned_response.hpp"

namespace withstand::at_facility {
namespace {

class AtFacilityResponse final : public PlannedResponse {
 public:
  using PlannedResponse::PlannedResponse;

 private:
  Rule rule(std::span<const std::size_t> /*disrupted_links*/) const override {
    return [this](std::size_t customer, Planner& planner) {
      const Assignment& assignment = result().assignments[customer];
      const double penalty = problem().customers[customer].penalty;
      const std::optional<UnitCosts>& onward = problem().site_costs;
      double travelled = 0;
      const auto leg_to = [&](std::size_t site) {
        if (planner.listed().empty()) return problem().costs(customer, site);
        return onward ? (*onward)(planner.listed().back().site, site) : infinity;
      };
      for (const Service& service : assignment.sites) {
        travelled += leg_to(service.site);
        planner.add(service.site, travelled);
      }
      std::vector<std::size_t> untried = planner.unlisted(result().design.open);
      while (assignment.unserved_probability == 0 && !untried.empty() && !planner.long_enough()) {
        const auto next = std::ranges::min_element(untried, {}, leg_to);
        if (!(leg_to(*next) < penalty)) break;
        travelled += leg_to(*next);
        planner.add(*next, travelled);
        untried.erase(next);
      }
      return planner.finish(travelled + penalty);
    };
  }
};

}  // namespace

std::unique_ptr<Response> respond(const Problem& problem, const Result& result) {
  return std::make_unique<AtFacilityResponse>(problem, result);
}

}  // namespace withstand::at_facility
