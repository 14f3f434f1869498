#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "methods/mip_method.hpp"
#include "models/network/definition.hpp"
#include "models/network/methods/link_design.hpp"
#include "support/random.hpp"
#include "withstand/error.hpp"

// Reduced variable neighbourhood search (Shishebori and Ghaderi 2015). It tries a random design of
//   N_k(S) = { S with k sites exchanged },  k = 1, ..., k-max,
// and starts from the rounded LP relaxation, which is also its bound.

namespace withstand::network {
namespace {

using Sites = std::vector<std::size_t>;

class ReducedSearch {
 public:
  ReducedSearch(const Problem& problem, const SolveOptions& options, Monitor& monitor)
      : problem_(problem),
        options_(options),
        monitor_(monitor),
        random_(options.seed),
        links_(problem, monitor) {
    for (std::size_t j = 0; j < problem.sites.size(); ++j) {
      if (problem.sites[j].status == SiteStatus::open) existing_.push_back(j);
      if (problem.sites[j].status == SiteStatus::candidate) candidates_.push_back(j);
    }
    std::ranges::stable_sort(candidates_, {}, [&](std::size_t j) { return -links_.shares()[j]; });
    new_sites_ = *problem.facilities - existing_.size();
  }

  Outcome run() {
    monitor_.report_bound(links_.bound());
    take_if_better(candidates_);
    const double start = cost_;
    const std::size_t widest = std::min({static_cast<std::size_t>(options_.parameters.at("k-max")),
                                         new_sites_, candidates_.size() - new_sites_});
    const double patience = options_.parameters.at("patience") * problem_.network.nodes.size();
    std::size_t iterations = 0;
    for (std::size_t failures = 0; widest > 0 && failures < patience && !done(); ++iterations) {
      failures = take_if_better(shaken(1 + failures % widest)) ? 0 : failures + 1;
    }
    Outcome outcome{design_,
                    links_.bound(),
                    {{"iterations", iterations}, {"subproblems", links_.programs_solved()}}};
    if (start < infinity) outcome.details["start"] = start;
    return outcome;
  }

 private:
  bool done() {
    return (design_ && cost_ * (1 - options_.gap) <= links_.bound()) || monitor_.should_stop();
  }

  /// The candidates, with k of the open ones exchanged for k of the others.
  Sites shaken(std::size_t k) {
    Sites order = candidates_;
    for (std::size_t done = 0; done < k; ++done) {
      const std::size_t closed = new_sites_ + done;
      std::swap(order[done], order[done + random_.below(new_sites_ - done)]);
      std::swap(order[closed], order[closed + random_.below(order.size() - closed)]);
      std::swap(order[done], order[closed]);
    }
    return order;
  }

  bool take_if_better(const Sites& order) {
    Sites open = existing_;
    open.insert(open.end(), order.begin(), order.begin() + new_sites_);
    std::ranges::sort(open);
    if (!tried_.insert(open).second) return false;
    std::optional<Design> design = links_.best_for(open, cost_);
    const double cost = design ? network::price(problem_, *design).costs.total() : infinity;
    if (!(cost < cost_)) return false;
    cost_ = cost;
    design_ = std::move(design);
    candidates_ = order;
    monitor_.report_design(cost, open);
    return true;
  }

  const Problem& problem_;
  const SolveOptions& options_;
  Monitor& monitor_;
  Random random_;
  LinkDesign links_;
  Sites existing_;
  /// The first `new_sites_` of them are open.
  Sites candidates_;
  std::size_t new_sites_ = 0;
  std::set<Sites> tried_;
  std::optional<Design> design_;
  double cost_ = infinity;
};

Outcome run_vns(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  if (!problem.facilities) {
    throw InputError("--method vns only exchanges sites, so it needs --facilities N");
  }
  Outcome outcome = ReducedSearch(problem, options, monitor).run();
  if (outcome.design || monitor.stopped_by()) return outcome;
  // One-way links can make every set tried infeasible. The MIP finds one that is not, or the proof.
  return run_mip(problem, {.gap = 1}, monitor);
}

}  // namespace

Method vns_method() {
  return {"vns",
          {Feature::count, Feature::statuses, Feature::link_design},
          run_vns,
          {{.name = "k-max", .standard = 3, .least = 1, .whole = true},
           {.name = "patience", .standard = 5}}};
}

}  // namespace withstand::network
