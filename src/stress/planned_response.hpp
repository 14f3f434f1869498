#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <tuple>
#include <vector>

#include "stress/response.hpp"
#include "support/platform/parallel.hpp"

namespace withstand {

/// Builds fallback plans, one customer at a time.
class alignas(worker_alignment) Planner {
 public:
  /// With `risks` (by site), a plan is long enough once it is past the worst three failures and all
  /// but certain to have served, and has a site whose risk is at most `safe_risk`. It also is once
  /// it has `enough` sites.
  Planner(const Problem& problem, std::span<const double> risks, double safe_risk,
          std::size_t enough, std::size_t worker)
      : problem_(problem), risks_(risks), safe_risk_(safe_risk), enough_(enough), worker_(worker) {}

  /// Of the parallel loop, for a rule that has scratch space.
  std::size_t worker() const { return worker_; }

  const std::vector<Fallback>& listed() const { return plan_.sites; }
  std::vector<std::size_t> unlisted(std::vector<std::size_t> sites) const;
  bool long_enough() const;

  void add(std::size_t site, double unit_cost);

  /// Adds those of `sites` that cost less than `limit`, the cheapest first, up to `longest` in all.
  template <class CostOf>
  void add_cheapest(const std::vector<std::size_t>& sites, const CostOf& cost_of, double limit,
                    std::size_t longest) {
    if (long_enough()) return;
    std::vector<Fallback> heap;
    for (const std::size_t site : unlisted(sites)) {
      if (const double cost = cost_of(site); cost < limit) heap.push_back({site, cost});
    }
    const auto later = [&](const Fallback& a, const Fallback& b) {
      return std::tie(a.unit_cost, problem_.sites[a.site].failure_probability, a.site) >
             std::tie(b.unit_cost, problem_.sites[b.site].failure_probability, b.site);
    };
    std::ranges::make_heap(heap, later);
    for (; !heap.empty() && plan_.sites.size() < longest && !long_enough(); heap.pop_back()) {
      std::ranges::pop_heap(heap, later);
      add(heap.back().site, heap.back().unit_cost);
    }
  }

  /// Also makes it ready for the next customer.
  FallbackPlan finish(double unserved_unit_cost);

 private:
  const Problem& problem_;
  std::span<const double> risks_;
  double safe_risk_;
  std::size_t enough_;
  std::size_t worker_;
  FallbackPlan plan_;
  double reached_ = 1;
  double least_risk_ = 1;
};

/// Separable recourse: the first working site of a customer's plan serves it, whatever the other
/// customers do. An outage then costs the sum of what it costs each, which FailureTree adds up.
/// Under another goal than the cost, the plans and the losses are in the terms of that goal.
class PlannedResponse : public Response {
 public:
  using Response::Response;

  Aftermath play(const Outage& outage) const final;
  std::unique_ptr<Losses> site_losses(std::span<const double> highest_risks) const final;
  std::optional<std::vector<FallbackPlan>> plans(std::size_t enough) const final;

 protected:
  /// Called from several threads.
  using Rule = std::function<FallbackPlan(std::size_t customer, Planner&)>;

  /// How customers plan while these links are disrupted.
  virtual Rule rule(std::span<const std::size_t> disrupted_links) const = 0;

 private:
  std::vector<FallbackPlan> plans_by(const Rule& plan_of, std::span<const double> risks,
                                     std::size_t enough) const;
};

}  // namespace withstand
