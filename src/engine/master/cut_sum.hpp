#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "engine/structure.hpp"

namespace withstand::engine {

/// Adds up cuts on costs.
class CutSum {
 public:
  explicit CutSum(std::size_t resources) : weights_(resources, 0), used_(resources + 1) {}

  void add(const Cut& cut, double factor = 1) {
    constant_ += factor * cut.constant;
    for (const Term& term : cut.terms) {
      const double weight = factor * term.weight;
      if (!(weight > 0)) continue;
      used_[count_] = term.resource;
      count_ += weights_[term.resource] == 0 ? 1 : 0;
      weights_[term.resource] += weight;
    }
  }

  /// Leaves the sum empty.
  Cut take() {
    Cut cut{std::exchange(constant_, 0), std::vector<Term>(std::exchange(count_, 0))};
    for (std::size_t k = 0; k < cut.terms.size(); ++k) {
      cut.terms[k] = {used_[k], std::exchange(weights_[used_[k]], 0)};
    }
    return cut;
  }

 private:
  double constant_ = 0;
  std::vector<double> weights_;
  std::vector<Index> used_;
  std::size_t count_ = 0;
};

}  // namespace withstand::engine
