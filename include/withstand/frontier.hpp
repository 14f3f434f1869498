#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "withstand/output.hpp"
#include "withstand/problem.hpp"
#include "withstand/result.hpp"
#include "withstand/solve.hpp"

// The trade-off of Snyder and Daskin (2005) between everyday and expected cost.
// See docs/hazards.md.

namespace withstand {

struct FrontierPoint {
  /// Priced under the true failures: its objective is the expected cost.
  Result result;
  /// The whole cost when nothing fails, fixed costs included.
  double everyday_cost = 0;
  /// It is the best design for weight * everyday + (1 - weight) * expected over this range.
  double least_weight = 0;
  double most_weight = 1;
};

struct Frontier {
  /// From the least everyday cost to the least expected cost.
  std::vector<FrontierPoint> points;
  /// Optimal: for every weight, one of the points is proven best within the gap.
  Status status = Status::feasible;
  std::optional<StopReason> stopped_by;
  /// If infeasible: why.
  std::string reason;
  std::size_t solves = 0;
  double seconds = 0;
};

/// The designs that are best for some weight. The time limit holds for the whole search.
/// Throws InputError for any model but backup and capacitated.
Frontier frontier(const Problem& problem, const SolveOptions& options = {});

std::string summary(const Problem& problem, const Frontier& frontier);
std::string to_json(const Problem& problem, const Frontier& frontier);
std::string to_csv(const Problem& problem, const Frontier& frontier);
/// frontier.csv, frontier.json, and design-1.json and so on for `evaluate --design`.
std::vector<OutputFile> result_files(const std::filesystem::path& directory, const Problem& problem,
                                     const Frontier& frontier);
std::vector<StreamedFile> result_streams(const std::filesystem::path& directory,
                                         const Problem& problem, const Frontier& frontier,
                                         const WriteOptions& options = {});

}  // namespace withstand
