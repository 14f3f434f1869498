#pragma once

#include <cstddef>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "engine/master/cut_sum.hpp"
#include "engine/oracle.hpp"
#include "support/monitor.hpp"
#include "support/platform/parallel.hpp"

// Benders separation with partial cut aggregation (Birge and Louveaux 2011, the L-shaped method).
// The cuts of a group g of neighbours are summed into one:
//   θ_g ≥ Σ_i α_i − (Σ_i μ_i) x,  i in g.

namespace withstand::engine {

/// A cut on the summed cost of a group of customers, or a requirement.
struct GroupCut {
  Index group = none;
  Cut cut;
};

/// "The cut is at most 0", tightened, and with a largest weight of 1.
Cut as_requirement(Cut cut);

/// Over all designs.
double highest_value(const Cut& cut);
double value_at(const Cut& cut, std::span<const double> x);

/// Coefficient tightening: for binary x, a weight above the constant is redundant, and is lowered
/// to it. A cut that dwarfs `typical_cost` is then scaled down, which θ ≥ 0 allows, to spare the
/// LP.
void tighten(Cut& cut, double typical_cost);

/// Asks the oracle for every customer's cut, in parallel, and sums them by group. Several nodes may
/// use it at once.
class Separation {
 public:
  Separation(Oracle& oracle, std::size_t groups, Monitor& monitor);

  /// Cuts for a `query`, whose accuracy is that of all together. Those that do not exceed their
  /// group's `theta` there may be left out. They come tightened.
  std::vector<GroupCut> cuts_at(const Query& query, std::span<const double> theta,
                                double typical_cost);
  /// The cuts of a separator that needs no query.
  std::vector<GroupCut> cuts_of(Separator& separator, double typical_cost);

 private:
  struct alignas(worker_alignment) Worker {
    std::unique_ptr<Separator> separator;
    CutSum sum;
    Cut cut;
  };

  void hire_workers();
  /// The first customer of a group.
  std::size_t first_of(std::size_t group) const;
  std::vector<GroupCut> separate_group(Index group, Query query, Separator& separator,
                                       Worker& worker, double typical_cost) const;

  Oracle& oracle_;
  std::size_t customers_;
  std::size_t shared_terms_;
  std::size_t groups_;
  Monitor& monitor_;
  std::once_flag hired_;
  std::vector<Worker> workers_;
  /// By group, as no two threads may work on one customer.
  std::vector<std::mutex> locks_;
};

}  // namespace withstand::engine
