#include "commands/estimate/placement/samples.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "geo/plane.hpp"

namespace withstand::continuum {
namespace {

void split(const Sample& cell, int parts, std::vector<Sample>& samples) {
  const double side = cell.side / parts;
  const double middle = (parts - 1) / 2.0;
  for (int row = 0; row < parts; ++row) {
    for (int column = 0; column < parts; ++column) {
      samples.push_back({cell.at + side * Point{column - middle, row - middle},
                         cell.demand / parts / parts, cell.penalty, side});
    }
  }
}

void join(const Sample& cell, Sample& block) {
  block.demand += cell.demand;
  const double share = cell.demand / block.demand;
  block.at = block.at + share * (cell.at - block.at);
  block.penalty = share * cell.penalty + (1 - share) * block.penalty;
  if (std::isnan(block.penalty)) block.penalty = infinity;
}

}  // namespace

std::vector<Sample> sample_demand(const Field& field, const Prediction& prediction, double per_area,
                                  double in_all, bool merge) {
  std::vector<Sample> samples;
  std::map<std::tuple<double, double, double>, std::size_t> blocks;
  const double side = field.cell_side();
  for (std::size_t k = 0; k < field.cells.size(); ++k) {
    const auto& [centre, here] = field.cells[k];
    const Sample cell{centre, here.density * field.cell_area, here.penalty, side};
    if (cell.demand == 0) continue;
    const double wanted =
        std::sqrt(std::min(prediction.cells[k].service_area / per_area, field.area() / in_all));
    if (!merge || wanted < 2 * side) {
      split(cell, static_cast<int>(std::ceil(side / wanted)), samples);
      continue;
    }
    const double block = side * std::exp2(std::floor(std::log2(wanted / side)));
    const Point place = 1 / block * (centre - field.cells[0].centre + Point{side / 2, side / 2});
    const auto [entry, fresh] =
        blocks.try_emplace({block, std::floor(place.x), std::floor(place.y)}, samples.size());
    if (fresh) {
      samples.push_back({cell.at, cell.demand, cell.penalty, block});
    } else {
      join(cell, samples[entry->second]);
    }
  }
  return samples;
}

}  // namespace withstand::continuum
