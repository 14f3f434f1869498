#include "engine/kept_cut.hpp"

#include <cmath>

namespace withstand::engine {
namespace {

/// In units of the accuracy asked for. Moves mostly cancel, so the second may be large.
constexpr double coarsest = 3;
constexpr double farthest = 30;

}  // namespace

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
  return accuracy_ < coarsest * accuracy && moved < farthest * accuracy;
}

}  // namespace withstand::engine
