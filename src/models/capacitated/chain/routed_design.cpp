#include "models/capacitated/chain/routed_design.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "problem/checks.hpp"
#include "problem/parts.hpp"
#include "problem/supply_chain.hpp"
#include "support/text.hpp"

namespace withstand::capacitated {
namespace {

constexpr double one_point = 0.01;
constexpr int most_share_steps = 20;  ///< Of Newton's method, which ends at the best share.

void promise_share(Chain& chain, double share) {
  for (std::size_t g = 0; g < chain.groups(); ++g)
    chain.targets[g] = std::max(share, 0.0) * chain.group_demands[g];
}

}  // namespace

RoutedDesign::RoutedDesign(const Problem& problem, const Design& design, Monitor& monitor,
                           Overtime& overtime)
    : problem_(problem),
      parts_(numbers_of(problem, design.open, design.open_sources)),
      chain_(problem, parts_) {
  const std::vector<double> floors = chain_.floors;
  double scale = chain_.usual_cost * chain_.instance.total_demand;
  bool is_summed = false;
  const auto sum = [&] {
    scale = least_objective_of(chain_, parts_);
    std::optional<ChainOutcomes> all = all_outcomes(chain_, parts_, scale);
    if (!all) return;
    outcomes_ = std::move(*all);
    route();
    is_summed = true;
  };
  const auto sample = [&](double effort) {
    chain_.floors = floors;
    outcomes_ = sampled_outcomes(chain_, parts_, scale, monitor.quiet_options().seed, effort);
    route();
  };
  if (!sites_can_fail(problem)) {
    sum();
  } else if (overtime.run(sum) || (!is_summed && overtime.run([&] { sample(1); }))) {
    monitor.should_stop();  // so that the result says why it is an estimate
    sample(0);
  }
  calm_state_ = chain_.states.size();
  for (const bool is_hazard : {false, true})
    chain_.states.push_back({0, std::vector<double>(chain_.fixed_costs.size()), is_hazard});
}

bool RoutedDesign::is_feasible_at(double share) {
  promise_share(chain_, share);
  return priced_.emplace(chain_, parts_, outcomes_).is_feasible();
}

/// The proof of a breach shows by how much the share must fall at least.
double RoutedDesign::highest_share() {
  double share = problem_.promise ? problem_.promise->share : 0;
  std::vector<ChainFlows> workers(worker_count());
  Recourse proof(chain_, parts_, {}, outcomes_.cells, workers, Evidence::value_only);
  for (int step = 0; step < most_share_steps && share > 0; ++step) {
    promise_share(chain_, share);
    if (proof.can_keep_promise()) break;
    const double rate = std::inner_product(chain_.group_demands.begin(), chain_.group_demands.end(),
                                           proof.multipliers().groups.begin(), 0.0);
    share = rate > 0 ? share - proof.bound() / rate : 0;
  }
  return std::max(share, 0.0);
}

void RoutedDesign::route() {
  not_kept_.clear();
  best_share_.reset();
  const double share = problem_.promise ? problem_.promise->share : 0;
  if (is_feasible_at(share)) return;
  if (share == 0 || !is_feasible_at(0)) {
    std::vector<std::string> names;
    for (const Index part : parts_) {
      if (chain_.is_site(part) && std::exchange(chain_.floors[part], 0) > 0)
        names.push_back(label_of(problem_.sites[part]));
    }
    not_kept_.push_back(fmt::format(
        "no routing gives these sites their min_throughput together: {}", listed(names)));
    if (is_feasible_at(share) || !is_feasible_at(0)) return;
  }
  best_share_ = highest_share();
  promise_share(chain_, 0);
  not_kept_.push_back(promise_not_kept(
      problem_,
      has_sources_to_choose(problem_) ? "with these sites and sources" : "with these sites",
      *best_share_));
}

ChainCell RoutedDesign::outcome_without(std::span<const Index> down, bool under_hazard) const {
  ChainCell outcome{calm_state_ + (under_hazard ? 1 : 0), 1, std::vector<double>(parts_.size(), 1)};
  for (const Index column : down) outcome.working[column] = 0;
  return outcome;
}

double RoutedDesign::last_point_cost(Overtime& overtime) const {
  const std::vector<double>& multipliers = priced().recourse().multipliers().groups;
  double cost = one_point * std::inner_product(multipliers.begin(), multipliers.end(),
                                               chain_.group_demands.begin(), 0.0);
  if (cost == 0 || best_share_ || !problem_.promise) return 0;
  // Without the time for that, it is the cost at the margin.
  overtime.run([&] {
    Chain lower = chain_;
    promise_share(lower, problem_.promise->share - one_point);
    cost = priced().recourse().policy_cost() -
           PricedChain(lower, parts_, outcomes_).recourse().policy_cost();
  });
  return std::max(cost, 0.0);
}

}  // namespace withstand::capacitated
