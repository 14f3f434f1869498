#include "withstand/costs.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include <fmt/core.h>

#include "support/tolerances.hpp"
#include "withstand/error.hpp"

namespace withstand {
namespace {

enum class Metric { matrix, plane, plane_rounded_down, sphere };

/// Points in space, an array a coordinate so that scans vectorise. A rank is a squared distance.
struct Cloud {
  std::vector<double> x, y, z;

  Cloud() = default;
  Cloud(std::span<const Point> points, Metric metric) {
    constexpr double radians = std::numbers::pi / 180;
    for (const Point& point : points) {
      if (!(std::abs(point.x) <= 1e100 && std::abs(point.y) <= 1e100)) {
        throw InputError("a coordinate is not a finite number");
      }
      const bool sphere = metric == Metric::sphere;
      x.push_back(sphere ? std::cos(point.y * radians) * std::cos(point.x * radians) : point.x);
      y.push_back(sphere ? std::cos(point.y * radians) * std::sin(point.x * radians) : point.y);
      z.push_back(sphere ? std::sin(point.y * radians) : 0);
    }
  }

  double rank(std::size_t k, double from_x, double from_y, double from_z) const {
    const double dx = x[k] - from_x;
    const double dy = y[k] - from_y;
    const double dz = z[k] - from_z;
    return dx * dx + dy * dy + dz * dz;
  }

  void ranks(const Cloud& other, std::size_t from, std::span<double> out) const {
    const double from_x = other.x[from];
    const double from_y = other.y[from];
    const double from_z = other.z[from];
    for (std::size_t k = 0; k < out.size(); ++k) out[k] = rank(k, from_x, from_y, from_z);
  }

  double farthest_from(const Cloud& other, std::size_t from) const {
    std::vector<double> all(x.size());
    ranks(other, from, all);
    return std::sqrt(*std::ranges::max_element(all));
  }
};

void check_scale(double scale) {
  if (!(scale >= 0 && scale < infinity)) {
    throw InputError("the rate and the radius must be finite and not negative");
  }
}

}  // namespace

struct UnitCosts::Data {
  Metric metric = Metric::matrix;
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<double> values;
  Cloud origins, destinations;
  double scale = 1;
  double ceiling = 0;
  bool whole_numbers = false;
  bool all_finite = true;

  static Data between(Metric metric, std::span<const Point> from, std::span<const Point> to,
                      double scale) {
    check_scale(scale);
    Data data{metric, from.size(), to.size(), {}, Cloud(from, metric), Cloud(to, metric), scale};
    data.whole_numbers = metric == Metric::plane_rounded_down && scale == std::floor(scale);
    if (from.empty() || to.empty()) return data;
    const double span = data.origins.farthest_from(data.origins, 0) +
                        data.destinations.farthest_from(data.origins, 0);
    data.ceiling = data.cost_of_rank(span * span * (1 + tolerance::cost_ceiling));
    return data;
  }

  double cost_of_rank(double rank) const {
    switch (metric) {
      case Metric::plane:
        return scale * std::sqrt(rank);
      case Metric::plane_rounded_down:
        return scale * std::floor(std::sqrt(rank));
      case Metric::sphere:
        return 2 * scale * std::asin(std::min(1.0, std::sqrt(rank) / 2));
      default:
        return rank;
    }
  }
};

UnitCosts::UnitCosts() : UnitCosts(Data{}) {}
UnitCosts::UnitCosts(Data data) : data_(std::make_shared<const Data>(std::move(data))) {}

UnitCosts UnitCosts::from_matrix(std::size_t rows, std::size_t columns, std::vector<double> values,
                                 double rate) {
  check_scale(rate);
  if (values.size() != rows * columns) {
    throw InputError(fmt::format("a cost matrix of {} by {} needs {} values, not {}", rows, columns,
                                 rows * columns, values.size()));
  }
  Data data{.rows = rows, .columns = columns, .values = std::move(values), .whole_numbers = true};
  for (std::size_t k = 0; k < data.values.size(); ++k) {
    double& value = data.values[k];
    if (value < 0) {
      throw InputError(fmt::format("the cost matrix, row {}, column {}: {} is negative",
                                   k / columns + 1, k % columns + 1, value));
    }
    if (!(value < infinity)) {
      value = infinity;
      data.all_finite = false;
      continue;
    }
    value *= rate;
    data.ceiling = std::max(data.ceiling, value);
    data.whole_numbers = data.whole_numbers && value == std::floor(value);
  }
  return UnitCosts(std::move(data));
}

UnitCosts UnitCosts::euclidean(std::span<const Point> origins, std::span<const Point> destinations,
                               double rate, bool round_down) {
  const Metric metric = round_down ? Metric::plane_rounded_down : Metric::plane;
  return UnitCosts(Data::between(metric, origins, destinations, rate));
}

UnitCosts UnitCosts::great_circle(std::span<const Point> origins,
                                  std::span<const Point> destinations, double radius, double rate) {
  return UnitCosts(Data::between(Metric::sphere, origins, destinations, radius * rate));
}

std::size_t UnitCosts::rows() const { return data_->rows; }
std::size_t UnitCosts::columns() const { return data_->columns; }
bool UnitCosts::whole_numbers() const { return data_->whole_numbers; }
bool UnitCosts::all_finite() const { return data_->all_finite; }
double UnitCosts::ceiling() const { return data_->ceiling; }
double UnitCosts::cost_of_rank(double rank) const { return data_->cost_of_rank(rank); }

double UnitCosts::operator()(std::size_t row, std::size_t column) const {
  const Data& data = *data_;
  if (data.metric == Metric::matrix) return data.values[row * data.columns + column];
  const Cloud& from = data.origins;
  return data.cost_of_rank(data.destinations.rank(column, from.x[row], from.y[row], from.z[row]));
}

void UnitCosts::row_ranks(std::size_t row, std::span<double> ranks) const {
  const Data& data = *data_;
  if (data.metric == Metric::matrix) {
    std::copy_n(data.values.data() + row * data.columns, data.columns, ranks.begin());
  } else {
    data.destinations.ranks(data.origins, row, ranks);
  }
}

void UnitCosts::row_ranks(std::size_t row, std::span<const std::uint32_t> columns,
                          std::span<double> ranks) const {
  const Data& data = *data_;
  if (data.metric == Metric::matrix) {
    for (std::size_t k = 0; k < columns.size(); ++k)
      ranks[k] = data.values[row * data.columns + columns[k]];
    return;
  }
  const double x = data.origins.x[row];
  const double y = data.origins.y[row];
  const double z = data.origins.z[row];
  for (std::size_t k = 0; k < columns.size(); ++k)
    ranks[k] = data.destinations.rank(columns[k], x, y, z);
}

void UnitCosts::column_ranks(std::size_t column, std::span<double> ranks) const {
  const Data& data = *data_;
  if (data.metric == Metric::matrix) {
    for (std::size_t i = 0; i < data.rows; ++i) ranks[i] = data.values[i * data.columns + column];
  } else {
    data.origins.ranks(data.destinations, column, ranks);
  }
}

double UnitCosts::rank_limit(double cost) const {
  const Data& data = *data_;
  if (data.metric == Metric::matrix) return cost;
  if (cost >= data.ceiling) return infinity;
  double length = cost / data.scale;
  if (data.metric == Metric::plane_rounded_down) length += 1;
  if (data.metric == Metric::sphere) length = 2 * std::sin(length / 2);
  return length * length * (1 + tolerance::rank_limit);
}

}  // namespace withstand
