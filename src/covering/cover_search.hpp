#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "covering/cover_bound.hpp"
#include "covering/population.hpp"
#include "covering/site_oracle.hpp"
#include "engine/incumbent.hpp"
#include "engine/oracle.hpp"

// What takes turns with the tree, for coverage where nothing fails. The LP has so many ties that
// rounding finds little and branching gains little. So a population of designs is bred, beside an
// LP with cuts; and where nearly all are covered, a weighting search tries to cover all. Work is
// counted in moves of annealing.

namespace withstand {

class CoverSearch {
 public:
  /// A set of sites and a demand for each customer. Neighbours follow each other.
  CoverSearch(std::vector<SiteSet> sets, std::vector<double> demands, std::size_t sites);

  /// Returns a bound.
  double take_turn(const engine::Lead& lead, engine::Incumbent& incumbent, Monitor& monitor);
  /// Begins again, for another tree.
  void forget();

 private:
  struct Work {
    std::optional<Population> population;
    /// One for each thread that breeds.
    std::vector<Annealing> annealings;
    std::optional<CoverBound> cuts;
    bool has_new_x = false;
    /// By site, over every x so far.
    std::vector<double> most_shares;
    std::unique_ptr<RuleSearch> full_cover;
    std::size_t rounds = 0;
    /// In all, each at its price; and since the last better design.
    double moves_charged = 0;
    double idle_moves = 0;
  };

  /// Returns its moves. A bound of `enough` would end the search.
  double run_round(const engine::Lead& lead, double enough, engine::Incumbent& incumbent,
                   Monitor& monitor);
  void narrow_last_breeder(const engine::Lead& lead, std::span<const double> x);
  void try_to_cover_all(const engine::Lead& lead, double moves, engine::Incumbent& incumbent,
                        Monitor& monitor);
  double price_of_a_move(const engine::Lead& lead, const engine::Incumbent& incumbent) const;

  CoverTable table_;
  Work work_;
};

}  // namespace withstand
