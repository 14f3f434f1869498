#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/master/compact/line.hpp"
#include "engine/structure.hpp"
#include "lp/program.hpp"

namespace withstand::engine::compact {

/// The program of a MasterLp, by rows and by columns. Its first rows, one a group, are empty: they
/// say theta >= 0.
struct Matrix {
  explicit Matrix(std::span<const double> costs_of_thetas);

  void add_columns(std::span<const double> new_costs, const lp::Vectors& added);
  void add_rows(std::span<const Index> new_groups, const lp::Vectors& added);
  /// Moves each row to its new index, or drops it if that is `none`. The order stays.
  void renumber_rows(std::span<const Index> new_index);

  std::vector<double> theta_costs;
  std::vector<Line> rows, columns;
  /// By row.
  std::vector<Index> groups;
  std::vector<double> constants;
  /// By column.
  std::vector<double> costs;
};

/// Moves each value to its new index, which is not higher, or drops it if that is `none`.
template <class T>
void renumber(std::vector<T>& values, std::span<const Index> new_index) {
  std::size_t kept = 0;
  for (std::size_t k = 0; k < new_index.size(); ++k) {
    if (new_index[k] != none) std::swap(values[kept++], values[k]);
  }
  values.resize(kept);
}

}  // namespace withstand::engine::compact
