#include "models/network/methods/link_design.hpp"

#include <algorithm>
#include <cmath>

#include "models/network/definition.hpp"
#include "models/network/labels.hpp"
#include "support/tolerances.hpp"

namespace withstand::network {

LinkDesign::LinkDesign(const Problem& problem, Monitor& monitor)
    : graph_(problem),
      monitor_(monitor),
      mip_(build_multicommodity(problem, monitor)),
      relaxation_(1e-9) {
  const double step = graph_.typical_cost() + graph_.mean_demand() * graph_.typical_length();
  if (step > 0) unit_ = step;
  std::vector<double> costs;
  lp::Vectors columns;
  for (const lp::Variable& variable : mip_.program.variables) {
    costs.push_back(std::min(variable.cost / unit_, 1e12));
    columns.add(variable.lower, variable.upper, {});
  }
  relaxation_.add_columns(costs, columns);
  relaxation_.add_rows(mip_.program.rows);
  relaxation_.solve(monitor);
  bound_ = std::max(0.0, dual_bound());
  shares_.assign(relaxation_.values().begin(), relaxation_.values().begin() + problem.sites.size());
}

/// Each customer pays for its own first link, and then goes the shortest way as if all were built.
double LinkDesign::route_bound(std::span<const std::size_t> sites) const {
  double bound = 0;
  Labels ways(graph_.nodes() + 1);
  std::vector<bool> is_open(graph_.nodes(), false);
  for (const std::size_t site : sites) {
    bound += graph_.arc(site).cost;
    is_open[graph_.arc(site).tail] = true;
    ways.relax(graph_.arc(site).tail, 0);
  }
  for (Index v = ways.next(); v != none; v = ways.next()) {
    for (const Index a : graph_.in(v)) {
      ways.relax(graph_.arc(a).tail, ways.key(v) + graph_.arc(a).length);
    }
  }
  for (const Index v : graph_.customers()) {
    double least = is_open[v] ? 0 : infinity;
    for (const Index a : graph_.out(v)) {
      const Arc& arc = graph_.arc(a);
      least = std::min(least, arc.cost + graph_.demand(v) * (arc.length + ways.key(arc.head)));
    }
    bound += least;
  }
  return bound;
}

/// Weak duality, so it holds however the last solve ended, and whatever sites it was for.
double LinkDesign::dual_bound() const {
  const std::vector<lp::Variable>& variables = mip_.program.variables;
  const lp::Vectors& rows = mip_.program.rows;
  std::vector<double> charges(variables.size(), 0);
  double bound = 0;
  double magnitude = 0;
  for (int row = 0; row < rows.size(); ++row) {
    const double dual = relaxation_.duals()[row] * unit_;
    const double worth = dual * (dual > 0 ? rows.lower[row] : rows.upper[row]);
    if (dual == 0 || !std::isfinite(worth)) continue;
    bound += worth;
    magnitude += std::abs(dual);
    for (int k = rows.starts[row]; k < rows.starts[row + 1]; ++k) {
      charges[rows.indices[k]] += dual * rows.values[k];
    }
  }
  for (std::size_t k = 0; k < variables.size(); ++k) {
    const double reduced = variables[k].cost - charges[k];
    bound += reduced * (reduced > 0 ? variables[k].lower : std::min(variables[k].upper, 1.0));
  }
  return bound - tolerance::sum_rounding * magnitude;
}

void LinkDesign::fix(std::span<const std::size_t> sites) {
  for (std::size_t j = 0; j < shares_.size(); ++j) {
    lp::Variable& open = mip_.program.variables[j];
    open.lower = open.upper = std::ranges::binary_search(sites, j) ? 1 : 0;
    relaxation_.set_column_bounds(static_cast<int>(j), open.lower, open.upper);
  }
}

// From the cheapest test to the dearest. The relaxation is nearly always whole.
std::optional<Design> LinkDesign::best_for(std::span<const std::size_t> sites, double cutoff) {
  if (route_bound(sites) >= cutoff) return std::nullopt;
  fix(sites);
  if (dual_bound() >= cutoff) return std::nullopt;
  ++programs_solved_;
  const bool solved = relaxation_.solve(monitor_, cutoff * (1 + 1e-6) / unit_);
  if (dual_bound() >= cutoff) return std::nullopt;
  const auto is_whole = [](double share) { return std::abs(share - std::round(share)) < 1e-7; };
  if (solved &&
      std::ranges::all_of(std::span(relaxation_.values()).first(graph_.arcs().size()), is_whole)) {
    return mip_.design_of(relaxation_.values());
  }
  if (monitor_.should_stop()) return std::nullopt;
  const lp::MipSolution solution =
      lp::solve(mip_.program, {.gap = smallest_gap, .known_cost = cutoff}, monitor_);
  if (solution.values.empty()) return std::nullopt;
  return mip_.design_of(solution.values);
}

}  // namespace withstand::network
