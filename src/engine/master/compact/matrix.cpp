#include "engine/master/compact/matrix.hpp"

#include <numeric>

namespace withstand::engine::compact {
namespace {

/// Appends `added` to `lines`, with `offset` on its indices, and its entries to the lines across.
void append(const lp::Vectors& added, Index offset, std::vector<Line>& lines,
            std::vector<Line>& across) {
  std::vector<Index> block_at(Line::padded(across.size()) / Line::width, none);
  Line scratch;
  for (int k = 0; k < added.size(); ++k) {
    scratch.clear();
    for (int entry = added.starts[k]; entry < added.starts[k + 1]; ++entry) {
      const Index index = added.indices[entry] + offset;
      scratch.insert(index, added.values[entry], block_at);
      across[index].append(lines.size(), added.values[entry]);
    }
    lines.push_back(scratch);
  }
}

}  // namespace

Matrix::Matrix(std::span<const double> costs_of_thetas)
    : theta_costs(costs_of_thetas.begin(), costs_of_thetas.end()),
      rows(theta_costs.size()),
      groups(theta_costs.size()),
      constants(theta_costs.size(), 0) {
  std::iota(groups.begin(), groups.end(), 0);
}

void Matrix::add_columns(std::span<const double> new_costs, const lp::Vectors& added) {
  costs.insert(costs.end(), new_costs.begin(), new_costs.end());
  append(added, theta_costs.size(), columns, rows);
}

void Matrix::add_rows(std::span<const Index> new_groups, const lp::Vectors& added) {
  groups.insert(groups.end(), new_groups.begin(), new_groups.end());
  constants.insert(constants.end(), added.lower.begin(), added.lower.end());
  append(added, 0, rows, columns);
}

void Matrix::renumber_rows(std::span<const Index> new_index) {
  renumber(rows, new_index);
  renumber(groups, new_index);
  renumber(constants, new_index);
  Line scratch;
  for (Line& column : columns) column.renumber(new_index, scratch);
}

}  // namespace withstand::engine::compact
