#include "models/common/goals/cover_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/rules.hpp"
#include "engine/zero_half.hpp"
#include "models/common/rules/standards.hpp"
#include "support/tolerances.hpp"

namespace withstand {
namespace {

using engine::Cut;
using engine::Decision;
using engine::Index;

constexpr double cover_lp_tolerance = 1e-7;
constexpr std::size_t cuts_in_a_round = 50;
/// What a round of cuts costs, in pivots.
constexpr std::size_t pivots_for_cuts = 100;
// It is spent once so many rounds have closed less than this share of the gap.
constexpr std::size_t rounds_judged = 10;
constexpr double least_closed = 0.03;
/// A cut with more slack is dropped.
constexpr double idle_slack = 0.2;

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
    const double least = reduced_costs[r] * (reduced_costs[r] < 0 ? columns_.upper : columns_.lower)[r];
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

bool CoverBound::advance(std::size_t pivots, double enough, Monitor& monitor) {
  bool has_moved = false;
  while (pivots > 0 && !is_spent_ && bound_ < enough && !monitor.should_stop()) {
    const bool solved = simplex_.solve(monitor, infinity, pivots);
    bound_ = std::max(bound_, certified_bound());
    if (!solved) {
      is_spent_ = simplex_.pivots() < pivots;
      break;
    }
    pivots -= std::min(pivots, simplex_.pivots() + pivots_for_cuts);
    x_ = simplex_.values();
    has_moved = true;
    history_.push_back(bound_);
    const double before = history_[history_.size() - std::min(history_.size(), rounds_judged)];
    is_spent_ = history_.size() >= rounds_judged && bound_ - before < least_closed * (enough - before);
    if (!is_spent_ && bound_ < enough) renew_cuts();
  }
  return has_moved;
}

}  // namespace withstand
