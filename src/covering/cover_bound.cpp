#include "covering/cover_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/rules/rules.hpp"
#include "engine/rules/zero_half.hpp"
#include "support/tolerances.hpp"

namespace withstand {
namespace {

using engine::Cut;
using engine::Decision;
using engine::Index;

constexpr double cover_lp_tolerance = 1e-7;     ///< In mean demands.
constexpr std::size_t cuts_in_a_round = 50;     ///< At most.
constexpr double least_pivots_for_a_row = 0.3;  ///< A solve waits until so many are due.
constexpr std::size_t pivots_for_cuts = 100;    ///< What a round of cuts counts as.
constexpr std::size_t rounds_judged = 5;        ///< The last so many show its progress.
constexpr double least_closed = 0.01;           ///< Of the gap in those rounds, or it is spent.
constexpr double promising_closed = 0.2;        ///< The same, to promise a proof.
constexpr double hopeless_gap = 0.06;           ///< Cuts never close a gap as wide as this share.
constexpr double idle_slack = 0.2;              ///< In sites. A cut with more is dropped.

}  // namespace

CoverBound::CoverBound(const CoverTable& table, const engine::Structure& structure)
    : simplex_(cover_lp_tolerance), costs_(table.sites(), 0) {
  const std::span<const double> demands = table.demands();
  unit_ = std::accumulate(demands.begin(), demands.end(), 0.0) / demands.size();
  Cut at_least{.constant = static_cast<double>(structure.fewest_sites)};
  Cut at_most{.constant = -static_cast<double>(whole_domain(structure).most_sites)};
  for (Index site = 0; site < table.sites(); ++site) {
    const Decision decision = structure.resources[site].decision;
    columns_.add(decision == Decision::bought ? 1 : 0, decision == Decision::refused ? 0 : 1, {});
    if (decision == Decision::refused) continue;
    at_least.terms.push_back({site, 1});
    at_most.terms.push_back({site, -1});
  }
  std::vector<Cut> rows{std::move(at_most)};
  for (std::size_t row = 0; row < table.rows(); ++row) {
    rows.push_back(row_of_at_least(1, table.sets()[row]));
    rows.back().terms.push_back({static_cast<Index>(costs_.size()), 1});
    costs_.push_back(demands[row] / unit_);
    columns_.add(0, 1, {});
  }
  // Without rules, more sites never hurt.
  if (structure.rules) {
    rows.push_back(std::move(at_least));
    rows.insert(rows.end(), structure.rules->rows().begin(), structure.rules->rows().end());
  }
  simplex_.add_columns(costs_, columns_);
  own_rows_ = rows.size();
  add_rows(std::move(rows));
}

void CoverBound::add_rows(std::vector<Cut> rows) {
  lp::Vectors added;
  std::vector<lp::Term> terms;
  for (Cut& row : rows) {
    terms.clear();
    for (const auto& [r, weight] : row.terms) terms.push_back({static_cast<int>(r), weight});
    added.add(row.constant, infinity, terms);
    rows_.push_back(std::move(row));
  }
  simplex_.add_rows(added);
}

double CoverBound::certified_bound() const {
  std::vector<double> reduced_costs = costs_;
  double bound = 0;
  double magnitude = 0;
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    const double dual = simplex_.duals()[k];
    if (!(dual > 0)) continue;
    bound += dual * rows_[k].constant;
    magnitude += std::abs(dual * rows_[k].constant);
    for (const auto& [r, weight] : rows_[k].terms) reduced_costs[r] -= dual * weight;
  }
  for (std::size_t r = 0; r < reduced_costs.size(); ++r) {
    const double least =
        reduced_costs[r] * (reduced_costs[r] < 0 ? columns_.upper : columns_.lower)[r];
    bound += least;
    magnitude += std::abs(least);
  }
  bound = (bound - tolerance::float_sum_rounding * magnitude) * unit_;
  return std::isfinite(bound) ? bound : 0;
}

void CoverBound::renew_cuts() {
  std::vector<const Cut*> rows;
  rows.reserve(rows_.size());
  for (const Cut& row : rows_) rows.push_back(&row);
  std::vector<Cut> cuts = engine::zero_half_cuts(rows, x_, cuts_in_a_round);
  is_spent_ = cuts.empty();
  std::vector<int> idle;
  std::size_t kept = own_rows_;
  for (std::size_t k = own_rows_; k < rows_.size(); ++k) {
    if (simplex_.activities()[k] > rows_[k].constant + idle_slack) {
      idle.push_back(static_cast<int>(k));
    } else {
      std::swap(rows_[kept++], rows_[k]);
    }
  }
  rows_.resize(kept);
  if (!idle.empty()) simplex_.delete_rows(idle);
  add_rows(std::move(cuts));
}

double CoverBound::closed_of_late(double enough) const {
  if (history_.empty()) return 1;
  if (history_.size() <= rounds_judged)
    return bound_ < (1 - hopeless_gap) * enough ? least_closed : 1;
  const double before = history_[history_.size() - 1 - rounds_judged];
  return (bound_ - before) / (enough - before);
}

bool CoverBound::promises(double enough) const { return closed_of_late(enough) > promising_closed; }

bool CoverBound::advance(double pivots, double enough, Monitor& monitor) {
  bool has_moved = false;
  saved_pivots_ += pivots;
  // The first solve cannot be done in parts, and the others lose much at each break.
  while (saved_pivots_ >= least_pivots_for_a_row * own_rows_ && !is_spent_ && bound_ < enough &&
         !monitor.should_stop()) {
    const bool is_first = x_.empty();
    const auto most = static_cast<std::size_t>(saved_pivots_ + own_rows_);
    const bool solved =
        is_first ? simplex_.solve_afresh(monitor) : simplex_.solve(monitor, infinity, most);
    bound_ = std::max(bound_, certified_bound());
    saved_pivots_ -=
        is_first ? least_pivots_for_a_row * own_rows_ : simplex_.pivots() + pivots_for_cuts;
    if (!solved) {
      is_spent_ = is_first || simplex_.pivots() < most;
      break;
    }
    x_ = simplex_.values();
    has_moved = true;
    history_.push_back(bound_);
    is_spent_ = closed_of_late(enough) < least_closed;
    if (!is_spent_ && bound_ < enough) renew_cuts();
  }
  return has_moved;
}

}  // namespace withstand
