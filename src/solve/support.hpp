#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "models/registry.hpp"
#include "withstand/solve.hpp"

// The one check that keeps a feature of a problem from being ignored. What throws, throws
// InputError, and names the feature.

namespace withstand {

/// The first feature that the problem uses and `supported` lacks. Data that the problem's model
/// passes over does not count.
std::optional<Feature> first_unsupported(const Problem& problem, Features supported);

void require_model_support(const Problem& problem);

void require_command_support(const Problem& problem, std::string_view command, Features supported);

/// The method of `options`, if it and its formulation can honour the problem.
const Method& choose_method(const Problem& problem, const SolveOptions& options);

/// The formulation of that name, if it can honour the problem. Empty: the model's first.
const Formulation& choose_formulation(const Problem& problem, std::string_view name);

/// The methods that have the feature, and can honour all of the problem, as "a or b".
std::string methods_with(const Problem& problem, Feature feature);

/// Why a model has no use for an option, and what to do: "it belongs to --model a or b. ...".
std::string why_unsupported(Model model, Feature feature);

}  // namespace withstand
