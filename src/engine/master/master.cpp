#include "engine/master/master.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/master/master_lp.hpp"
#include "engine/rules/rules.hpp"
#include "engine/tuning.hpp"
#include "support/platform/parallel.hpp"
#include "support/tolerances.hpp"

namespace withstand::engine {
namespace {

double lower_of(Decision decision) { return decision == Decision::bought ? 1 : 0; }
double upper_of(Decision decision) { return decision == Decision::refused ? 0 : 1; }

template <class Change>
std::shared_ptr<const Cut> changed(Cut cut, Change change) {
  change(cut);
  return std::make_shared<Cut>(std::move(cut));
}

}  // namespace

Master::Master(const Structure& structure, std::size_t groups, double typical_cost, double gap)
    : structure_(structure),
      groups_(groups),
      tolerance_(std::clamp(gap / tuning::gap_per_lp_tolerance, tuning::finest_lp_tolerance,
                            tuning::coarsest_lp_tolerance)),
      domain_(whole_domain(structure)),
      column_of_(structure.resources.size(), none),
      x_(structure.resources.size()),
      thetas_(groups),
      reduced_costs_(structure.resources.size()) {
  Cut at_least{.constant = static_cast<double>(domain_.fewest_sites), .is_requirement = true};
  Cut at_most{.constant = -static_cast<double>(domain_.most_sites), .is_requirement = true};
  for (Index r = 0; r < structure.resources.size(); ++r) {
    if (structure.resources[r].decision == Decision::bought) columns_.push_back(r);
    if (!structure.resources[r].is_site) continue;
    at_least.terms.push_back({r, 1});
    at_most.terms.push_back({r, -1});
  }
  add_requirement(std::move(at_least));
  add_requirement(std::move(at_most));
  for (const Cut& cut : structure.requirements) add_requirement(cut);
  if (groups == 0 && structure.rules) take_whole(*structure.rules);
  rescale(typical_cost);
}

// A large covering LP is all ties, through which rows and columns that come in turns only crawl.
void Master::take_whole(const Rules& rules) {
  if (rules.rows().size() < tuning::fewest_rows_taken_whole ||
      rules.terms() > tuning::most_terms_taken_whole) {
    return;
  }
  compact_ = false;
  for (const Cut& row : rules.rows()) rows_.push_back({none, std::make_shared<Cut>(row)});
  for (Index r = 0; r < column_of_.size(); ++r) {
    if (structure_.resources[r].decision == Decision::open_question) columns_.push_back(r);
  }
}

void Master::add_requirement(Cut cut) {
  cut.is_requirement = true;
  rows_.push_back({none, std::make_shared<Cut>(std::move(cut)), false});
}

Master Master::copy() const {
  Master other(*this);
  other.lp_ = lp_->copy();
  return other;
}

std::size_t Master::bytes() const {
  std::size_t terms = x_.size();
  for (const Row& row : rows_) terms += row.cut->terms.size();
  return tuning::bytes_per_term * terms;
}

std::vector<const Cut*> Master::requirements() const {
  std::vector<const Cut*> found;
  for (const Row& row : std::span(rows_).subspan(2)) {
    if (row.group == none) found.push_back(row.cut.get());
  }
  return found;
}

bool Master::has_requirement(const Cut& cut) const {
  const auto same = [](Term a, Term b) { return a.resource == b.resource && a.weight == b.weight; };
  return std::ranges::any_of(rows_, [&](const Row& row) {
    return row.group == none && row.cut->constant == cut.constant &&
           std::ranges::equal(row.cut->terms, cut.terms, same);
  });
}

std::vector<GroupCut> Master::cuts() const {
  std::vector<GroupCut> cuts;
  for (const Row& row : rows_) {
    if (row.ages) cuts.push_back({row.group, *row.cut});
  }
  return cuts;
}

void Master::rescale(double typical_cost) {
  const double unit = typical_cost / std::max<std::size_t>(groups_, 1);
  if (unit > unit_ / tuning::rescale_factor && lp_) return;
  unit_ = unit;
  // Cuts made beside a far dearer design would be out of all scale.
  for (Row& row : rows_) {
    if (row.cut->is_requirement) continue;
    row.cut = changed(*row.cut, [&](Cut& cut) { tighten(cut, typical_cost); });
  }
  rebuild();
}

// The elastic side constraints are one more group, whose θ is their largest violation.
void Master::rebuild() {
  std::vector<double> theta_costs(groups_, 1);
  theta_costs.push_back(tuning::breach_cost * std::max<std::size_t>(groups_, 1));
  lp_ = compact_ ? make_compact_lp(theta_costs, tolerance_)
                 : make_general_lp(theta_costs, tolerance_);
  std::ranges::fill(column_of_, none);
  const std::vector<Index> columns = std::exchange(columns_, {});
  send_rows(0);
  add_columns(columns);
}

void Master::send_rows(std::size_t first) {
  lp::Vectors rows;
  std::vector<lp::Term> terms;
  std::vector<Index> groups;
  for (const Row& row : std::span(rows_).subspan(first)) {
    groups.push_back(std::min<Index>(row.group, groups_));
    terms.clear();
    for (const Term& term : row.cut->terms) {
      const Index column = column_of_[term.resource];
      if (column != none) terms.push_back({static_cast<int>(column), term.weight / row_unit(row)});
    }
    rows.add(row.cut->constant / row_unit(row), infinity, terms);
  }
  lp_->add_rows(groups, rows);
}

void Master::add_columns(std::span<const Index> resources) {
  const std::size_t known = columns_.size();
  for (const Index r : resources) {
    if (column_of_[r] != none) continue;
    column_of_[r] = columns_.size();
    columns_.push_back(r);
  }
  if (columns_.size() == known) return;
  std::vector<std::vector<lp::Term>> entries(columns_.size() - known);
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    for (const Term& term : rows_[k].cut->terms) {
      const std::size_t added = column_of_[term.resource] - known;  // wraps for an older column
      if (added >= entries.size()) continue;
      entries[added].push_back({static_cast<int>(k), term.weight / row_unit(rows_[k])});
    }
  }
  lp::Vectors columns;
  std::vector<double> costs;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    const Index r = columns_[known + k];
    costs.push_back(std::min(structure_.resources[r].cost / unit_, tuning::dearest_column));
    columns.add(lower_of(domain_.decisions[r]), upper_of(domain_.decisions[r]), entries[k]);
  }
  lp_->add_columns(costs, columns);
}

void Master::add_cuts(std::vector<GroupCut> cuts) {
  const std::size_t first = rows_.size();
  for (GroupCut& cut : cuts) {
    rows_.push_back({cut.group, std::make_shared<Cut>(std::move(cut.cut))});
  }
  send_rows(first);
}

void Master::set_domain(const Domain& domain) {
  std::vector<Index> missing;
  for (Index r = 0; r < column_of_.size(); ++r) {
    const Decision decision = domain.decisions[r];
    if (decision == domain_.decisions[r]) continue;
    if (column_of_[r] != none) {
      lp_->set_column_bounds(column_of_[r], lower_of(decision), upper_of(decision));
    } else if (decision == Decision::bought) {
      missing.push_back(r);
    }
  }
  domain_ = domain;
  add_columns(missing);
  const std::array limits{static_cast<double>(domain.fewest_sites),
                          -static_cast<double>(domain.most_sites)};
  for (const Index row : {0, 1}) {
    if (rows_[row].cut->constant == limits[row]) continue;
    rows_[row].cut = changed(*rows_[row].cut, [&](Cut& cut) { cut.constant = limits[row]; });
    lp_->set_row_bound(row, limits[row]);
  }
}

void Master::drop_slack_cuts(std::size_t solves) {
  const auto idle = [&](const Row& row) { return row.ages && row.slack_solves >= solves; };
  const std::size_t due = std::ranges::count_if(rows_, idle);
  if (tuning::rows_per_dropped_cut * due < rows_.size()) return;
  std::vector<int> dropped;
  std::size_t kept = 0;
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    if (idle(rows_[k])) {
      dropped.push_back(static_cast<int>(k));
    } else {
      std::swap(rows_[kept++], rows_[k]);
    }
  }
  rows_.resize(kept);
  if (!dropped.empty()) lp_->delete_rows(dropped);
}

void Master::retire(std::span<const Decision> decisions) {
  const auto refused = [&](const Term& term) {
    return decisions[term.resource] == Decision::refused;
  };
  for (Row& row : rows_) {
    if (std::ranges::none_of(row.cut->terms, refused)) continue;
    row.cut = changed(*row.cut, [&](Cut& cut) { std::erase_if(cut.terms, refused); });
  }
}

void Master::read_solution() {
  value_ =
      solution_.thetas[groups_] * tuning::breach_cost * std::max<std::size_t>(groups_, 1) * unit_;
  for (std::size_t group = 0; group < groups_; ++group) {
    thetas_[group] = solution_.thetas[group] * unit_;
    value_ += thetas_[group];
  }
  for (const Index r : columns_) {
    const double share = solution_.x[column_of_[r]];
    const Decision decision = domain_.decisions[r];
    x_[r] = share > 1 - tuning::share_noise ? 1 : share < tuning::share_noise ? 0 : share;
    x_[r] = std::clamp(x_[r], lower_of(decision), upper_of(decision));
    value_ += x_[r] * structure_.resources[r].cost;
  }
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    Row& row = rows_[k];
    row.slack_solves = solution_.slacks[k] > tolerance_ ? row.slack_solves + 1 : 0;
  }
}

// Weak duality: any multipliers give a bound, if none is negative and no group's exceed 1 in sum.
void Master::compute_bound() {
  const std::vector<double>& duals = solution_.duals;
  std::vector<double> sums(groups_, 0);
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    if (duals[k] > 0 && !rows_[k].cut->is_requirement) sums[rows_[k].group] += duals[k];
  }
  for (std::size_t r = 0; r < x_.size(); ++r) reduced_costs_[r] = structure_.resources[r].cost;
  bound_ = outside_ = 0;
  double magnitude = 0;
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    if (!(duals[k] > 0)) continue;
    const Cut& cut = *rows_[k].cut;
    const double multiplier =
        cut.is_requirement ? duals[k] * unit_ : duals[k] / std::max(1.0, sums[rows_[k].group]);
    bound_ += multiplier * cut.constant;
    magnitude += std::abs(multiplier * cut.constant);
    for (const Term& term : cut.terms) reduced_costs_[term.resource] -= multiplier * term.weight;
  }
  for (std::size_t r = 0; r < x_.size(); ++r) {
    const Decision decision = domain_.decisions[r];
    const double least =
        reduced_costs_[r] * (reduced_costs_[r] < 0 ? upper_of(decision) : lower_of(decision));
    bound_ += least;
    if (column_of_[r] == none) outside_ -= least;
  }
  bound_ -= tolerance::sum_rounding * magnitude;
  if (!std::isfinite(bound_)) bound_ = -infinity;
}

std::vector<Index> Master::promising_columns() const {
  std::vector<Index> promising;
  for (Index r = 0; r < x_.size(); ++r) {
    if (column_of_[r] == none && domain_.decisions[r] != Decision::refused &&
        reduced_costs_[r] < -tolerance_ * unit_) {
      promising.push_back(r);
    }
  }
  std::ranges::stable_sort(promising, {}, [&](Index r) { return reduced_costs_[r]; });
  promising.resize(
      std::min(promising.size(),
               tuning::columns_at_once + columns_.size() / tuning::columns_per_further_one));
  return promising;
}

bool Master::optimise(double cutoff, Monitor& monitor, std::size_t steps) {
  MasterLp::Limits limits{cutoff / unit_ + groups_ * tolerance_, steps};
  while (lp_->solve(monitor, limits, solution_)) {
    compute_bound();
    if (bound_ >= cutoff || monitor.should_stop()) return true;
    if (steps != none) return true;
    if (solution_.stopped_short) {
      limits = {};
      continue;
    }
    const std::vector<Index> promising = promising_columns();
    if (promising.empty()) return true;
    add_columns(promising);
  }
  return false;
}

void Master::optimise_surely(double cutoff, Monitor& monitor) {
  while (!optimise(cutoff, monitor)) {
    compact_ = false;
    rebuild();
  }
}

void Master::solve(double cutoff, Monitor& monitor) {
  optimise_surely(cutoff, monitor);
  read_solution();
}

double Master::try_domain(const Domain& domain, double cutoff, Monitor& monitor) {
  set_domain(domain);
  optimise_surely(cutoff, monitor);
  return bound_;
}

std::vector<Probe> Master::try_domains(std::span<const Domain> domains, double cutoff,
                                       std::size_t steps, Monitor& monitor) {
  std::vector<Probe> probes(domains.size());
  if (!can_copy()) {
    for (std::size_t k = 0; k < domains.size() && !monitor.should_stop(); ++k) {
      probes[k].bound = probes[k].estimate = try_domain(domains[k], cutoff, monitor);
    }
    return probes;
  }
  parallel_for(domains.size(), [&](std::size_t k, std::size_t /*worker*/) {
    if (monitor.should_stop()) return;
    Master trial = copy();
    trial.set_domain(domains[k]);
    if (trial.optimise(cutoff, monitor, steps)) {
      probes[k] = {trial.bound_, trial.bound_ + trial.outside_};
    }
  });
  return probes;
}

}  // namespace withstand::engine
