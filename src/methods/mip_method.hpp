#pragma once

#include <span>

#include "models/formulation.hpp"
#include "models/method.hpp"

namespace withstand {

/// "mip", which honours what any of them does. solve() also checks the one that is chosen.
Method mip_method(std::span<const Formulation> formulations);

/// Whose design a MIP's outcome has.
enum class MipDesign {
  cheapest,  ///< HiGHS's, or the local search's if that costs less.
  own        ///< HiGHS's, unless that costs twice as much or its bound is withdrawn.
};

/// Hands a formulation to HiGHS. Its bound is tested against a design from the engine's local
/// search, of which HiGHS learns only the magnitude. If it exceeds a design's cost, HiGHS tries
/// again with every precaution; if it still does, the outcome has no bound.
Outcome run_formulation(const Problem& problem, const Formulation& formulation, double gap,
                        MipDesign choice, Monitor& monitor);

/// The same for the formulation that the options name.
Outcome run_mip(const Problem& problem, const SolveOptions& options, Monitor& monitor);

}  // namespace withstand
