#pragma once

#include <vector>

#include "models/hardening/instance.hpp"
#include "support/monitor.hpp"

// The Lagrangian function of Lim et al. (2010), with the assignment rows (2) relaxed. It falls
// apart by site:
//   L(λ, μ) = Σ_i (λ_i + μ_i) + Σ_j min(0, value of j ordinary, value of j hardened).

namespace withstand::hardening {

/// A number for each of a customer's two relaxed rows: it has one primary, and one backup.
struct Roles {
  double primary = 0;
  double backup = 0;
};

struct RelaxedSolution {
  double bound = 0;
  /// Honours the statuses and the count, and hardens a site if there is a customer.
  engine::Selection selection;
  /// By customer: 1 less the number of sites that it takes in each role.
  std::vector<Roles> subgradient;
};

class Relaxation {
 public:
  /// No backup trip may be cheaper than the primary one. Throws InputError if the costs do not fit
  /// in memory.
  Relaxation(const Instance& instance, const engine::Structure& structure);

  /// False if the monitor stopped it, and `solution` is then of no use.
  bool solve(const std::vector<Roles>& multipliers, Monitor& monitor, RelaxedSolution& solution);

 private:
  /// One site, by customer: the demand times the cost of each trip.
  struct Column {
    std::vector<double> primary;
    /// Empty unless backup trips have costs of their own.
    std::vector<double> backup;
  };

  bool counted() const { return structure_.fewest_sites == structure_.most_sites; }
  void fill_column(Index site);
  /// The site's terms for any customer, at the current multipliers.
  auto terms_at(Index site) const;
  void value_site(Index site);
  /// Skips the candidates that are known to be above `limit`.
  void value_sites(double limit, Monitor& monitor);
  engine::Selection choose_resources() const;
  void ensure_hardened(engine::Selection& chosen) const;
  std::vector<Roles> missing_roles(const engine::Selection& selection) const;

  const Instance& instance_;
  const engine::Structure& structure_;
  /// Dense, as the multipliers of small customers swing so far that they reach most sites.
  std::vector<Column> columns_;
  std::vector<double> primary_multipliers_, backup_multipliers_;
  /// By resource: its cost plus its negative terms; at most that, for a site that was skipped.
  std::vector<double> values_;
};

}  // namespace withstand::hardening
