#include "engine/tree/node_solver.hpp"

#include <algorithm>
#include <utility>

#include "engine/master/cut_loop.hpp"
#include "engine/relax/ascent_loop.hpp"
#include "engine/rules/rules.hpp"
#include "engine/tuning.hpp"

namespace withstand::engine {
namespace {

Selection bought_in(const Domain& domain) {
  Selection selection;
  for (Index r = 0; r < domain.decisions.size(); ++r) {
    if (domain.decisions[r] == Decision::bought) selection.push_back(r);
  }
  return selection;
}

bool leaves_to_master(const Ascent& ascent, const Node& node) {
  if (ascent.role() == Ascent::Role::beyond_master) return false;
  return (node.depth == 0 && ascent.role() == Ascent::Role::before_master) || is_whole(ascent.x());
}

}  // namespace

NodeSolver::NodeSolver(const Setting& setting, Incumbent& incumbent, LocalSearch* search,
                       Branching branching)
    : structure_(setting.oracle.structure()),
      monitor_(setting.monitor),
      bench_{setting, incumbent, DesignFinder(setting.oracle, incumbent, search),
             Cutoff(structure_, incumbent, setting.gap)},
      branching_(std::move(branching)) {}

std::vector<Node> NodeSolver::solve(Node node) {
  if (bench_.cutoff.sets_aside(node.bound)) return {};
  ++bench_.effort.nodes;
  if (node.is_unsettled) {
    const Selection design = bought_in(node.domain);
    if (!admits(structure_, design)) return {};
    const double bound =
        bench_.setting.oracle.settle(design, bench_.cutoff.threshold(), bench_.setting.gap);
    bench_.incumbent.offer_again(design);
    bench_.cutoff.give_up(std::max(node.bound, bound));
    return {};
  }
  if (structure_.rules && !structure_.rules->propagate(node.domain)) return {};
  const bool has_own_copy = node.depth > 0 && node.relaxation->can_copy();
  if (has_own_copy) node.relaxation = node.relaxation->copy();
  const std::unique_ptr<Ascent>& ascent = node.relaxation->ascent;
  bool alive = !ascent || ascend(bench_, node);
  const bool yields =
      alive && ascent && !monitor_.should_stop() && breaks_rules(structure_, *ascent);
  const bool by_master = !ascent || yields || leaves_to_master(*ascent, node);
  if (alive && by_master && !monitor_.should_stop())
    alive = CutLoop(bench_, has_own_copy).run(node);
  if (yields) node.relaxation->ascent.reset();
  if (node.branch) {
    branching_.record(*node.branch, node.up,
                      std::min(node.bound, bench_.cutoff.upper()) - node.parent_bound);
  }
  if (!alive) return {};
  if (monitor_.should_stop() || node.gives_way) return {std::move(node)};
  return children_of(node, choose_split(node, by_master));
}

Split NodeSolver::choose_split(const Node& node, bool by_master) {
  Relaxation& relaxation = *node.relaxation;
  if (relaxation.ascent ? relaxation.ascent->role() == Ascent::Role::quick && !by_master
                        : !structure_.quick_cuts) {
    std::optional<Split> split =
        Lookahead(structure_, relaxation, branching_, bench_.cutoff, monitor_).best_split(node);
    if (split) return std::move(*split);
  }
  return {
      node.domain,
      node.bound,
      branching_.choose(node.domain, by_master ? relaxation.master->x() : relaxation.ascent->x()),
      {node.bound, node.bound}};
}

std::vector<Node> NodeSolver::children_of(const Node& node, const Split& split) {
  const Relaxation& relaxation = *node.relaxation;
  Node child{split.domain, node.relaxation, split.bound, node.depth + 1};
  child.bytes = split.domain.decisions.size();
  if (relaxation.master && relaxation.can_copy()) child.bytes += relaxation.master->bytes();
  if (relaxation.ascent && relaxation.can_copy()) {
    child.bytes += tuning::bytes_per_term * (structure_.customers + structure_.resources.size() +
                                             relaxation.ascent->terms());
  }
  if (!split.branch) {
    if (std::ranges::count(split.domain.decisions, Decision::open_question) > 0) return {child};
    bench_.incumbent.offer(bought_in(split.domain));
    if (bench_.setting.oracle.prices_exactly()) return {};
    return {
        {.domain = split.domain, .bound = split.bound, .depth = child.depth, .is_unsettled = true}};
  }
  child.branch = split.branch;
  child.parent_bound = split.bound;
  std::vector<Node> children(2, child);
  const bool up_is_better = split.side_bounds[1] <= split.side_bounds[0];
  for (const bool up : {false, true}) {
    Node& side = children[up == up_is_better ? 1 : 0];
    side.domain = split.branch->side(std::move(side.domain), up);
    side.bound = split.side_bounds[up ? 1 : 0];
    side.up = up;
  }
  return children;
}

}  // namespace withstand::engine
