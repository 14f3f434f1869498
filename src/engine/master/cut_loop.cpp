#include "engine/master/cut_loop.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/rules/rules.hpp"
#include "engine/rules/zero_half.hpp"
#include "engine/tuning.hpp"

namespace withstand::engine {

CutLoop::CutLoop(Workbench& bench, bool has_own_copy)
    : bench_(bench),
      setting_(bench.setting),
      structure_(bench.setting.oracle.structure()),
      monitor_(bench.setting.monitor),
      incumbent_(bench.incumbent),
      designs_(bench.designs),
      cutoff_(bench.cutoff),
      has_own_copy_(has_own_copy) {}

/// Cuts need only be good enough to close most of the gap to the cutoff.
double CutLoop::accuracy_for(double cutoff_gap) const {
  cutoff_gap =
      std::min(cutoff_gap, tuning::most_guessed_gaps * setting_.guessed_gap * cutoff_.upper());
  return std::max(std::min(tuning::accuracy_of_cutoff_gap * cutoff_gap,
                           tuning::accuracy_of_cost * cutoff_.upper()),
                  tuning::accuracy_of_gap * setting_.gap * cutoff_.upper());
}

std::vector<double> CutLoop::centre() const {
  if (!setting_.guess.empty()) return setting_.guess;
  std::vector<double> point(structure_.resources.size(), 0);
  for (const Index r : incumbent_.selection()) point[r] = 1;
  return point;
}

void CutLoop::retire(const Node& node) {
  if (node.depth > 0 || setting_.warm_start != nullptr) return;
  node.relaxation->master->retire(node.domain.decisions);
  setting_.oracle.retire(node.domain.decisions);
}

void CutLoop::add(const Node& node, std::vector<GroupCut> cuts, std::string_view source) {
  if (setting_.cut_check) setting_.cut_check->check(cuts, node.domain, source);
  node.relaxation->master->add_cuts(std::move(cuts));
}

bool CutLoop::run(Node& node) {
  const bool root = node.depth == 0;
  auto& [master, ascent, in_out] = *node.relaxation;
  const bool fresh = !master;
  if (fresh) master.emplace(structure_, setting_.groups, cutoff_.upper(), setting_.gap);
  if (fresh && setting_.warm_start != nullptr) {
    master->add_columns(setting_.warm_start->support);
    add(node, setting_.warm_start->cuts, source::cuts);
  }
  if (!ascent) {
    if (fresh && incumbent_.found()) {
      master->add_columns(incumbent_.selection());
      add(node,
          setting_.separation.cuts_at({centre(), accuracy_for(infinity)}, master->theta(),
                                      cutoff_.upper()),
          source::cuts);
    }
    return tighten(node);
  }
  retire(node);
  std::vector<Index> support;
  for (Index r = 0; r < ascent->x().size(); ++r) {
    if (ascent->x()[r] > 0) support.push_back(r);
  }
  master->add_columns(support);
  add(node, setting_.separation.cuts_of(*ascent, cutoff_.upper()), setting_.ascent.name);
  const double ascended = node.bound.value;
  const bool alive = tighten(node);
  // An ascent that stalls far below the master would make the tree branch in vain.
  if (root && node.bound.value - ascended > cutoff_.threshold() - node.bound.value) ascent.reset();
  return alive;
}

void CutLoop::solve_within_rules(const Node& node) {
  Master& master = *node.relaxation->master;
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
    add(node, std::move(rows), source::rules);
  }
}

std::optional<bool> CutLoop::solve_master(Node& node, std::size_t slack_solves) {
  const bool root = node.depth == 0;
  Master& master = *node.relaxation->master;
  ++bench_.effort.rounds;
  master.rescale(cutoff_.upper());
  solve_within_rules(node);
  bench_.raise(node, {master.bound(), source::cuts});
  if (bench_.sets_aside(node)) return false;
  if (monitor_.should_stop()) return true;
  if (root) monitor_.report_bound(cutoff_.overall_bound(node.bound).value);

  // With a single term, x says little until the loop has ended.
  if ((root && !structure_.has_single_term()) || is_whole(master.x()))
    designs_.round(master.x(), root && !structure_.has_single_term());
  if (bench_.sets_aside(node)) return false;
  fix_by_reduced_cost(node);
  master.drop_slack_cuts(slack_solves);
  return std::nullopt;
}

std::optional<bool> CutLoop::cut_single_term(Node& node) {
  namespace tuned = tuning::single_term;
  const bool root = node.depth == 0;
  auto& [master, ascent, in_out] = *node.relaxation;
  if (ascent) in_out.centre_on(ascent->x());
  if (!in_out.has_centre()) in_out.centre_on(centre());
  in_out.enter(structure_, node.domain);
  const bool bound_matters = root && !ascent &&
                             (structure_.resources.size() > tuned::most_resources_for_a_proof ||
                              incumbent_.price().is_estimate());
  double rise_share = tuned::rise_share;
  for (std::size_t round = 0; round < tuned::most_rounds.at(root); ++round) {
    if (const std::optional<bool> alive = solve_master(node, tuned::slack_solves)) return alive;
    const double cutoff_gap = std::max(cutoff_.threshold() - master->value(), 0.0);
    const bool converged = in_out.cost() - master->value() <= rise_share * cutoff_gap;
    if (converged && bound_matters && rise_share > tuned::fine_rise_share) {
      designs_.round(in_out.centre(), true);
      rise_share /= 2;
      in_out.forget_cost();
      continue;
    }
    if (converged && !is_whole(master->x())) break;
    const bool at_x = converged || !bench_.take_turn(device::in_out, structure_.terms());
    const bool separates = cut_at(node,
                                  at_x ? std::vector(master->x().begin(), master->x().end())
                                       : in_out.towards(master->x(), node.domain),
                                  tuned::accuracy_of_rise * rise_share * cutoff_gap);
    if (converged && !separates) break;
  }
  if (bound_matters) designs_.polish();
  return std::nullopt;
}

bool CutLoop::cut_at(const Node& node, std::span<const double> point, double accuracy) {
  auto& [master, ascent, in_out] = *node.relaxation;
  double fixed = 0;
  for (std::size_t r = 0; r < point.size(); ++r) fixed += point[r] * structure_.resources[r].cost;
  Query query{
      .x = point,
      .accuracy = std::max(accuracy, tuning::accuracy_of_gap * setting_.gap * cutoff_.upper()),
      .enough = cutoff_.threshold() - fixed};
  if (has_own_copy_) query.decisions = node.domain.decisions;
  // A point that is plainly dearer than this needs only a rough cut.
  const std::array level{std::min(in_out.cost(), cutoff_.threshold()) - fixed};
  std::vector<GroupCut> cuts = setting_.separation.cuts_at(query, level, cutoff_.upper());
  double cost = fixed + tuning::single_term::usual_shortfall * accuracy;
  for (const GroupCut& found : cuts)
    cost += found.cut.is_requirement ? infinity : std::max(value_at(found.cut, point), 0.0);
  const bool separates = add_violated(node, std::move(cuts)) > 0;
  if (cost < infinity || !separates) in_out.learn(point, cost, separates);
  return separates;
}

bool CutLoop::gives_way(double cutoff_gap, double progress) const {
  return setting_.awaits_stronger && incumbent_.found() &&
         cutoff_gap > tuning::stronger::wide_gap * cutoff_.upper() &&
         progress < tuning::stronger::least_progress * cutoff_gap;
}

/// The cutting-plane loop, until it tails off.
std::optional<bool> CutLoop::cut_by_groups(Node& node) {
  const bool root = node.depth == 0;
  Master& master = *node.relaxation->master;
  double best_value = -infinity;
  std::size_t stalls = 0;
  // An ascent knows no rules, so with those it leaves the master more to do.
  const bool after_ascent = root && !structure_.rules && node.relaxation->ascent &&
                            setting_.ascent.role == AscentDevice::Role::before_master;
  const double least_progress =
      after_ascent ? tuning::least_progress_after_ascent : tuning::least_progress;
  const std::size_t most_stalls =
      after_ascent ? tuning::most_stalls_after_ascent : tuning::most_stalls.at(root);
  const bool inherits = setting_.warm_start != nullptr && !setting_.warm_start->cuts.empty();
  bool in_out = root && incumbent_.found() && !node.relaxation->ascent && !inherits;
  while (true) {
    if (const std::optional<bool> alive =
            solve_master(node, tuning::slack_solves.at(structure_.customers)))
      return alive;
    const bool whole = is_whole(master.x());
    in_out = in_out && bench_.take_turn(device::in_out, structure_.terms());
    const double cutoff_gap = std::max(cutoff_.threshold() - master.value(), 0.0);
    node.gives_way = root && !whole && gives_way(cutoff_gap, master.value() - best_value);
    if (node.gives_way) return true;
    stalls = master.value() > best_value + least_progress * cutoff_gap + master.resolution()
                 ? 0
                 : stalls + 1;
    best_value = std::max(best_value, master.value());
    const double violation = add_cuts(node, in_out, accuracy_for(cutoff_gap));
    const double least =
        root ? tuning::least_root_violation : tuning::least_node_violation.at(structure_.customers);
    const bool spent = violation == 0 || (!whole && violation < least * cutoff_gap);
    if (in_out) {
      in_out = !spent && stalls < tuning::most_in_out_stalls &&
               violation > tuning::least_in_out_violation * (cutoff_.upper() - master.value());
    } else if (spent || stalls >= most_stalls) {
      return std::nullopt;
    }
  }
}

/// Rounds of {0, ½}-cuts on the rules, until they tail off.
std::optional<bool> CutLoop::cut_rules(Node& node) {
  namespace tuned = tuning::zero_half;
  Master& master = *node.relaxation->master;
  for (std::size_t round = 0, stalls = 0; round < tuned::most_rounds && stalls < 2; ++round) {
    if (!bench_.take_turn(device::zero_half, structure_.rules->terms())) break;
    std::vector<GroupCut> cuts;
    for (Cut& cut : zero_half_cuts(master.requirements(), master.x(), tuned::cuts_in_a_round)) {
      cuts.push_back({none, std::move(cut)});
    }
    if (cuts.empty()) break;
    add(node, std::move(cuts), device::zero_half);
    const double before = node.bound.value;
    if (const std::optional<bool> alive = cut_by_groups(node)) return alive;
    if (node.bound.value > before) monitor_.devices().add_bound(device::zero_half);
    stalls +=
        node.bound.value - before < tuned::least_progress * (cutoff_.threshold() - before) ? 1 : 0;
  }
  return std::nullopt;
}

bool CutLoop::tighten(Node& node) {
  const bool root = node.depth == 0;
  Master& master = *node.relaxation->master;
  master.set_domain(node.domain);
  std::optional<bool> alive =
      structure_.has_single_term() ? cut_single_term(node) : cut_by_groups(node);
  if (!alive && root && structure_.rules && !structure_.has_single_term()) alive = cut_rules(node);
  if (alive) return *alive;
  // Where nodes are dear, a design at each costs little beside them.
  if (!root && (!structure_.quick_cuts || bench_.effort.nodes % tuning::nodes_per_rounding == 1)) {
    designs_.round(master.x(), true);
  }
  return !bench_.sets_aside(node);
}

/// Returns by how much the cuts are violated in all. `in_out` is in-out stabilisation (Ben-Ameur
/// and Neto 2007): separating part of the way to a centre keeps the early LPs from swinging.
double CutLoop::add_cuts(const Node& node, bool in_out, double accuracy) {
  const Master& master = *node.relaxation->master;
  const std::span<const double> x = master.x();
  std::vector<double> point(x.begin(), x.end());
  std::vector<double> theta(master.theta().begin(), master.theta().end());
  if (in_out) {
    const std::vector<double> inner = centre();
    const double step = setting_.guess.empty() ? tuning::step_from_design : tuning::step_from_guess;
    for (std::size_t r = 0; r < point.size(); ++r)
      point[r] = step * point[r] + (1 - step) * inner[r];
    std::ranges::fill(theta, -infinity);
  }
  Query query{point, accuracy};
  if (has_own_copy_) query.decisions = node.domain.decisions;
  return add_violated(node, setting_.separation.cuts_at(query, theta, cutoff_.upper()));
}

double CutLoop::add_violated(const Node& node, std::vector<GroupCut> cuts) {
  const Master& master = *node.relaxation->master;
  const std::span<const double> x = master.x();
  double violation = 0;
  std::erase_if(cuts, [&](const GroupCut& found) {
    const bool requirement = found.cut.is_requirement;
    const double excess = value_at(found.cut, x) - (requirement ? 0 : master.theta()[found.group]);
    if (excess <= (requirement ? tuning::least_breach : master.resolution())) return true;
    violation += requirement ? cutoff_.upper() : excess;
    return false;
  });
  add(node, std::move(cuts), source::cuts);
  return violation;
}

/// At the root it is for good.
void CutLoop::fix_by_reduced_cost(Node& node) {
  Master& master = *node.relaxation->master;
  if (!cutoff_.fix(node.domain, {master.bound(), source::cuts}, master.reduced_costs(),
                   monitor_.devices()))
    return;
  master.set_domain(node.domain);
  retire(node);
}

}  // namespace withstand::engine
