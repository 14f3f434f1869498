#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lp/program.hpp"
#include "problem/features.hpp"
#include "support/monitor.hpp"
#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand {

/// A problem as a program whose optimum is at most the problem's, and how to read its solutions.
struct Mip {
  lp::Program program;
  std::function<Design(std::span<const double>)> design_of;
};

struct Formulation {
  std::string_view name;
  /// A problem that uses any other is refused before it is built.
  Features features;
  /// Throws InputError on a case of those features that it cannot honour, and Stopped if the
  /// monitor says stop.
  Mip (*build)(const Problem&, Monitor&);
};

/// The formulation's program, with the closing costs.
Mip build_mip(const Formulation& formulation, const Problem& problem, Monitor& monitor);

/// A program with a binary for each site and source, by its part number; the statuses and the
/// count; and the rules, unless links are still to be added, which a budget counts too.
Mip mip_of_sites(const Problem& problem);

/// "serve(17,Boise)": a name for a variable or a row that MPS and LP files can hold. No two lists
/// of parts give the same one.
std::string mip_name(std::string_view kind, const std::vector<std::string_view>& parts);

/// Throws InputError, with the size, if such a program cannot be solved in this machine's memory.
/// Call it before building.
void require_fits(std::string_view formulation, double variables, double nonzeros);

}  // namespace withstand
