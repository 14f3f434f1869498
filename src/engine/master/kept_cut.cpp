#include "engine/master/kept_cut.hpp"

#include <cmath>

#include "engine/tuning.hpp"

namespace withstand::engine {

void KeptCut::keep(const Cut& cut, std::span<const double> x, double accuracy) {
  cut_ = cut;
  accuracy_ = accuracy;
  shares_.clear();
  for (const Term& term : cut.terms) shares_.push_back(x[term.resource]);
}

bool KeptCut::still_serves(std::span<const double> x, double accuracy) const {
  double moved = 0;
  for (std::size_t k = 0; k < shares_.size(); ++k) {
    moved += cut_.terms[k].weight * std::abs(x[cut_.terms[k].resource] - shares_[k]);
  }
  return accuracy_ < tuning::coarsest_kept_cut * accuracy &&
         moved < tuning::farthest_kept_cut * accuracy;
}

}  // namespace withstand::engine
