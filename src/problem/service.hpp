#pragma once

#include <cstddef>
#include <vector>

#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand {

/// The distances from the customers of a feasible result to the sites on their lists.
class Distances {
 public:
  /// Both must outlive it.
  Distances(const Problem& problem, const Result& result);

  /// On a network, the length of the customer's route, which ends at its only site.
  double between(std::size_t customer, std::size_t site) const;

 private:
  const Problem& problem_;
  const Result& result_;
  /// By node: the length of the link in use that leaves it.
  std::vector<double> onward_;
};

ServiceLevel service_level(const Problem& problem, const Result& result);

}  // namespace withstand
