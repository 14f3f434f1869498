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
// Each site has a toll λ ≥ 0, the dual of its capacity, and each client uses the sites with the
// least c + λ. An arc from j to k moves the client of j who loses least by it. Tolls rise until no
// site is overloaded, and fall until none that has room charges one.

namespace withstand::capacitated {

/// Scratch space for one thread. A solution depends on nothing but the arguments of route().
class alignas(worker_alignment) Router {
 public:
  /// Both are by site of the table, which must outlive the solution. Any `tolls` will do, or none;
  /// the nearer they are to the right ones, the less work is left. With `slack`, a site may miss
  /// its capacity by that share.
  void route(const Table& table, std::span<const double> availability,
             std::span<const double> tolls, double slack = 0);
  /// Of the tolls that prove the flows optimal, takes the least: what more capacity would save.
  void lower_tolls();

  std::span<const double> tolls() const { return std::span(tolls_).first(table_->unserved()); }
  double load(std::size_t stop) const { return loads_[stop]; }
  bool is_full(std::size_t stop) const { return !has_room(stop); }
  /// Stranded demand counts at the instance's stranding cost. With slack it is the bound of the
  /// tolls, which charge for what the flows miss.
  double cost() const;
  /// The unserved demand of clients who must be served.
  double stranded() const;
  /// The duals of the demands: the most that each client pays for a unit, with the toll. Padded.
  std::vector<double> offers() const;

  /// Calls visit(client, stop, demand), stop by stop.
  template <class Visit>
  void for_each_flow(Visit visit) const {
    for (std::size_t stop = 0; stop <= table_->unserved(); ++stop) {
      for (const Index client : members_[stop]) {
        const double amount = flows_[client * width_ + stop];
        if (amount > 0) visit(client, stop, amount);
      }
    }
  }

 private:
  /// What a client loses by a move, and the client.
  using Mover = std::pair<double, Index>;

  struct Column {
    const double* costs = nullptr;
    double toll = 0;
    std::uint64_t stop = 0;
  };

  void clear(const Table& table);
  void rank_next(std::size_t first, std::span<double> ranked) const;
  void fill();
  void relieve(std::size_t stop);
  void fill_tolled();

  bool has_room(std::size_t stop) const { return loads_[stop] < room_below_[stop]; }
  bool is_underused(std::size_t stop) const {
    return tolls_[stop] > 0 && loads_[stop] < limits_[stop] * (1 - slack_);
  }
  double room_for(Index client, std::size_t stop) const;
  bool can_move(Index client, std::size_t from, std::size_t to) const;
  void enlist(Index client, std::size_t stop);
  void build_arcs(std::size_t from);
  void offer_arcs(Index client, std::size_t from);
  void offer_arc(Index client, std::size_t from, std::size_t to);
  void mend_arc(std::size_t from, std::size_t to);

  enum class Target : std::uint8_t { room, underused, nothing };
  /// Dijkstra's method from the stops with a finite start. Returns the goal that it reaches.
  std::size_t search(Target goal);
  void start_everywhere();
  void lower_by_search(double distance);
  /// Moves at most `amount` along the path to `end`.
  void push(std::size_t end, double amount);
  void move(Index client, std::size_t from, std::size_t to, double amount);

  const Table* table_ = nullptr;
  const double* demands_ = nullptr;
  std::size_t width_ = 0;
  double slack_ = 0;
  /// By stop. A toll is infinite, in `barriers_`, where the stop is not available.
  std::vector<double> shares_, limits_, room_below_, loads_, tolls_, barriers_;
  std::vector<Column> columns_;
  /// By client, then by stop.
  std::vector<double> flows_;
  std::vector<char> enlisted_;
  /// By stop: the clients that it serves or has served.
  std::vector<std::vector<Index>> members_;

  /// By stop, then by stop: no move loses less. Its client may have lost the means to make it.
  std::vector<double> losses_;
  std::vector<std::int64_t> movers_;
  std::vector<char> has_arcs_;
  /// By stop, for those with many members: heaps of the movers, and the stops that they go to.
  std::vector<std::vector<std::pair<Index, std::vector<Mover>>>> queues_;

  /// By stop, in a search.
  std::vector<double> starts_, labels_, entry_tolls_, distances_;
  std::vector<Index> parents_, settled_;
};

}  // namespace withstand::capacitated
