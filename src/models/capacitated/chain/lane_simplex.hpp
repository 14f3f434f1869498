#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "engine/structure.hpp"
#include "lp/program.hpp"

// The dual simplex method with generalised upper bounds (Dantzig and Van Slyke 1967) and long steps
// (Fourer 1994). Each customer splits its demand over lanes, and a few rows tie the customers
// together. One lane of a customer, its key, takes what the others leave, so the working basis is
// only as large as those rows. A step moves their duals along an edge, and customers change lanes
// on the way, until the basic variable that was out of its bounds is back.

namespace withstand::capacitated {

/// The customers' side of a program. A lane adds its flow to two rows by its column and the
/// customer's product, and if it is near, to the row of the customer's group.
struct Lanes {
  std::size_t width = 0;
  std::span<const double> demands;
  std::span<const engine::Index> products, groups;
  /// By customer, then by column. An infinite cost is no lane. The last column is always one.
  std::vector<double> costs;
  std::vector<char> near;
  /// By product, then by column. Row 0 is no row.
  std::vector<std::array<engine::Index, 2>> rows;
  engine::Index first_group_row = 0;
};

/// Scratch space for one thread. A solution depends on nothing but the program and the start.
class LaneSimplex {
 public:
  using Index = engine::Index;

  /// Begins a program with so many equations, row 0 included. The lanes must outlive its solution.
  void begin(const Lanes& given, std::size_t rows);
  /// Its bounds are finite. Returns its number.
  Index add_column(double cost, double lower, double upper, std::span<const lp::Term> entries);
  void set_target(Index row, double value) { targets_[row] = value; }
  /// The dual to start from. Any will do.
  void guess(Index row, double dual) { duals_[row] = dual; }
  /// The column starts in the basis for that row, whose dual follows from those of its other rows.
  void start_with(Index row, Index column);

  /// A lane carries at most `shares[column]` of its customer's demand. Values may miss their bounds
  /// by `tolerance`. Throws Error if the numbers go bad.
  void solve(std::span<const double> shares, double tolerance);

  double value(Index column) const { return columns_[column].value; }
  double dual(Index row) const { return duals_[row]; }
  double customer_dual(std::size_t customer) const { return price(customer, keys_[customer]); }

  /// Calls visit(customer, column, flow). A flow may be 0.
  template <class Visit>
  void for_each_flow(Visit visit) const {
    for (Index i = 0; i < keys_.size(); ++i) {
      visit(i, keys_[i], key_flows_[i] - basic_flows_[i]);
      for (Index j = 0; j < width_; ++j) {
        if (sides_[i * width_ + j] == at_upper) visit(i, j, limit(i, j));
      }
    }
    for (std::size_t q = 1; q < rows_; ++q) {
      if (basis_[q].is_lane()) visit(basis_[q].customer, basis_[q].column, values_[q]);
    }
  }

 private:
  /// The sign that a reduced cost must have. A variable that is basic or fixed has none.
  static constexpr std::int8_t at_lower = 1;
  static constexpr std::int8_t at_upper = -1;
  static constexpr std::int8_t no_side = 0;

  struct Column {
    double cost = 0;
    double lower = 0;
    double upper = 0;
    std::size_t first = 0;
    std::size_t end = 0;
    double value = 0;
    std::int8_t side = no_side;
  };

  /// A lane; or a column; or neither, for an artificial variable that must become 0.
  struct Variable {
    Index customer = engine::none;
    Index column = engine::none;

    bool is_lane() const { return customer != engine::none; }
  };

  /// Where along the edge a variable's reduced cost changes its sign, and how fast.
  struct Breakpoint {
    double step = 0;
    double rate = 0;
    Variable variable;
  };

  double limit(std::size_t customer, std::size_t column) const {
    return shares_[column] * lanes_->demands[customer];
  }
  double price(std::size_t customer, std::size_t column) const;
  double reduced_cost(const Column& column) const;
  std::pair<double, double> bounds_of(Variable variable) const;
  template <class Visit>
  void for_each_entry(Variable variable, Visit visit) const;

  void start();
  bool iterate();
  void fill(Index customer);
  void refill(Index customer);
  void carry(Index customer, Index column, double flow);
  void update_values();
  double correct_values();
  void sum_basic_flows();

  Index choose_leaving(bool at_random);
  void swap_key(Index position);
  void price_rows(Index position, double sign);
  void add_breakpoint_of(Index customer, double from);
  Breakpoint search_edge(double excess);
  bool pass(const Breakpoint& point, double& excess);
  void find_direction(Variable entering);
  void exchange(Index position, Variable entering);
  void pivot(Index position, Variable entering, bool to_upper);

  const Lanes* lanes_ = nullptr;
  std::size_t width_ = 0;
  std::size_t rows_ = 0;
  double tolerance_ = 0;
  std::size_t pivots_ = 0;
  std::vector<Column> columns_;
  std::vector<lp::Term> entries_;
  std::vector<std::pair<Index, Index>> starters_;
  std::vector<double> shares_;

  /// By row. `changes_` is what flows have added to it since `values_` were brought up to date.
  std::vector<double> targets_, duals_, changes_, slopes_;
  /// By customer. Its key carries `key_flows_`, less the flows of its lanes in the working basis.
  std::vector<Index> keys_, basic_lanes_;
  std::vector<double> key_flows_, basic_flows_;
  std::vector<std::int8_t> sides_;
  /// By position in the working basis. Its inverse is by position, then by row.
  std::vector<Variable> basis_;
  std::vector<double> values_, norms_, direction_, inverse_;

  /// By product, then by column: the duals of its rows and their slopes. By product: the columns
  /// that have a slope.
  std::vector<double> lane_duals_, lane_slopes_;
  std::vector<std::vector<Index>> sloped_;
  std::vector<Index> all_columns_;
  std::vector<Breakpoint> breakpoints_;
};

}  // namespace withstand::capacitated
