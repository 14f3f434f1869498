#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "models/capacitated/routing/cost_columns.hpp"
#include "support/platform/parallel.hpp"

// The transportation problem, by successive shortest paths on the graph of the sites (Tokuyama and
// Nakano 1995). With a site j available to the extent a_j,
//   min Σ c_ij y_ij,  Σ_j y_ij = d_i,  y_ij ≤ a_j d_i,  Σ_i y_ij ≤ a_j U_j.
// Each site has a dual λ ≥ 0 for its capacity, and each customer uses the sites with the
// least c + λ. An arc from j to k moves the customer of j who loses least by it. Site duals rise
// until no site is overloaded, and fall until none that has room has one.

namespace withstand::capacitated {

/// Scratch space for one thread. A solution depends on nothing but the arguments of route().
class alignas(worker_alignment) Router {
 public:
  /// Both are by site of the table, which must outlive the solution. Any `site_duals` will do, or
  /// none; the nearer they are to the right ones, the less work is left. With `slack`, a site may
  /// miss its capacity by that share.
  void route(const CostColumns& table, std::span<const double> availability,
             std::span<const double> site_duals, double slack = 0);
  /// Of the site duals that prove the flows optimal, takes the least: what more capacity would
  /// save.
  void lower_site_duals();

  std::span<const double> site_duals() const {
    return std::span(site_duals_).first(table_->unserved());
  }
  double load(std::size_t column) const { return loads_[column]; }
  bool is_full(std::size_t column) const { return !has_room(column); }
  /// Stranded demand counts at the instance's stranding cost. With slack it is the bound of the
  /// site duals, which allow for what the flows miss.
  double cost() const;
  /// The unserved demand of customers who must be served.
  double stranded() const;
  /// The duals of the demands: the most that each customer pays for a unit, with the site dual.
  /// Padded.
  std::vector<double> duals() const;

  /// Calls visit(customer, column, demand), column by column.
  template <class Visit>
  void for_each_flow(Visit visit) const {
    for (std::size_t column = 0; column <= table_->unserved(); ++column) {
      for (const Index customer : members_[column]) {
        const double amount = flows_[customer * width_ + column];
        if (amount > 0) visit(customer, column, amount);
      }
    }
  }

 private:
  /// What a customer loses by a move, and the customer.
  using Mover = std::pair<double, Index>;

  struct Column {
    const double* costs = nullptr;
    double site_dual = 0;
    std::uint64_t column = 0;
  };

  void clear(const CostColumns& table);
  void rank_next(std::size_t first, std::span<double> ranked) const;
  void fill();
  void relieve(std::size_t column);
  void fill_underused();

  bool has_room(std::size_t column) const { return loads_[column] < room_below_[column]; }
  bool is_underused(std::size_t column) const {
    return site_duals_[column] > 0 && loads_[column] < limits_[column] * (1 - slack_);
  }
  double room_for(Index customer, std::size_t column) const;
  bool can_move(Index customer, std::size_t from, std::size_t to) const;
  void enlist(Index customer, std::size_t column);
  void build_arcs(std::size_t from);
  void relax_arcs(Index customer, std::size_t from);
  void relax_arc(Index customer, std::size_t from, std::size_t to);
  void mend_arc(std::size_t from, std::size_t to);

  enum class Target : std::uint8_t { room, underused, nothing };
  /// Dijkstra's method from the columns with a finite start. Returns the target that it reaches.
  std::size_t search(Target goal);
  void start_everywhere();
  void lower_by_search(double distance);
  /// Moves at most `amount` along the path to `end`.
  void push(std::size_t end, double amount);
  void move(Index customer, std::size_t from, std::size_t to, double amount);

  const CostColumns* table_ = nullptr;
  const double* demands_ = nullptr;
  std::size_t width_ = 0;
  double slack_ = 0;
  /// By column. A site dual is infinite, in `barriers_`, where the column is not available.
  std::vector<double> shares_, limits_, room_below_, loads_, site_duals_, barriers_;
  std::vector<Column> columns_;
  /// By customer, then by column.
  std::vector<double> flows_;
  std::vector<char> enlisted_;
  /// By column: the customers that it serves or has served.
  std::vector<std::vector<Index>> members_;

  /// By column, then by column: no move loses less. Its customer may have lost the means to make
  /// it.
  std::vector<double> losses_;
  std::vector<std::int64_t> movers_;
  std::vector<char> has_arcs_;
  /// By column, for those with many members: heaps of the movers, and the columns that they go to.
  std::vector<std::vector<std::pair<Index, std::vector<Mover>>>> queues_;

  /// By column, in a search.
  std::vector<double> starts_, labels_, entry_site_duals_, distances_;
  std::vector<Index> parents_, settled_;
};

}  // namespace withstand::capacitated
