#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "engine/tally.hpp"
#include "models/common/goals/cover_table.hpp"
#include "support/monitor.hpp"

// One run of simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) on the demand that is not
// covered. A move shifts an open site to a neighbour, or now and then to anywhere. It is taken if
// it loses less than −T ln u, for a uniform u and a temperature T that falls by a constant factor.

namespace withstand {

class Chain {
 public:
  struct Schedule {
    std::size_t moves = 0;
    /// The first and the last temperature, as shares of the demand that an open site covers.
    double hot = 0;
    double cold = 0;
    std::uint64_t seed = 0;
  };

  /// Only `candidates` are opened. All three must outlive it.
  Chain(const CoverTable& table, const engine::Structure& structure,
        const std::vector<bool>& candidates);

  /// From a design that the structure admits. Returns the best that it comes upon, which keeps the
  /// rules' rows.
  engine::Selection run(const engine::Selection& start, const Schedule& schedule, Monitor& monitor);

 private:
  std::uint64_t draw();
  std::size_t draw_below(std::size_t count) { return (draw() >> 32) * count >> 32; }
  void change(engine::Index site, int by);
  /// Whether the move loses less than `allowed`. `drop` may be `none`.
  bool is_within(engine::Index add, engine::Index drop, double allowed);
  void try_move(double temperature);

  const CoverTable& table_;
  const engine::Structure& structure_;
  const std::vector<bool>& is_candidate_;
  SiteSet candidates_;
  /// By site, once it has been open.
  std::vector<std::optional<SiteSet>> neighbours_;
  std::optional<engine::Tally> tally_;
  std::uint64_t state_ = 0;

  /// The open sites that may move, and those that may not.
  std::vector<engine::Index> open_, fixed_;
  std::vector<char> is_open_;
  /// By row: its open sites. As bit sets: the rows with none, with one, and of the site to add.
  std::vector<engine::Index> counts_;
  std::vector<std::uint64_t> bare_, once_, added_;
  double uncovered_ = 0;
};

}  // namespace withstand
