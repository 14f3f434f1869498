#include "models/backup/median/count_search.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "engine/tree/cutoff.hpp"
#include "models/backup/definition.hpp"
#include "models/backup/median/median_ascent.hpp"
#include "models/backup/median/regions.hpp"

namespace withstand::backup {
namespace {

using engine::Decision;
using engine::Index;

constexpr std::size_t fewest_sites_for_regions = 80;  ///< With fewer open, all would be one region.
constexpr std::size_t most_multipliers_tried = 12;    ///< For the count.
constexpr std::size_t centring_sweeps = 200;          ///< Over the customers, for each of those.
constexpr double region_accuracy = 0.1;               ///< Of all regions, as a share of --gap.

/// The best choice of sites for some multiplier.
struct Choice {
  /// How many more open than the count asks for.
  double excess = 0;
  /// Without the multiplier.
  double cost = 0;
};

class RegionsDevice final : public engine::Device {
 public:
  std::string_view name() const override { return regions_device; }

  double share(const engine::TreeState& tree) const override {
    return tree.root_ascent != nullptr &&
                   tree.incumbent.selection().size() >= fewest_sites_for_regions
               ? 1
               : 0;
  }

  bool run(engine::Turn& turn) override {
    const engine::Domain& root = *turn.tree.root;
    if (std::optional<MedianDual> dual = dual_of(*turn.tree.root_ascent, root))
      turn.prove(bound_by_regions(std::move(*dual), root, turn), root);
    return false;
  }
};

}  // namespace

std::unique_ptr<engine::Device> make_regions_device() { return std::make_unique<RegionsDevice>(); }

double bound_by_regions(MedianDual dual, const engine::Domain& domain, engine::Turn& turn) {
  const engine::Cutoff& cutoff = turn.tree.cutoff;
  Monitor& monitor = turn.tree.monitor;
  const bool counted = domain.fewest_sites == domain.most_sites;
  double count = static_cast<double>(domain.most_sites);
  double bought_cost = 0;
  for (Index site = 0; site < domain.decisions.size(); ++site) {
    if (domain.decisions[site] == Decision::bought) {
      --count;
      bought_cost += dual.fixed_costs[site];
    }
    if (domain.decisions[site] != Decision::open_question) dual.fixed_costs[site] = infinity;
  }
  double best = 0;
  double count_multiplier = counted ? dual.count_multiplier : 0;
  std::optional<Choice> few, many;
  for (std::size_t tries = 0; tries < most_multipliers_tried; ++tries) {
    dual.set_count_multiplier(count_multiplier);
    for (std::size_t sweep = 0; sweep < centring_sweeps && !monitor.should_stop(); ++sweep)
      dual.centre();
    dual.set_count_multiplier(count_multiplier);
    for (const MedianDual::CustomerRow& customer : dual.customers)
      turn.work += static_cast<double>(centring_sweeps * customer.pairs.size());
    const double constant = bought_cost - count_multiplier * count;
    const double accuracy = region_accuracy * (cutoff.upper() - cutoff.threshold());
    const Regions::Answer answer =
        Regions(dual, accuracy, monitor).solve(cutoff.threshold() - constant);
    best = std::max(best, answer.bound + constant);
    engine::Selection selection;
    for (Index site = 0; site < answer.open.size(); ++site) {
      if (answer.open[site] || domain.decisions[site] == Decision::bought)
        selection.push_back(site);
    }
    if (!answer.open.empty()) turn.offer(selection);
    if (!answer.settled || !counted) break;
    const auto opened =
        static_cast<double>(std::count(answer.open.begin(), answer.open.end(), true));
    const double excess = opened - count;
    (excess < 0 ? few : many) = {excess, answer.bound - count_multiplier * opened};

    if (excess == 0 || best >= cutoff.threshold()) break;
    // On a plane the count goes as the multiplier to the power of −2/3. Each miss doubles the step.
    const double next =
        few && many
            ? (few->cost - many->cost) / (many->excess - few->excess)
            : count_multiplier +
                  std::ldexp(2 * std::abs(count_multiplier) * excess / domain.most_sites, tries);
    if (next == std::exchange(count_multiplier, next)) break;
  }
  return best;
}

}  // namespace withstand::backup
