#pragma once

#include <cstdint>
#include <memory>

#include "models/method.hpp"
#include "models/rules/rulebook.hpp"

namespace withstand {

enum class Aim : std::uint8_t {
  /// The best design, with a bound.
  proof,
  /// A good one, by heuristics.
  good_design,
  /// The first that is feasible.
  any_design
};

/// Finds designs for one served problem, under ever more rules, and keeps what it learns.
class Solver {
 public:
  virtual ~Solver() = default;

  /// The rulebook has at least the rules of the last call. If the search is abandoned, it returns
  /// what it has; before there is anything, the caller may be abandoned too.
  virtual Outcome best_under(const Rulebook& rules) = 0;

  /// The next call may have fewer rules. It starts from this design and bound, which hold for them.
  virtual void go_back_to(const Outcome& earlier) = 0;
};

}  // namespace withstand
