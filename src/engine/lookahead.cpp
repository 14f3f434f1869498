#include "engine/lookahead.hpp"

#include <algorithm>
#include <utility>

namespace withstand::engine {

double Lookahead::bound_of(const Domain& domain, double known) {
  return std::max(known, master_.try_domain(domain, cutoff_.threshold(), monitor_));
}

Split Lookahead::best_split(Domain domain, double bound, std::span<const Branch> candidates) {
  Split split{.domain = std::move(domain)};
  split.bound = bound_of(split.domain, bound);  // the last cuts have not been counted yet
  double own_bound = split.bound;
  double best_score = -1;
  for (const Branch& branch : candidates) {
    if (split.bound >= cutoff_.threshold() || monitor_.should_stop()) break;
    const double room = cutoff_.threshold() - own_bound;
    std::array<double, 2> bounds{};
    double score = 1;
    for (const bool up : {false, true}) {
      const double side = bounds[up ? 1 : 0] = bound_of(branch.side(split.domain, up), own_bound);
      const double gain = std::min(side - own_bound, room);
      branching_.record(branch, up, gain);
      score *= gain + 0.01 * room;
    }
    split.bound = std::max(split.bound, std::min(bounds[0], bounds[1]));
    if (cutoff_.sets_aside(std::max(bounds[0], bounds[1]))) {
      split.domain = branch.side(std::move(split.domain), bounds[1] < bounds[0]);
      own_bound = std::min(bounds[0], bounds[1]);
    } else if (score > best_score) {
      best_score = score;
      split.branch = branch;
      split.side_bounds = bounds;
    }
  }
  for (double& side : split.side_bounds) side = std::max(side, split.bound);
  return split;
}

}  // namespace withstand::engine
