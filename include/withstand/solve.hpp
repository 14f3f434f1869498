#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand {

/// Gaps below this are rounding error: asking for less asks for this.
inline constexpr double smallest_gap = 1e-9;

struct Progress {
  double seconds = 0;
  /// The cost and the number of sites of the best design so far. Infinite before the first.
  double objective = infinity;
  std::size_t open_sites = 0;
  std::optional<double> lower_bound;
  /// The open sites of that design. Empty if the method does not tell.
  std::vector<std::size_t> open;
};

/// A feasible design, such as an optimum from elsewhere.
struct KnownDesign {
  Design design;
  double objective = infinity;
};

struct SolveOptions {
  std::string method = "branch-and-cut";
  /// For the method "mip". Empty: the model's first.
  std::string formulation;
  /// Stop at (objective - bound) / objective <= gap.
  double gap = 1e-4;
  /// In seconds, counted from `started`.
  std::optional<double> time_limit;
  /// Empty: the call to solve(). Set it to count the reading of the input too.
  std::optional<std::chrono::steady_clock::time_point> started;
  /// Empty: all cores, within a container's quota. Without a time limit, the design does not
  /// depend on it.
  std::optional<std::size_t> threads;
  std::uint64_t seed = 1;
  /// Set it from any thread, or a signal handler, to get the best design so far.
  const std::atomic<bool>* interrupt = nullptr;
  /// Called on the caller's thread, at most ten times a second.
  std::function<void(const Progress&)> on_progress;
  /// Settings of the method, by name. The defaults are its paper's.
  std::map<std::string, double> parameters;
  /// Search devices to do without, as Result::search names them.
  std::vector<std::string> devices_off;
  /// For checking the solver, which never takes it as a hint. A cut, a fixing or a bound that
  /// wrongly rules it out throws Error.
  std::optional<KnownDesign> known_design;
};

/// Finds the best design. A problem without one gives Status::infeasible and a reason.
/// Throws InputError on a bad problem, or on options that its model cannot honour.
Result solve(const Problem& problem, const SolveOptions& options = {});

/// The exact objective and the assignments of a given design, whatever the problem's count,
/// statuses, rules and standards. Status::infeasible if it leaves out a customer who must be
/// served.
Result price(const Problem& problem, Design design);

/// What a design's sites, their hardening, its links and its sources cost to build: what a budget
/// counts.
double building_cost(const Problem& problem, const Design& design);

/// A sentence for each rule, standard, promise and floor that the design breaks. The count and the
/// statuses are not among them.
std::vector<std::string> broken_rules(const Problem& problem, const Design& design);

}  // namespace withstand
