#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "models/model.hpp"

namespace withstand {

// The catalogue defines these two, as it alone sees every model and method.

/// In the order of the enum Model.
std::deque<ModelDefinition> built_in_models();
/// With the engine's methods before its own, and "mip" if it has formulations.
ModelDefinition with_common_methods(ModelDefinition model);

/// The default first.
std::vector<Model> all_models();

/// Throws InputError if there is no such model.
const ModelDefinition& definition_of(Model model);

/// Adds a model that is not built in, as the tests do. Call it before any thread uses the library.
Model register_model(ModelDefinition definition);

inline bool has_feature(Model model, Feature feature) {
  return definition_of(model).features.has(feature);
}

/// The first that has it. One must.
Model model_with(Feature feature);
/// Their names, as "a, b or c".
std::string models_with(Feature feature);

/// In these two an empty name means the model's first. They throw InputError, with the choices.
const Method& find_method(Model model, std::string_view name);
const Formulation& find_formulation(Model model, std::string_view name);

/// Over all models, for help.
std::string method_names();
std::string formulation_names();

/// The model's oracle, which keeps the problem alive.
std::shared_ptr<engine::Oracle> oracle_of_own_problem(Problem problem, Monitor* run);

}  // namespace withstand
