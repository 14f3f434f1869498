#include "engine/relax/ascent_loop.hpp"

#include <algorithm>

#include "engine/rules/rules.hpp"
#include "engine/tuning.hpp"

namespace withstand::engine {
namespace {

using Role = AscentDevice::Role;

const tuning::Pace& pace_of(const Ascent& ascent, Role role) {
  if (role == Role::quick) return tuning::quick_pace;
  if (role == Role::beyond_master) return tuning::stronger_pace;
  return ascent.can_copy() ? tuning::copied_pace : tuning::shared_pace;
}

}  // namespace

bool breaks_rules(const Structure& structure, const Ascent& ascent) {
  return structure.rules && structure.rules->worst_breach(ascent.x()) > tuning::most_ascent_breach;
}

bool ascend(Workbench& bench, Node& node) {
  Monitor& monitor = bench.setting.monitor;
  Cutoff& cutoff = bench.cutoff;
  const bool root = node.depth == 0;
  std::unique_ptr<Ascent>& ascent = node.relaxation->ascent;
  const auto& [name, role, make] = bench.setting.ascent;
  const Structure& structure = bench.setting.oracle.structure();
  const bool quick = role == Role::quick;
  const tuning::Pace& pace = pace_of(*ascent, role);
  double least_gap = quick && !root ? cutoff.threshold() - node.bound.value : infinity;
  for (std::size_t step = 0, idle = 0;
       idle < pace.patience.at(root) + step / pace.steps_per_further_patience; ++step) {
    bench.take_turn(name, structure.terms());
    if (!ascent->advance(node.domain, cutoff.threshold(), monitor)) {
      ascent.reset();
      break;
    }
    // It takes the place of the master, and a step is about as dear as a round.
    if (role == Role::beyond_master) ++bench.effort.rounds;
    bench.raise(node, {ascent->bound(), name});
    const bool searches = (step + 1) % pace.steps_per_search.at(root) == 0;
    if (node.bound.value < cutoff.threshold() && (!quick || (root && searches)))
      bench.designs.round(ascent->x(), searches);
    if (bench.sets_aside(node)) return false;
    if (monitor.should_stop()) return true;
    if (root) monitor.report_bound(cutoff.overall_bound(node.bound).value);
    bench.fix_by_ascent(node);

    const double cutoff_gap = cutoff.threshold() - ascent->bound();
    idle = cutoff_gap < pace.progress.at(root) * least_gap ? 0 : idle + 1;
    if (idle == 0) least_gap = cutoff_gap;
  }
  // A quick ascent leaves its designs until it has ended.
  if (ascent && quick && (root || bench.effort.nodes % tuning::nodes_per_rounding == 1) &&
      !breaks_rules(structure, *ascent)) {
    bench.designs.round(ascent->x(), true);
  }
  return !bench.sets_aside(node);
}

}  // namespace withstand::engine
