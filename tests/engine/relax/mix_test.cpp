#include "engine/relax/mix.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "lp/highs.hpp"
#include "tests/support/property.hpp"

namespace withstand::test {
namespace {

/// A plan for every subset of the resources.
struct AllPlans final : engine::PlanFinder {
  std::vector<double> costs;
  bool in_turns = one_in(2);

  double cheapest(std::span<const double> multipliers, std::vector<engine::Index>& used) override {
    double best = infinity;
    double best_cost = 0;
    for (unsigned plan = 0; plan < costs.size(); ++plan) {
      double priced = costs[plan];
      std::vector<engine::Index> members;
      for (engine::Index r = 0; r < multipliers.size(); ++r) {
        if ((plan >> r & 1U) == 0) continue;
        priced += multipliers[r];
        members.push_back(r);
      }
      if (priced >= best) continue;
      best = priced;
      best_cost = costs[plan];
      used = members;
    }
    return best_cost;
  }

  std::optional<double> cost_within(std::span<const engine::Index> available) override {
    if (!in_turns) return std::nullopt;
    unsigned plan = 0;
    for (const engine::Index r : available) plan |= 1U << r;
    return costs[plan];
  }
};

double by_highs(const std::vector<double>& costs, const std::vector<double>& shares) {
  lp::Program program;
  std::vector<lp::Term> all;
  std::vector<std::vector<lp::Term>> users(shares.size());
  for (unsigned plan = 0; plan < costs.size(); ++plan) {
    all.push_back({program.add({.cost = costs[plan]}), 1});
    for (std::size_t r = 0; r < shares.size(); ++r) {
      if ((plan >> r & 1U) != 0) users[r].push_back(all.back());
    }
  }
  program.add_row("", 1, 1, all);
  for (std::size_t r = 0; r < shares.size(); ++r) program.add_row("", 0, shares[r], users[r]);
  const SolveOptions options;
  Monitor monitor(options);
  return lp::solve(program, {}, monitor).objective;
}

double draw_share() { return one_of({0.5, 0.1, 0.25, 0.75, 1}); }

void require_optimal_mix(engine::Mix& mix, const std::vector<double>& shares,
                         const std::vector<engine::Index>& former) {
  const std::size_t likely = one_in(2) ? shares.size() : draw(0, 6);
  AllPlans plans;
  plans.costs.resize(std::size_t{1} << shares.size());
  for (double& cost : plans.costs) cost = draw(1, 30);
  plans.costs[0] = one_of({30, 1e4});
  require(mix.solve(shares, plans.costs[0], plans, 0, -infinity, former, likely), "solved");
  require_close(mix.value(), by_highs(plans.costs, shares), "value");
}

TEST(Mix, MatchesTheFullLinearProgram) {
  for_all(300, [] {
    std::vector<double> shares(draw(0, 6));
    std::ranges::generate(shares, draw_share);
    engine::Mix mix;
    require_optimal_mix(mix, shares, {});
  });
}

TEST(Mix, MatchesItFromANeighboursMix) {
  for_all(100, [] {
    std::vector<double> x(6);
    std::ranges::generate(x, draw_share);
    engine::Mix mix;
    std::vector<engine::Index> last;
    for (int customer = 0; customer < 6; ++customer) {
      std::vector<engine::Index> sites;
      for (engine::Index site = 0; site < x.size(); ++site) {
        if (!one_in(4)) sites.insert(sites.begin() + draw(0, static_cast<int>(sites.size())), site);
      }
      std::vector<double> shares;
      std::vector<engine::Index> former;
      for (const engine::Index site : sites) {
        shares.push_back(x[site]);
        const auto found = std::ranges::find(last, site);
        former.push_back(found == last.end() ? engine::none : found - last.begin());
      }
      if (customer == 0) former.clear();
      require_optimal_mix(mix, shares, former);
      last = sites;
    }
  });
}

}  // namespace
}  // namespace withstand::test
