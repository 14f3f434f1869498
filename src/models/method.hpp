#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "problem/features.hpp"
#include "support/monitor.hpp"
#include "withstand/solve.hpp"

namespace withstand {

/// What a method found. solve() prices the design again and decides on the status.
struct Outcome {
  std::optional<Design> design;
  /// Valid for the whole problem, and infinite if no design is feasible.
  std::optional<double> bound;
  std::map<std::string, double> details;
  /// With alternatives: the searches that followed, each barred from the designs before it, and
  /// what stopped this one. The last may have no design.
  std::vector<Outcome> next;
  std::optional<StopReason> stopped_by;
  /// Of the bound, if that is a part of the method.
  std::string_view source;
  /// Of the design, as a Solver has priced it.
  double cost = infinity;
};

/// A setting of one method, changed with --param NAME=VALUE.
struct Parameter {
  std::string_view name;
  double standard = 0;
  double least = 0;
  double most = 1e15;
  bool whole = false;
};

struct Method {
  std::string_view name;
  /// A problem that uses any other is refused before `run`.
  Features features;
  /// The problem is valid, and not plainly infeasible. Throws InputError on a case of those
  /// features that it cannot honour.
  Outcome (*run)(const Problem&, const SolveOptions&, Monitor&);
  /// `run` finds each of them in SolveOptions::parameters.
  std::vector<Parameter> parameters;
  /// Whether it heeds SolveOptions::devices_off.
  bool has_devices = false;
};

/// The given values, and the standard ones for the rest. Throws InputError on a bad one.
std::map<std::string, double> settle_parameters(const Method& method,
                                                const std::map<std::string, double>& given);

}  // namespace withstand
