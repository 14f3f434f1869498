#include "commands/estimate/prediction.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "support/platform/parallel.hpp"
#include "withstand/error.hpp"

namespace withstand::continuum {
namespace {

void require_answer(const Field& field, const Cell& cell, const Rules& rules) {
  const Conditions& here = cell.conditions;
  if (here.density == 0) return;
  if (here.penalty == infinity && (here.failure > 0 || rules.max_distance < infinity)) {
    throw InputError(fmt::format(
        "{}, so demand can go unserved, but it has no penalty. Give --penalty P (the cost of each "
        "unit of demand left unserved), or a penalty column.",
        here.failure > 0 ? "facilities can fail" : "trips are limited"));
  }
  if (here.fixed_cost == 0 && here.failure < 1 && here.penalty > 0) {
    const Point at = field.projection.from_plane(cell.centre);
    throw InputError(fmt::format(
        "the fixed cost is 0 or missing near ({:.6g}, {:.6g}), so nothing limits the number of "
        "facilities. Give --fixed-cost F above 0, or a fixed_cost column (in --sites, if given).",
        at.x, at.y));
  }
}

/// A cell, and the number of cells that it stands for.
struct Pick {
  std::size_t cell = 0;
  double weight = 1;
};

/// Cells that matter much are all taken; of the rest, some in proportion to their cost and count.
std::vector<Pick> pick_cells(const Field& field, const Prediction& prediction) {
  constexpr double about = 20'000;
  const std::size_t count = field.cells.size();
  std::vector<Pick> picks;
  double due = 0.5;
  for (std::size_t cell = 0; cell < count; ++cell) {
    const LocalOptimum& local = prediction.cells[cell];
    double share = 0;
    if (prediction.costs.total() > 0) share += local.costs.total() / prediction.costs.total();
    if (prediction.facility_count > 0) share += 1 / local.service_area / prediction.facility_count;
    const double chance = count <= about ? 1 : std::min(1.0, about * field.cell_area * share / 2);
    due += chance;
    if (due < 1) continue;
    due -= 1;
    picks.push_back({cell, 1 / chance});
  }
  return picks;
}

/// A cell's part in the answer, to be changed in one respect.
struct Case {
  Conditions here;
  Rules rules;
  double area = 0;
};

struct Input {
  const char* name;
  void (*scale)(Case&, double factor);
};

constexpr Input inputs[] = {
    {"demand", [](Case& it, double factor) { it.here.density *= factor; }},
    {"area",
     [](Case& it, double factor) {
       it.area *= factor;
       it.here.density /= factor;
     }},
    {"fixed_cost", [](Case& it, double factor) { it.here.fixed_cost *= factor; }},
    {"failure_prob",
     [](Case& it, double factor) { it.here.failure = std::min(1.0, it.here.failure * factor); }},
    {"penalty", [](Case& it, double factor) { it.here.penalty *= factor; }},
    {"rate", [](Case& it, double factor) { it.rules.rate *= factor; }},
    {"max_distance", [](Case& it, double factor) { it.rules.max_distance *= factor; }},
};

}  // namespace

Prediction predict(const Field& field, const Rules& rules) {
  const std::vector<Cell>& cells = field.cells;
  for (const Cell& cell : cells) require_answer(field, cell, rules);
  Prediction prediction{.cells = std::vector<LocalOptimum>(cells.size())};
  parallel_for(cells.size(), [&](std::size_t cell, std::size_t) {
    prediction.cells[cell] = local_optimum(cells[cell].conditions, rules);
  });
  for (const LocalOptimum& local : prediction.cells) {
    prediction.costs.fixed += field.cell_area * local.costs.fixed;
    prediction.costs.transport += field.cell_area * local.costs.transport;
    prediction.costs.penalty += field.cell_area * local.costs.penalty;
    prediction.facility_count += field.cell_area / local.service_area;
  }
  if (!std::isfinite(prediction.costs.total() + prediction.facility_count)) {
    throw InputError("the numbers are too far apart in size to compute with. Use other units.");
  }
  return prediction;
}

std::vector<Elasticity> elasticities(const Field& field, const Rules& rules,
                                     const Prediction& prediction) {
  const std::vector<Pick> picks = pick_cells(field, prediction);
  std::vector<LocalOptimum> optima(picks.size());
  const auto totals = [&](const Input& input, double factor) {
    const auto case_of = [&](const Pick& pick) {
      Case it{field.cells[pick.cell].conditions, rules, pick.weight};
      input.scale(it, factor);
      return it;
    };
    parallel_for(picks.size(), [&](std::size_t k, std::size_t) {
      const Case it = case_of(picks[k]);
      optima[k] = local_optimum(it.here, it.rules);
    });
    Elasticity sums;
    for (std::size_t k = 0; k < picks.size(); ++k) {
      const double area = case_of(picks[k]).area;
      sums.cost += area * optima[k].costs.total();
      sums.count += area / optima[k].service_area;
    }
    return sums;
  };
  constexpr double step = 0.005;
  // Relative to the mean of the two, which stays finite where one of them is 0.
  const auto slope = [](double down, double up) {
    return up + down > 0 ? (up - down) / (up + down) / step : 0;
  };
  std::vector<Elasticity> all;
  for (const Input& input : inputs) {
    if (input.name == std::string_view("max_distance") && rules.max_distance == infinity) continue;
    const Elasticity down = totals(input, std::exp(-step));
    const Elasticity up = totals(input, std::exp(step));
    all.push_back({input.name, slope(down.cost, up.cost), slope(down.count, up.count)});
  }
  return all;
}

}  // namespace withstand::continuum
