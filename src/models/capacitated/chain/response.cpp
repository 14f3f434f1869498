#include "models/capacitated/chain/response.hpp"

#include <map>

#include "models/capacitated/chain/routed_design.hpp"
#include "support/tolerances.hpp"

namespace withstand::capacitated {
namespace {

constexpr double chain_work_factor = 10;  ///< Over that of a plain routing.

class ChainRouting final : public OutageRouting {
 public:
  ChainRouting(const Problem& problem, const Design& design)
      : routed_(problem, design, unlimited_, overtime_) {}

  Aftermath without(std::span<const Index> down, bool under_hazard) const override {
    return play(routed_.outcome_without(down, under_hazard));
  }

  std::optional<Loss> expected(std::span<const double> risks, bool under_hazard) const override {
    Chain chain = routed_.chain();
    chain.states = {{1, {risks.begin(), risks.end()}, under_hazard}};
    const double scale = routed_.priced().recourse().policy_cost();
    std::optional<ChainOutcomes> outcomes = all_outcomes(chain, routed_.parts(), scale);
    if (!outcomes) outcomes = sampled_outcomes(chain, routed_.parts(), scale, 1, 1);
    Loss mean;
    for (ChainCell& outcome : outcomes->cells) {
      outcome.state = routed_.outcome_without({}, under_hazard).state;
      mean.add(play(outcome).loss, outcome.probability);
    }
    return mean;
  }

  double work() const override {
    return chain_work_factor * (routed_.parts().size() + 1) * (routed_.chain().customers() + 100.0);
  }

 private:
  Aftermath play(const ChainCell& outcome) const {
    const Instance& instance = routed_.chain().instance;
    const std::size_t sites = routed_.priced().recourse().support().sites();
    Aftermath aftermath;
    std::map<std::pair<Index, Index>, double> outbound;
    std::map<std::tuple<Index, Index, Index>, double> inbound;
    ChainFlows flows;
    routed_.priced().play(outcome, flows, [&](double share) {
      const bool strands = flows.stranded() > tolerance::chain_breach * instance.total_demand;
      aftermath.loss.add({.cost = flows.cost(), .stranded = strands ? flows.stranded() : 0}, share);
      flows.for_each_flow([&](Index customer, Index column, double amount) {
        if (column == sites) aftermath.loss.unserved += share * amount;
        if (column < sites)
          outbound[{instance.rows[customer], routed_.parts()[column]}] += share * amount;
      });
      flows.for_each_inbound([&](Index supply, Index column, Index product, double amount) {
        inbound[{routed_.chain().supplies[supply].part, routed_.parts()[column], product}] +=
            share * amount;
      });
    });
    for (const auto& [lane, amount] : outbound)
      aftermath.flows.push_back({lane.first, lane.second, amount});
    for (const auto& [lane, amount] : inbound) {
      const auto [part, site, product] = lane;
      aftermath.deliveries.push_back({part - routed_.chain().floors.size(), site, product, amount});
    }
    return aftermath;
  }

  Monitor unlimited_;
  Overtime overtime_{SolveOptions()};
  RoutedDesign routed_;
};

}  // namespace

std::unique_ptr<OutageRouting> make_chain_routing(const Problem& problem, const Design& design) {
  return std::make_unique<ChainRouting>(problem, design);
}

}  // namespace withstand::capacitated
