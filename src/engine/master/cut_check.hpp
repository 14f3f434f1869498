#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "engine/ledger.hpp"
#include "engine/master/separation.hpp"

namespace withstand::engine {

/// Checks cuts against the ledger's loaded design, as SCIP and CP-SAT do with a debug solution. The
/// cuts at that design say what each group costs there at least, and so what one can cost at most.
class CutCheck {
 public:
  CutCheck(const Ledger::Known& design, const Structure& structure, Separation& separation,
           std::size_t groups);

  /// Cuts that were made in `domain` need not hold for a design with a resource refused there.
  void check(std::span<const GroupCut> cuts, const Domain& domain, std::string_view source) const;

 private:
  const Ledger::Known& design_;
  std::vector<double> x_;
  std::vector<double> group_costs_;
  /// Those and the design's resources, in all.
  double accounted_ = 0;
};

}  // namespace withstand::engine
