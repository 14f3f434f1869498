#include "engine/node_solver.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/rules.hpp"
#include "engine/tuning.hpp"
#include "engine/zero_half.hpp"

namespace withstand::engine {
namespace {

Selection bought_in(const Domain& domain) {
  Selection selection;
  for (Index r = 0; r < domain.decisions.size(); ++r) {
    if (domain.decisions[r] == Decision::bought) selection.push_back(r);
  }
  return selection;
}

}  // namespace

NodeSolver::NodeSolver(const Setting& setting, Incumbent& incumbent, LocalSearch* search,
                       Branching branching)
    : setting_(setting),
      structure_(setting.oracle.structure()),
      monitor_(setting.monitor),
      incumbent_(incumbent),
      designs_(setting.oracle, incumbent, search),
      cutoff_(structure_, incumbent, setting.gap),
      branching_(std::move(branching)) {}

/// Cuts need only be good enough to close most of the `room` that is left under the cutoff.
double NodeSolver::accuracy_for(double room) const {
  room = std::min(room, tuning::most_guessed_rooms * setting_.guessed_room * cutoff_.upper());
  return std::max(
      std::min(tuning::accuracy_of_room * room, tuning::accuracy_of_cost * cutoff_.upper()),
      tuning::accuracy_of_gap * setting_.gap * cutoff_.upper());
}

std::vector<double> NodeSolver::centre() const {
  if (!setting_.guess.empty()) return setting_.guess;
  std::vector<double> point(structure_.resources.size(), 0);
  for (const Index r : incumbent_.selection()) point[r] = 1;
  return point;
}

std::vector<Node> NodeSolver::solve(Node node) {
  if (cutoff_.sets_aside(node.bound)) return {};
  ++effort_.nodes;
  if (node.is_unsettled) {
    const Selection design = bought_in(node.domain);
    if (!admits(structure_, design)) return {};
    const double bound = setting_.oracle.settle(design, cutoff_.threshold(), setting_.gap);
    incumbent_.offer_again(design);
    cutoff_.give_up(std::max(node.bound, bound));
    return {};
  }
  if (structure_.rules && !structure_.rules->propagate(node.domain)) return {};
  has_own_copy_ = node.depth > 0 && node.relaxation->can_copy();
  if (has_own_copy_) node.relaxation = node.relaxation->copy();
  const std::unique_ptr<Ascent>& ascent = node.relaxation->ascent;
  bool alive = !ascent || ascend(node);
  const bool yields = alive && ascent && !monitor_.should_stop() && breaks_rules(*ascent);
  const bool by_master =
      !ascent || yields || (node.depth == 0 && !ascent->can_copy()) || is_whole(ascent->x());
  if (alive && by_master && !monitor_.should_stop()) alive = hand_to_master(node);
  if (yields) node.relaxation->ascent.reset();
  if (node.branch) {
    branching_.record(*node.branch, node.up,
                      std::min(node.bound, cutoff_.upper()) - node.parent_bound);
  }
  if (!alive) return {};
  if (monitor_.should_stop()) return {std::move(node)};
  return children_of(node, choose_split(node, by_master));
}

bool NodeSolver::breaks_rules(const Ascent& ascent) const {
  return structure_.rules &&
         structure_.rules->worst_breach(ascent.x()) > tuning::most_ascent_breach;
}

void NodeSolver::retire(const Node& node) {
  if (node.depth > 0 || setting_.legacy != nullptr) return;
  node.relaxation->master->retire(node.domain.decisions);
  setting_.oracle.retire(node.domain.decisions);
}

Split NodeSolver::choose_split(const Node& node, bool by_master) {
  Relaxation& relaxation = *node.relaxation;
  if (relaxation.ascent ? relaxation.ascent->can_copy() && !by_master : !structure_.quick_cuts) {
    std::optional<Split> split =
        Lookahead(structure_, relaxation, branching_, cutoff_, monitor_).best_split(node);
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
    child.bytes += tuning::bytes_per_term * (structure_.customers + structure_.resources.size());
  }
  if (!split.branch) {
    if (std::ranges::count(split.domain.decisions, Decision::open_question) > 0) return {child};
    incumbent_.offer(bought_in(split.domain));
    if (setting_.oracle.prices_exactly()) return {};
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

/// Raises the node's bound with the ascent, until it tails off.
bool NodeSolver::ascend(Node& node) {
  const bool root = node.depth == 0;
  std::unique_ptr<Ascent>& ascent = node.relaxation->ascent;
  const bool quick = ascent->can_copy();
  const std::size_t patience =
      (quick ? tuning::quick_ascent_patience : tuning::ascent_patience).at(root);
  double least_room = quick && !root ? cutoff_.threshold() - node.bound : infinity;
  for (std::size_t step = 0, idle = 0; idle < patience + step / tuning::steps_per_further_patience;
       ++step) {
    if (!ascent->advance(node.domain, cutoff_.threshold(), monitor_)) {
      ascent.reset();
      break;
    }
    node.bound = std::max(node.bound, ascent->bound());
    if (node.bound < cutoff_.threshold() &&
        (!quick || (root && (step + 1) % tuning::quick_steps_per_search == 0))) {
      designs_.round(ascent->x(), (step + 1) % tuning::ascent_steps_per_search == 0);
    }
    if (cutoff_.sets_aside(node.bound)) return false;
    if (monitor_.should_stop()) return true;
    if (root) monitor_.report_bound(cutoff_.overall_bound(node.bound));
    fix(node.domain, ascent->bound(), ascent->reduced_costs());
    const double room = cutoff_.threshold() - ascent->bound();
    idle = room < (quick && !root ? tuning::quick_ascent_progress : tuning::ascent_progress) *
                       least_room
               ? 0
               : idle + 1;
    if (idle == 0) least_room = room;
  }
  if (ascent && breaks_rules(*ascent)) return !cutoff_.sets_aside(node.bound);
  if (ascent && quick && root) {
    designs_.round_gradually(*ascent, node.domain, monitor_);
    if (cutoff_.sets_aside(node.bound)) return false;
    fix(node.domain, ascent->bound(), ascent->reduced_costs());
    node.bound =
        std::max(node.bound, ascent->decompose(node.domain, incumbent_, cutoff_, monitor_));
    fix(node.domain, ascent->bound(), ascent->reduced_costs());
  } else if (ascent && quick && effort_.nodes % tuning::nodes_per_rounding == 1) {
    designs_.round(ascent->x(), true);
  }
  return !cutoff_.sets_aside(node.bound);
}

/// Reduced-cost fixing. Returns whether it decided anything.
bool NodeSolver::fix(Domain& domain, double bound, std::span<const double> reduced_costs) {
  const double room = cutoff_.threshold() - bound;
  bool changed = false;
  for (std::size_t r = 0; r < reduced_costs.size(); ++r) {
    const double rise = std::abs(reduced_costs[r]);
    if (domain.decisions[r] == Decision::open_question && rise > 0 && rise >= room &&
        cutoff_.sets_aside(bound + rise)) {
      domain.decisions[r] = reduced_costs[r] > 0 ? Decision::refused : Decision::bought;
      changed = true;
    }
  }
  return changed;
}

/// Gives the master its first cuts, and lets it tighten the node.
bool NodeSolver::hand_to_master(Node& node) {
  const bool root = node.depth == 0;
  auto& [master, kept, ascent, in_out] = *node.relaxation;
  const bool fresh = !master;
  if (fresh) master.emplace(structure_, setting_.groups, cutoff_.upper(), setting_.gap);
  if (fresh && !structure_.quick_cuts && !structure_.has_single_term())
    kept.resize(setting_.groups);
  if (fresh && setting_.legacy != nullptr) {
    master->add_columns(setting_.legacy->support);
    master->add_cuts(setting_.legacy->cuts);
  }
  if (!ascent) {
    if (fresh && incumbent_.found()) {
      master->add_columns(incumbent_.selection());
      master->add_cuts(setting_.separation.cuts_at({centre(), accuracy_for(infinity)},
                                                   master->charged(), cutoff_.upper(), kept));
    }
    return tighten(node);
  }
  retire(node);
  std::vector<Index> support;
  for (Index r = 0; r < ascent->x().size(); ++r) {
    if (ascent->x()[r] > 0) support.push_back(r);
  }
  master->add_columns(support);
  master->add_cuts(setting_.separation.cuts_of(*ascent, cutoff_.upper()));
  const double ascended = node.bound;
  const bool alive = tighten(node);
  // An ascent that stalls far below the master would make the tree branch in vain.
  if (root && node.bound - ascended > cutoff_.threshold() - node.bound) ascent.reset();
  return alive;
}

void NodeSolver::solve_within_rules(Master& master) {
  while (true) {
    master.solve(cutoff_.threshold(), monitor_);
    if (!structure_.rules || master.bound() >= cutoff_.threshold() || monitor_.should_stop())
      return;
    std::vector<GroupCut> rows;
    for (Cut& row :
         structure_.rules->broken_by(master.x(), master.breach() + tuning::least_breach)) {
      rows.push_back({none, std::move(row)});
    }
    std::erase_if(rows, [&](const GroupCut& row) { return master.has_requirement(row.cut); });
    if (rows.empty()) return;
    master.add_cuts(std::move(rows));
  }
}

std::optional<bool> NodeSolver::solve_master(Node& node, std::size_t slack_solves) {
  const bool root = node.depth == 0;
  Master& master = *node.relaxation->master;
  ++effort_.rounds;
  master.rescale(cutoff_.upper());
  solve_within_rules(master);
  node.bound = std::max(node.bound, master.bound());
  if (cutoff_.sets_aside(node.bound)) return false;
  if (monitor_.should_stop()) return true;
  if (root) monitor_.report_bound(cutoff_.overall_bound(node.bound));

  // With a single term, x says little until the loop has ended.
  if ((root && !structure_.has_single_term()) || is_whole(master.x()))
    designs_.round(master.x(), root && !structure_.has_single_term());
  if (cutoff_.sets_aside(node.bound)) return false;
  fix_by_reduced_cost(node);
  master.drop_slack_cuts(slack_solves);
  return std::nullopt;
}

std::optional<bool> NodeSolver::cut_single_term(Node& node) {
  namespace tuned = tuning::single_term;
  const bool root = node.depth == 0;
  auto& [master, kept, ascent, in_out] = *node.relaxation;
  if (ascent) in_out.centre_on(ascent->x());
  if (!in_out.has_centre()) in_out.centre_on(centre());
  in_out.enter(structure_, node.domain);
  const bool bound_matters = root && !ascent &&
                             (structure_.resources.size() > tuned::most_resources_for_a_proof ||
                              !setting_.oracle.can_prove(incumbent_.selection()));
  double rise_of_room = tuned::rise_of_room;
  for (std::size_t round = 0; round < tuned::most_rounds.at(root); ++round) {
    if (const std::optional<bool> alive = solve_master(node, tuned::slack_solves)) return alive;
    const double room = std::max(cutoff_.threshold() - master->value(), 0.0);
    const bool converged = in_out.cost() - master->value() <= rise_of_room * room;
    if (converged && bound_matters && rise_of_room > tuned::fine_rise_of_room) {
      designs_.round(in_out.centre(), true);
      rise_of_room /= 2;
      in_out.forget_cost();
      continue;
    }
    if (converged && !is_whole(master->x())) break;
    const bool separates = cut_at(node,
                                  converged ? std::vector(master->x().begin(), master->x().end())
                                            : in_out.towards(master->x(), node.domain),
                                  tuned::accuracy_of_rise * rise_of_room * room);
    if (converged && !separates) break;
  }
  if (bound_matters) designs_.polish();
  return std::nullopt;
}

bool NodeSolver::cut_at(const Node& node, std::span<const double> point, double accuracy) {
  auto& [master, kept, ascent, in_out] = *node.relaxation;
  double fixed = 0;
  for (std::size_t r = 0; r < point.size(); ++r) fixed += point[r] * structure_.resources[r].cost;
  Query query{
      .x = point,
      .accuracy = std::max(accuracy, tuning::accuracy_of_gap * setting_.gap * cutoff_.upper()),
      .enough = cutoff_.threshold() - fixed};
  if (has_own_copy_) query.decisions = node.domain.decisions;
  // A point that is plainly dearer than this needs only a rough cut.
  const std::array level{std::min(in_out.cost(), cutoff_.threshold()) - fixed};
  std::vector<GroupCut> cuts = setting_.separation.cuts_at(query, level, cutoff_.upper(), kept);
  double cost = fixed + tuning::single_term::usual_shortfall * accuracy;
  for (const GroupCut& found : cuts)
    cost += found.cut.is_requirement ? infinity : std::max(value_at(found.cut, point), 0.0);
  const bool separates = add_violated(*master, std::move(cuts)) > 0;
  if (cost < infinity || !separates) in_out.learn(point, cost, separates);
  return separates;
}

/// The cutting-plane loop, until it tails off.
std::optional<bool> NodeSolver::cut_by_groups(Node& node) {
  const bool root = node.depth == 0;
  Master& master = *node.relaxation->master;
  double best_value = -infinity;
  std::size_t stalls = 0;
  const bool inherits = setting_.legacy != nullptr && !setting_.legacy->cuts.empty();
  bool in_out = root && incumbent_.found() && !node.relaxation->ascent && !inherits;
  while (true) {
    if (const std::optional<bool> alive =
            solve_master(node, tuning::slack_solves.at(structure_.customers)))
      return alive;
    const bool whole = is_whole(master.x());
    const double room = std::max(cutoff_.threshold() - master.value(), 0.0);
    stalls = master.value() > best_value + tuning::least_progress * room + master.resolution()
                 ? 0
                 : stalls + 1;
    best_value = std::max(best_value, master.value());
    // A master far below the node's bound has dropped cuts that it needs here.
    const bool may_reuse = !in_out && !whole &&
                           room < tuning::most_rooms_for_reuse * (cutoff_.threshold() - node.bound);
    const double violation = add_cuts(node, in_out, accuracy_for(room), may_reuse);
    const double least =
        root ? tuning::least_root_violation : tuning::least_node_violation.at(structure_.customers);
    const bool spent = violation == 0 || (!whole && violation < least * room);
    if (in_out) {
      in_out = !spent && stalls < tuning::most_in_out_stalls &&
               violation > tuning::least_in_out_violation * (cutoff_.upper() - master.value());
    } else if (spent || stalls >= tuning::most_stalls.at(root)) {
      return std::nullopt;
    }
  }
}

/// Rounds of {0, ½}-cuts on the rules, until they tail off.
std::optional<bool> NodeSolver::cut_rules(Node& node) {
  namespace tuned = tuning::zero_half;
  Master& master = *node.relaxation->master;
  for (std::size_t round = 0, stalls = 0; round < tuned::most_rounds && stalls < 2; ++round) {
    std::vector<GroupCut> cuts;
    for (Cut& cut : zero_half_cuts(master.requirements(), master.x(), tuned::cuts_in_a_round)) {
      cuts.push_back({none, std::move(cut)});
    }
    if (cuts.empty()) break;
    master.add_cuts(std::move(cuts));
    const double before = node.bound;
    if (const std::optional<bool> alive = cut_by_groups(node)) return alive;
    stalls += node.bound - before < tuned::least_progress * (cutoff_.threshold() - before) ? 1 : 0;
  }
  return std::nullopt;
}

bool NodeSolver::tighten(Node& node) {
  const bool root = node.depth == 0;
  Master& master = *node.relaxation->master;
  master.set_domain(node.domain);
  std::optional<bool> alive =
      structure_.has_single_term() ? cut_single_term(node) : cut_by_groups(node);
  if (!alive && root && structure_.rules && !structure_.has_single_term()) alive = cut_rules(node);
  if (alive) return *alive;
  if (root && !node.relaxation->ascent && !structure_.quick_cuts) {
    // A large tree is ahead, which a better incumbent would shrink.
    const auto fractions =
        std::ranges::count_if(master.x(), [](double share) { return share > 0 && share < 1; });
    designs_.round_at_random(
        master.x(), fractions / tuning::fractions_per_try.at(structure_.customers), monitor_);
    if (!cutoff_.sets_aside(node.bound)) fix_by_reduced_cost(node);
  }
  // Where nodes are dear, a design at each costs little beside them.
  if (!root && (!structure_.quick_cuts || effort_.nodes % tuning::nodes_per_rounding == 1)) {
    designs_.round(master.x(), true);
  }
  return !cutoff_.sets_aside(node.bound);
}

/// Returns by how much the cuts are violated in all. `in_out` is in-out stabilisation (Ben-Ameur
/// and Neto 2007): separating part of the way to a centre keeps the early LPs from swinging.
double NodeSolver::add_cuts(const Node& node, bool in_out, double accuracy, bool may_reuse) {
  Relaxation& relaxation = *node.relaxation;
  Master& master = *relaxation.master;
  const std::span<const double> x = master.x();
  std::vector<double> point(x.begin(), x.end());
  std::vector<double> charged(master.charged().begin(), master.charged().end());
  if (in_out) {
    const std::vector<double> inner = centre();
    const double step = setting_.guess.empty() ? tuning::step_from_design : tuning::step_from_guess;
    for (std::size_t r = 0; r < point.size(); ++r)
      point[r] = step * point[r] + (1 - step) * inner[r];
    std::ranges::fill(charged, -infinity);
  }
  if (!may_reuse) std::ranges::fill(relaxation.kept, nullptr);
  Query query{point, accuracy};
  if (has_own_copy_) query.decisions = node.domain.decisions;
  return add_violated(
      master, setting_.separation.cuts_at(query, charged, cutoff_.upper(), relaxation.kept));
}

double NodeSolver::add_violated(Master& master, std::vector<GroupCut> cuts) {
  const std::span<const double> x = master.x();
  double violation = 0;
  std::erase_if(cuts, [&](const GroupCut& found) {
    const bool requirement = found.cut.is_requirement;
    const double excess =
        value_at(found.cut, x) - (requirement ? 0 : master.charged()[found.group]);
    if (excess <= (requirement ? tuning::least_breach : master.resolution())) return true;
    violation += requirement ? cutoff_.upper() : excess;
    return false;
  });
  master.add_cuts(std::move(cuts));
  return violation;
}

/// At the root it is for good.
void NodeSolver::fix_by_reduced_cost(Node& node) {
  Master& master = *node.relaxation->master;
  if (!fix(node.domain, master.bound(), master.reduced_costs())) return;
  master.set_domain(node.domain);
  retire(node);
}

}  // namespace withstand::engine
