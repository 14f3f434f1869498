#include "engine/master/master_lp.hpp"

#include <utility>

#include "engine/tuning.hpp"
#include "lp/highs.hpp"

namespace withstand::engine {
namespace {

/// The thetas are its first columns.
class GeneralLp final : public MasterLp {
 public:
  GeneralLp(std::span<const double> theta_costs, double tolerance)
      : simplex_(tolerance), groups_(static_cast<int>(theta_costs.size())) {
    lp::Vectors thetas;
    for (int group = 0; group < groups_; ++group) thetas.add(0, infinity, {});
    simplex_.add_columns(theta_costs, thetas);
  }

  void add_columns(std::span<const double> costs, const lp::Vectors& columns) override {
    simplex_.add_columns(costs, columns);
  }

  void add_rows(std::span<const Index> groups, const lp::Vectors& rows) override {
    lp::Vectors with_thetas;
    std::vector<lp::Term> terms;
    for (int row = 0; row < rows.size(); ++row) {
      terms.assign(1, {static_cast<int>(groups[row]), 1});
      for (int k = rows.starts[row]; k < rows.starts[row + 1]; ++k) {
        terms.push_back({groups_ + rows.indices[k], rows.values[k]});
      }
      with_thetas.add(rows.lower[row], infinity, terms);
      lower_.push_back(rows.lower[row]);
    }
    simplex_.add_rows(with_thetas);
  }

  void delete_rows(std::span<const int> rows) override {
    simplex_.delete_rows(rows);
    for (const int row : rows) lower_[row] = infinity;
    std::erase(lower_, infinity);
  }

  void set_column_bounds(Index column, double lower, double upper) override {
    simplex_.set_column_bounds(groups_ + static_cast<int>(column), lower, upper);
  }

  void set_row_bound(Index row, double lower) override {
    lower_[row] = lower;
    simplex_.set_row_bounds(static_cast<int>(row), lower, infinity);
  }

  bool solve(Monitor& monitor, const Limits& /*limits*/, Solution& solution) override {
    const bool is_large_cover =
        groups_ == 1 && lower_.size() >= tuning::fewest_rows_for_interior_point;
    if (std::exchange(has_basis_, true) || !is_large_cover || !simplex_.solve_afresh(monitor)) {
      simplex_.solve(monitor);
    }
    const std::vector<double>& values = simplex_.values();
    solution.thetas.assign(values.begin(), values.begin() + groups_);
    solution.x.assign(values.begin() + groups_, values.end());
    solution.duals = simplex_.duals();
    solution.slacks = simplex_.activities();
    for (std::size_t row = 0; row < lower_.size(); ++row) solution.slacks[row] -= lower_[row];
    return true;
  }

 private:
  lp::Simplex simplex_;
  int groups_;
  bool has_basis_ = false;
  std::vector<double> lower_;
};

}  // namespace

std::unique_ptr<MasterLp> make_general_lp(std::span<const double> theta_costs, double tolerance) {
  return std::make_unique<GeneralLp>(theta_costs, tolerance);
}

}  // namespace withstand::engine
