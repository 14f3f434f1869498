#pragma once

#include <cstddef>
#include <span>
#include <vector>

// An explicit dense inverse, kept by rank-one updates (Sherman and Morrison 1950):
//   (B + u vᵀ)⁻¹ = B⁻¹ − B⁻¹ u vᵀ B⁻¹ / (1 + vᵀ B⁻¹ u).

namespace withstand::engine::compact {

/// The dense inverse of a small basis, which grows and shrinks: how each basic column (a row here)
/// moves with the slack of each tight row (a column here).
class Inverse {
 public:
  std::span<double> operator[](std::size_t row) { return {&values_[row * stride_], columns_}; }
  std::span<const double> operator[](std::size_t row) const {
    return {&values_[row * stride_], columns_};
  }

  /// Becomes a square of zeros, to be filled and then inverted.
  void reset(std::size_t size);
  /// False if it is singular.
  bool invert();

  /// Adds factor * left[row] * right[column] to each entry.
  void add_product(double factor, std::span<const double> left, std::span<const double> right);
  void append_row(double factor, std::span<const double> values);
  void append_column(double factor, std::span<const double> values);
  /// The last one takes its place.
  void remove_row(std::size_t row);
  void remove_column(std::size_t column);

 private:
  void make_room(std::size_t size);

  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::size_t stride_ = 0;
  std::vector<double> values_;
};

/// to += factor * from
void add_multiple(std::span<double> to, double factor, std::span<const double> from);
double squared_length(std::span<const double> values);
/// to += from * from
void add_squares(std::span<double> to, std::span<const double> from);

}  // namespace withstand::engine::compact
