#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand {

/// A number in a condition, which can be moved until it asks for next to nothing.
struct Dial {
  double value = 0;
  /// The last value that is worth proposing.
  double loosest = 0;
  bool whole = true;
  std::function<void(Problem&, double)> set;
  /// The condition at another value.
  std::function<std::string(double)> label;
  /// The tightest value that a design meets, where that is plain.
  std::function<double(const Problem&, const Design&)> met_by = {};
  /// The nearest value that works with all else as it is, if that is known already.
  std::optional<double> nearest = {};
};

inline constexpr std::string_view promise_option = "--promise";

/// One thing that a problem asks of a design, and that the user could give up.
struct Condition {
  std::string label;
  std::function<void(Problem&)> drop;
  std::vector<Dial> dials;
  /// Follows "without". Blank for a count, a budget or a reach, which a question may need.
  std::string left_out = {};
};

/// The count, the reach, the standards, the promise, the floors and each rule. The statuses are not
/// among them.
std::vector<Condition> conditions_of(const Problem& problem);

/// The problem with every customer's needs, but the least work for a search of any design.
Problem for_feasibility(Problem problem);

}  // namespace withstand
