#pragma once

#include <memory>

#include "withstand/problem.hpp"

namespace withstand {

/// The problem as a model takes it, which knows of no reach, no handling and no goal. Pairs beyond
/// the reach are unreachable, and handling is a surcharge on the unit costs. Under another goal
/// than the cost, a unit cost is the distance, and every penalty is above all of them: a customer
/// then lists each open site within reach, the nearest first. Serving a served problem changes
/// nothing.
class Served {
 public:
  /// `problem` must outlive it, and is copied only if that changes it.
  explicit Served(const Problem& problem);

  const Problem& operator*() const { return *problem_; }
  const Problem* operator->() const { return problem_; }

 private:
  std::shared_ptr<const Problem> copy_;
  const Problem* problem_;
};

}  // namespace withstand
