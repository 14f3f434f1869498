#include <algorithm>
#include <utility>
#include <vector>

#include "engine/master/cut_sum.hpp"
#include "models/backup/cuts/list_cuts.hpp"
#include "models/backup/cuts/separator.hpp"

// Aggregated L-shaped cuts over the hazard scenarios s (Van Slyke and Wets 1969):
//   θ ≥ Σ_s p_s (α_s − μ_s x).
// Cost only rises with a site's probability of failing. So the ordinary state's cut also holds in a
// scenario that lowers none nearby, and stands in for it unless the scenario changes the customer's
// cost noticeably.

namespace withstand::backup {
namespace {

using engine::Cut;
using engine::Query;

/// The unit cost of the mix that systematic sampling of the shares gives. At a design with no limit
/// on levels it is the true cost.
double cost_by_shares(std::span<const ListEntry> support, std::span<const double> shares,
                      std::span<const double> failure, double penalty) {
  double cost = 0;
  double reached = 1;
  double room = 1;
  double failed = 0;
  for (std::size_t k = 0; k < support.size(); ++k) {
    const double q = failure[support[k].site];
    for (double left = shares[k]; left > 0;) {
      const double taken = std::min(left, room);
      cost += reached * taken * (1 - q) * support[k].cost;
      failed += taken * q;
      left -= taken;
      room -= taken;
      if (room > 0) continue;
      reached *= std::exchange(failed, 0);
      room = 1;
    }
  }
  return cost + reached * (failed + room) * penalty;
}

class HazardSeparator final : public engine::Separator {
 public:
  HazardSeparator(const Instance& instance, const PenaltySplit& split, NearestSites& nearest)
      : instance_(instance),
        split_(split),
        list_(nearest),
        cuts_(list_, instance.levels),
        touching_(instance),
        own_(instance),
        sum_(instance.failure.size()),
        lowered_in_(instance.failure.size()) {
    for (std::size_t site = 0; site < lowered_in_.size(); ++site) {
      for (const Index s : instance.scenarios_at[site]) {
        if (instance.scenarios[s].failure[site] < instance.failure[site])
          lowered_in_[site].push_back(s);
      }
    }
  }

  bool separate(std::size_t index, const Query& query, Cut& cut) override {
    constexpr double ordinary_part = 0.05;  ///< Of the accuracy, for the ordinary cut.
    constexpr double stand_in_part = 0.65;  ///< Of it, for the scenarios that this stands in for.
    constexpr double struck_part = 0.3;     ///< Of it, for those with cuts of their own.
    CustomerRow customer = instance_.customers[index];
    customer.penalty = split_.penalties[index];
    list_.open(customer.row);
    const double accuracy = query.accuracy / customer.demand;
    const Query ordinary{
        .x = query.x, .accuracy = ordinary_part * accuracy, .decisions = query.decisions};
    Risk risk = risk_of(instance_.failure, customer);
    // A full list would take a far site that a scenario makes safer, beyond the cut's reach.
    if (instance_.levels == 0) risk.common_failure = instance_.common_failure;
    cuts_.make(risk, ordinary, part_);
    choose_scenarios(cuts_.survey(risk, ordinary), customer, stand_in_part * accuracy);
    double ordinary_share = 1;
    for (const Index s : own_.members()) ordinary_share -= instance_.scenarios[s].probability;
    sum_.add(part_, customer.demand * share_left(ordinary_share));
    for (const Index s : own_.members()) {
      const State& scenario = instance_.scenarios[s];
      Query struck = ordinary;
      struck.accuracy = struck_part * accuracy / own_.members().size() / scenario.probability;
      cuts_.make(risk_of(scenario.failure, customer), struck, part_);
      sum_.add(part_, customer.demand * scenario.probability);
    }
    cut = sum_.take();
    return true;
  }

 private:
  Risk risk_of(std::span<const double> failure, const CustomerRow& customer) const {
    // With many sites likely to fail, the mix is most of the work.
    constexpr double mix_share = 0.6;  ///< Of the accuracy.
    return {failure, instance_.least_failure, customer.penalty, mix_share};
  }

  /// Finds the scenarios that need a cut of their own, given the ordinary cut just made.
  void choose_scenarios(const MixCuts& mix, const CustomerRow& customer, double accuracy) {
    own_.clear();
    for (std::size_t k = 0; k < cuts_.reach(); ++k) {
      for (const Index s : lowered_in_[list_.site(k)]) own_.add(s);
    }
    touching_.clear();
    touching_.add_touching(mix.support());
    const auto cost_in = [&](std::span<const double> failure) {
      return cost_by_shares(mix.support(), mix.shares(), failure, customer.penalty);
    };
    const double ordinary = cost_in(instance_.failure);
    effects_.clear();
    for (const Index s : touching_.members()) {
      const State& scenario = instance_.scenarios[s];
      const double change = instance_.levels > 0 ? infinity : cost_in(scenario.failure) - ordinary;
      effects_.emplace_back(scenario.probability * std::max(change, 0.0), s);
    }
    std::ranges::sort(effects_);
    for (const auto& [effect, s] : effects_) {
      accuracy -= effect;
      if (accuracy < 0) own_.add(s);
    }
  }

  const Instance& instance_;
  const PenaltySplit& split_;
  NearestSites::Reader list_;
  ListCuts cuts_;
  ScenarioSet touching_, own_;
  engine::CutSum sum_;
  Cut part_;
  /// By site: the scenarios that make it safer.
  std::vector<std::vector<Index>> lowered_in_;
  std::vector<std::pair<double, Index>> effects_;
};

}  // namespace

std::unique_ptr<engine::Separator> make_hazard_separator(const Instance& instance,
                                                         const PenaltySplit& split,
                                                         NearestSites& nearest) {
  return std::make_unique<HazardSeparator>(instance, split, nearest);
}

}  // namespace withstand::backup
