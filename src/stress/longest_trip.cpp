#include "stress/longest_trip.hpp"

#include <algorithm>
#include <utility>

#include "stress/failure_tree.hpp"

namespace withstand {
namespace {

class LongestTrips final : public Losses {
 public:
  LongestTrips(const Problem& problem, std::vector<FallbackPlan> plans)
      : sums_(problem, plans), by_first_site_(problem.sites.size()) {
    for (std::size_t i = 0; i < plans.size(); ++i) {
      if (problem.customers[i].demand == 0 || plans[i].sites.empty()) continue;
      const Fallback first = plans[i].sites[0];
      everyday_ = std::max(everyday_, first.unit_cost);
      if (by_first_site_[first.site].empty()) first_sites_.push_back(first.site);
      by_first_site_[first.site].push_back(std::move(plans[i].sites));
    }
  }

  /// Only those whose first site is down travel farther. If one of them is stranded, its everyday
  /// trip still counts, so that no failure shortens the longest.
  Loss play(std::span<const char> down, std::vector<std::size_t>& scratch) const override {
    Loss loss = sums_.play(down, scratch);
    loss.cost = everyday_;
    const auto works = [&](const Fallback& entry) { return down[entry.site] == 0; };
    for (const std::size_t first : first_sites_) {
      if (down[first] == 0) continue;
      for (const std::vector<Fallback>& plan : by_first_site_[first]) {
        const auto serving = std::ranges::find_if(plan, works);
        if (serving != plan.end()) loss.cost = std::max(loss.cost, serving->unit_cost);
      }
    }
    return loss;
  }

  std::vector<Parts> worst_sets(std::span<const std::size_t> parts) const override {
    std::vector<Parts> sets = sums_.worst_sets(parts);
    std::vector<std::size_t> scratch;
    for (Parts& set : sets) {
      std::vector<char> down(by_first_site_.size());
      for (const std::size_t site : set) down[site] = 1;
      if (sums_.play(down, scratch).stranded == 0) lengthen(set);
    }
    return sets;
  }

  /// The mean of a maximum has no closed form, so the trip is that of the likeliest outcome.
  std::optional<Loss> expected(std::span<const double> risks) const override {
    std::vector<char> down(risks.size());
    for (std::size_t site = 0; site < risks.size(); ++site) down[site] = risks[site] > 0.5 ? 1 : 0;
    std::vector<std::size_t> scratch;
    Loss loss = play(down, scratch);
    loss.unserved = sums_.expected(risks).value_or(loss).unserved;
    return loss;
  }

 private:
  /// Makes it the set of its size that causes the longest trip. None of that size strands anybody.
  void lengthen(Parts& set) const {
    double longest = everyday_;
    for (const auto& plans : by_first_site_) {
      for (const std::vector<Fallback>& plan : plans) {
        if (plan.size() <= set.size() || plan[set.size()].unit_cost <= longest) continue;
        longest = plan[set.size()].unit_cost;
        for (std::size_t k = 0; k < set.size(); ++k) set[k] = plan[k].site;
      }
    }
    std::ranges::sort(set);
  }

  /// For the demand that is stranded.
  FailureTree sums_;
  double everyday_ = 0;
  std::vector<std::size_t> first_sites_;
  std::vector<std::vector<std::vector<Fallback>>> by_first_site_;
};

}  // namespace

void add_trip(Loss& loss, const FallbackPlan& plan, std::size_t failed, double demand) {
  if (failed < plan.sites.size()) {
    loss.cost = std::max(loss.cost, plan.sites[failed].unit_cost);
  } else {
    loss.add({.unserved = demand, .stranded = demand});
  }
}

std::unique_ptr<Losses> longest_trips(const Problem& problem, std::vector<FallbackPlan> plans) {
  return std::make_unique<LongestTrips>(problem, std::move(plans));
}

}  // namespace withstand
