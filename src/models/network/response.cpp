#include <algorithm>
#include <map>

#include "models/network/definition.hpp"
#include "models/network/routes.hpp"
#include "stress/failure_tree.hpp"
#include "stress/planned_response.hpp"

namespace withstand::network {
namespace {

class NetworkResponse final : public PlannedResponse {
 public:
  using PlannedResponse::PlannedResponse;

  std::optional<std::vector<Parts>> routes() const override {
    const Routes usable(problem().network, result().design);
    std::vector<Parts> links;
    for (const Assignment& assignment : result().assignments) {
      links.push_back(usable.links_of(assignment.route));
    }
    return links;
  }

  std::unique_ptr<Losses> link_losses(const Loss& everyday) const override {
    const std::vector<Parts> links = *routes();
    std::map<std::size_t, double> extra_costs;
    for (std::size_t i = 0; i < links.size(); ++i) {
      const double demand = problem().customers[i].demand;
      if (demand == 0) continue;
      for (const std::size_t k : links[i]) {
        const Link& link = problem().network.links[k];
        extra_costs[k] += demand * link.cost * (link.disruption_factor - 1);
      }
    }
    return std::make_unique<FailureTree>(everyday.cost, extra_costs);
  }

 private:
  Rule rule(std::span<const std::size_t> disrupted_links) const override {
    const Routes usable(problem().network, result().design, disrupted_links);
    return [this, usable, detours = usable.detours()](std::size_t customer, Planner& planner) {
      const std::vector<std::size_t>& open = result().design.open;
      const Assignment& assignment = result().assignments[customer];
      if (assignment.sites.empty()) return planner.finish(infinity);
      planner.add(assignment.sites[0].site, usable.cost_of(assignment.route));
      const auto detour_to = [&](std::size_t site) {
        return detours(customer, std::ranges::lower_bound(open, site) - open.begin());
      };
      planner.add_cheapest(open, detour_to, infinity, open.size());
      return planner.finish(infinity);
    };
  }
};

}  // namespace

std::unique_ptr<Response> respond(const Problem& problem, const Result& result) {
  return std::make_unique<NetworkResponse>(problem, result);
}

}  // namespace withstand::network
