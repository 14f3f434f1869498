#include <algorithm>

#include "models/backup/definition.hpp"
#include "models/kit/sites_by_cost.hpp"
#include "stress/planned_response.hpp"

namespace withstand::backup {
namespace {

class BackupResponse final : public PlannedResponse {
 public:
  BackupResponse(const Problem& problem, const Result& result)
      : PlannedResponse(problem, result),
        lists_skip_no_site_(problem.hazards.empty() && problem.correlation == 0 &&
                            std::ranges::all_of(result.design.open, [&](std::size_t site) {
                              return problem.sites[site].failure_probability < 1;
                            })) {}

  /// Where --levels keeps open sites off a list, the best list depends on who is likely to fail.
  bool depends_on_risks() const override {
    return problem().levels && *problem().levels < result().design.open.size();
  }

 private:
  Rule rule(std::span<const std::size_t> /*disrupted_links*/) const override {
    const auto sites = std::make_shared<std::vector<SitesByCost>>(
        worker_count(), SitesByCost(problem(), result().design.open));
    return [this, sites](std::size_t customer, Planner& planner) {
      return plan_of(customer, (*sites)[planner.worker()], planner);
    };
  }

  FallbackPlan plan_of(std::size_t customer, SitesByCost& sites, Planner& planner) const {
    const Assignment& assignment = result().assignments[customer];
    const double penalty = problem().customers[customer].penalty;
    const bool limited = depends_on_risks();
    if (limited || lists_skip_no_site_) {
      for (const Service& entry : assignment.sites) {
        if (!limited && planner.long_enough()) break;
        planner.add(entry.site, problem().costs(customer, entry.site));
      }
    }
    if (!limited || assignment.unserved_probability == 0) add_nearest(customer, sites, planner);
    return planner.finish(penalty);
  }

  void add_nearest(std::size_t customer, SitesByCost& sites, Planner& planner) const {
    const std::size_t longest = problem().levels.value_or(result().design.open.size());
    const auto is_done = [&] {
      return planner.listed().size() >= longest || planner.long_enough();
    };
    if (is_done()) return;
    const std::size_t given = planner.listed().size();
    const auto is_given = [&](std::size_t site) {
      const auto first = planner.listed().begin();
      return std::any_of(first, first + static_cast<std::ptrdiff_t>(given),
                         [site](const Fallback& entry) { return entry.site == site; });
    };
    sites.look_from(customer, problem().customers[customer].penalty);
    std::span<const Fallback> near;
    // A list without a limit is the start of this same order.
    for (std::size_t k = depends_on_risks() ? 0 : given; !is_done(); ++k) {
      if (k >= near.size()) near = sites.cheapest(3 * k + 4);
      if (k >= near.size()) return;
      if (!depends_on_risks() || !is_given(near[k].site))
        planner.add(near[k].site, near[k].unit_cost);
    }
  }

  bool lists_skip_no_site_;
};

}  // namespace

std::unique_ptr<Response> respond(const Problem& problem, const Result& result) {
  return std::make_unique<BackupResponse>(problem, result);
}

}  // namespace withstand::backup
