#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "covering/cover_table.hpp"
#include "engine/rules/tally.hpp"
#include "support/monitor.hpp"
#include "support/random.hpp"

// One run of simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) on the demand that is not
// covered. A move shifts an open site to a neighbour, or now and then to anywhere. It is taken if
// it loses less than −T ln u, for a uniform u and a temperature T that falls by a constant factor.

namespace withstand {

class Annealing {
 public:
  struct Schedule {
    /// For each site that may move.
    std::size_t moves = 0;
    /// The first and the last temperature, as shares of the demand that an open site covers.
    double hot = 0;
    double cold = 0;
    /// Only about so many open sites move: those around one or two that are drawn at random.
    std::size_t sites = 0;
    std::uint64_t seed = 0;
  };

  /// The first two must outlive it. With `shares`, it opens only sites that have one.
  Annealing(const CoverTable& table, const engine::Structure& structure,
            std::span<const double> shares = {});

  /// From a design that the structure admits. Returns the best that it comes upon in the second
  /// half of the run, which keeps the rules' rows.
  engine::Selection run(const engine::Selection& start, const Schedule& schedule, Monitor& monitor);
  /// What the design that was last returned leaves uncovered.
  double least() const { return least_; }

 private:
  /// A move takes less time than a draw of Random.
  std::uint64_t draw() { return scrambled(state_++); }
  std::size_t draw_below(std::size_t count) { return (draw() >> 32) * count >> 32; }
  const SiteSet& neighbours_of(engine::Index site);
  void change(engine::Index site, int by);
  void load(const engine::Selection& start);
  void set_free_around(engine::Index centre, std::size_t count);
  void choose_free_sites(std::size_t count);
  /// Whether the move loses less than `allowed`. `drop` may be `none`.
  bool is_within(engine::Index add, engine::Index drop, double allowed);
  void try_move(double temperature);

  const CoverTable& table_;
  const engine::Structure& structure_;
  std::vector<bool> is_allowed_;
  /// Where a jump may lead.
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
  double total_;
  double uncovered_;
  double least_ = infinity;
};

}  // namespace withstand
