#include "engine/master/compact/inverse.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/tuning.hpp"
#include "support/vectorised.hpp"

namespace withstand::engine::compact {

WITHSTAND_VECTORISED
void add_multiple(std::span<double> to, double factor, std::span<const double> from) {
  for (std::size_t k = 0; k < from.size(); ++k) to[k] += factor * from[k];
}

WITHSTAND_VECTORISED
void add_squares(std::span<double> to, std::span<const double> from) {
  for (std::size_t k = 0; k < to.size(); ++k) to[k] += from[k] * from[k];
}

// Four sums at once, as one chain of additions would be the slowest part of a step.
double squared_length(std::span<const double> values) {
  std::array<double, 4> sums{};
  const std::size_t whole = values.size() / sums.size() * sums.size();
  for (std::size_t k = 0; k < whole; k += sums.size()) {
    for (std::size_t lane = 0; lane < sums.size(); ++lane)
      sums[lane] += values[k + lane] * values[k + lane];
  }
  for (const double value : values.subspan(whole)) sums[0] += value * value;
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

void Inverse::make_room(std::size_t size) {
  if (size < stride_) return;
  const std::size_t stride = (size + size / 4) / 16 * 16 + 24;
  std::vector<double> values(stride * stride);
  for (std::size_t row = 0; row < rows_; ++row) {
    std::ranges::copy((*this)[row], &values[row * stride]);
  }
  values_.swap(values);
  stride_ = stride;
}

void Inverse::reset(std::size_t size) {
  make_room(size);
  rows_ = columns_ = size;
  std::fill_n(values_.begin(), size * stride_, 0);
}

// Gauss-Jordan in place, with partial pivoting.
bool Inverse::invert() {
  Inverse& self = *this;
  std::vector<std::size_t> swapped(rows_);
  for (std::size_t k = 0; k < rows_; ++k) {
    std::size_t best = k;
    for (std::size_t row = k + 1; row < rows_; ++row) {
      if (std::abs(self[row][k]) > std::abs(self[best][k])) best = row;
    }
    if (!(std::abs(self[best][k]) > tuning::simplex::least_pivot)) return false;
    swapped[k] = best;
    if (best != k) std::ranges::swap_ranges(self[k], self[best]);
    const double scale = 1 / std::exchange(self[k][k], 1);
    for (double& value : self[k]) value *= scale;
    for (std::size_t row = 0; row < rows_; ++row) {
      if (row == k || self[row][k] == 0) continue;
      add_multiple(self[row], -std::exchange(self[row][k], 0), self[k]);
    }
  }
  for (std::size_t row = 0; row < rows_; ++row) {
    for (std::size_t k = rows_; k-- > 0;) std::swap(self[row][k], self[row][swapped[k]]);
  }
  return true;
}

void Inverse::add_product(double factor, std::span<const double> left,
                          std::span<const double> right) {
  for (std::size_t row = 0; row < rows_; ++row) {
    if (left[row] != 0) add_multiple((*this)[row], factor * left[row], right);
  }
}

void Inverse::append_row(double factor, std::span<const double> values) {
  make_room(rows_ + 1);
  const std::span<double> row = (*this)[rows_++];
  for (std::size_t k = 0; k < columns_; ++k) row[k] = factor * values[k];
}

void Inverse::append_column(double factor, std::span<const double> values) {
  make_room(columns_ + 1);
  ++columns_;
  for (std::size_t row = 0; row < rows_; ++row) (*this)[row].back() = factor * values[row];
}

void Inverse::remove_row(std::size_t row) {
  if (row != --rows_) std::ranges::copy((*this)[rows_], (*this)[row].begin());
}

void Inverse::remove_column(std::size_t column) {
  for (std::size_t row = 0; row < rows_; ++row) (*this)[row][column] = (*this)[row].back();
  --columns_;
}

}  // namespace withstand::engine::compact
