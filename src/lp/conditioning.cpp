#include "lp/conditioning.hpp"

#include <algorithm>
#include <cmath>

#include "support/tolerances.hpp"

namespace withstand::lp {
namespace {

double scale_for(double size) {
  const double wanted = std::clamp(size, tolerance::mip_least_size, tolerance::mip_most_size);
  return std::exp2(std::clamp(std::round(std::log2(wanted) - std::log2(size)), -1000.0, 1000.0));
}

/// Whether a continuous variable is multiplied by a probability near 0, or divided by one.
bool has_extreme_factors(const Program& program) {
  const Vectors& rows = program.rows;
  for (std::size_t k = 0; k < rows.values.size(); ++k) {
    const double factor = std::abs(rows.values[k]);
    if (std::min(factor, 1 / factor) < tolerance::mip_extreme_factor &&
        !program.variables[rows.indices[k]].integer) {
      return true;
    }
  }
  return false;
}

/// Whether a small probability of something very dear can decide the optimum.
bool has_dear_risks(const Program& program, double size) {
  const auto is_dear = [&](const Variable& variable) {
    return !variable.integer && variable.cost > tolerance::mip_dear_cost * size;
  };
  return std::ranges::any_of(program.variables, is_dear) &&
         std::ranges::any_of(program.rows.values, [](double a) { return std::abs(a) != 1; });
}

/// False if a huge cost cannot be lowered.
bool add_variables(const Program& program, double size, Conditioned& conditioned) {
  const double dearest = tolerance::mip_dearest_cost * size;
  for (const Variable& variable : program.variables) {
    const double cost = variable.lower >= 0 ? std::min(variable.cost, dearest) : variable.cost;
    if (!(std::abs(cost) <= dearest)) return false;
    conditioned.costs.push_back(cost * conditioned.scale);
    conditioned.lower.push_back(variable.lower);
    conditioned.upper.push_back(variable.upper);
    conditioned.kinds.push_back(variable.integer ? 1 : 0);
  }
  return true;
}

/// A tiny term leaves its row, whose bounds make room for all that it could have added. Rows that
/// weight a continuous variable get `slack` too.
void add_rows(const Program& program, double slack, Conditioned& conditioned) {
  const Vectors& rows = program.rows;
  conditioned.rows.indices.reserve(rows.indices.size());
  conditioned.rows.values.reserve(rows.values.size());
  std::vector<Term> kept;
  for (int row = 0; row < rows.size(); ++row) {
    double lower = rows.lower[row];
    double upper = rows.upper[row];
    double room = 0;
    kept.clear();
    for (int k = rows.starts[row]; k < rows.starts[row + 1]; ++k) {
      const double value = rows.values[k];
      const Variable& variable = program.variables[rows.indices[k]];
      if (std::abs(value) >= tolerance::mip_least_coefficient) {
        kept.push_back({rows.indices[k], value});
        if (std::abs(value) != 1 && !variable.integer) room = slack;
      } else {
        lower -= std::max(value * variable.lower, value * variable.upper);
        upper -= std::min(value * variable.lower, value * variable.upper);
      }
    }
    conditioned.rows.add(lower - room, upper + room, kept);
  }
}

}  // namespace

std::optional<Conditioned> condition(const Program& program, double size, bool wary) {
  Conditioned conditioned{.scale = scale_for(size), .noise = tolerance::mip_noise};
  conditioned.constant = program.constant * conditioned.scale;
  if (!add_variables(program, size, conditioned)) return std::nullopt;
  wary = wary || has_extreme_factors(program);
  add_rows(program, wary ? tolerance::mip_row_slack : 0, conditioned);
  conditioned.presolve = !wary && !has_dear_risks(program, size);
  if (wary) conditioned.noise += tolerance::mip_wary_noise * size * conditioned.scale;
  return conditioned;
}

}  // namespace withstand::lp
