#include "solve/support.hpp"

#include <vector>

#include <fmt/core.h>

#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand {
namespace {

/// Those that have the feature, and can honour all of the problem.
template <class Choice>
std::string names_with(const std::vector<Choice>& choices, const Problem& problem,
                       Feature feature) {
  std::vector<std::string> names;
  for (const Choice& choice : choices) {
    if (!choice.features.has(feature) || first_unsupported(problem, choice.features)) continue;
    names.emplace_back(choice.name);
  }
  return either_of(names);
}

}  // namespace

std::optional<Feature> first_unsupported(const Problem& problem, Features supported) {
  for (const FeatureRow& row : all_features()) {
    if (supported.has(row.feature)) continue;
    if (row.may_lie_unused && !has_feature(problem.model, row.feature)) continue;
    if (row.used_by(problem)) return row.feature;
  }
  return std::nullopt;
}

void require_model_support(const Problem& problem) {
  const ModelDefinition& model = definition_of(problem.model);
  const std::optional<Feature> feature = first_unsupported(problem, model.features);
  if (!feature) return;
  throw InputError(fmt::format("{} belongs to --model {}; the {} model cannot honour it",
                               row_of(*feature).name, models_with(*feature), model.name));
}

void require_command_support(const Problem& problem, std::string_view command, Features supported) {
  if (const std::optional<Feature> feature = first_unsupported(problem, supported)) {
    throw InputError(fmt::format("{} cannot honour {}.", command, row_of(*feature).name));
  }
}

const Method& choose_method(const Problem& problem, const SolveOptions& options) {
  const Method& method = find_method(problem.model, options.method);
  if (const std::optional<Feature> feature = first_unsupported(problem, method.features)) {
    throw InputError(fmt::format("--method {} cannot honour {}. Use {}.", method.name,
                                 row_of(*feature).name, methods_with(problem, *feature)));
  }
  if (method.name == "mip") {
    choose_formulation(problem, options.formulation);
  } else if (!options.formulation.empty()) {
    throw InputError(
        fmt::format("--formulation needs --method mip; {} cannot honour it", method.name));
  }
  return method;
}

const Formulation& choose_formulation(const Problem& problem, std::string_view name) {
  const Formulation& formulation = find_formulation(problem.model, name);
  const std::optional<Feature> feature = first_unsupported(problem, formulation.features);
  if (!feature) return formulation;
  const std::string others =
      names_with(definition_of(problem.model).formulations, problem, *feature);
  if (others.empty()) {
    throw InputError(fmt::format(
        "no formulation can honour {}. Leave it out, or use solve with the default method.",
        row_of(*feature).name));
  }
  throw InputError(fmt::format("the {} formulation cannot honour {}. Use --formulation {}.",
                               formulation.name, row_of(*feature).name, others));
}

std::string methods_with(const Problem& problem, Feature feature) {
  return names_with(definition_of(problem.model).methods, problem, feature);
}

std::string why_unsupported(Model model, Feature feature) {
  const std::string_view otherwise = row_of(feature).otherwise;
  if (!otherwise.empty()) return fmt::format("the {} model {}", name_of(model), otherwise);
  const std::string owner = "it belongs to --model " + models_with(feature);
  if (feature != Feature::goal || !has_feature(model, Feature::reach)) {
    return owner + ". Leave it out, or change the model";
  }
  return fmt::format(
      "{}. To keep the {} model, leave out --goal and limit the distance with --reach D: if that "
      "is too short to serve all who must be served, the error gives the least that works",
      owner, name_of(model));
}

}  // namespace withstand
