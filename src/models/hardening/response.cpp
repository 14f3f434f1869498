#include <algorithm>

#include "models/hardening/definition.hpp"
#include "models/hardening/rules.hpp"
#include "stress/planned_response.hpp"

namespace withstand::hardening {
namespace {

class HardeningResponse final : public PlannedResponse {
 public:
  using PlannedResponse::PlannedResponse;

 private:
  Rule rule(std::span<const std::size_t> /*disrupted_links*/) const override {
    return [this](std::size_t customer, Planner& planner) {
      const std::vector<Service>& sites = result().assignments[customer].sites;
      if (sites.empty()) return planner.finish(infinity);
      const std::size_t primary = sites[0].site;
      planner.add(primary, problem().costs(customer, primary));
      if (!std::ranges::binary_search(result().design.hardened, primary)) {
        planner.add(sites.at(1).site, backup_trip_cost(problem(), customer, sites.at(1).site));
      }
      return planner.finish(infinity);
    };
  }
};

}  // namespace

std::unique_ptr<Response> respond(const Problem& problem, const Result& result) {
  return std::make_unique<HardeningResponse>(problem, result);
}

}  // namespace withstand::hardening
