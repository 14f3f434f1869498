#include "models/registry.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include <fmt/core.h>

#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand {
namespace {

/// A deque, so that references outlast a registration.
std::deque<ModelDefinition>& definitions() {
  static std::deque<ModelDefinition> models = built_in_models();
  return models;
}

/// Adds those that are not there yet.
template <class Choice>
void add_names(std::vector<std::string>& names, const std::vector<Choice>& choices) {
  for (const Choice& choice : choices) {
    if (std::ranges::find(names, choice.name) == names.end()) names.emplace_back(choice.name);
  }
}

template <class Choice>
std::string names_in_any_model(std::vector<Choice> ModelDefinition::* choices) {
  std::vector<std::string> names;
  for (const ModelDefinition& model : definitions()) add_names(names, model.*choices);
  return listed(names, names.size());
}

template <class Choice>
const Choice& find_choice(Model model, const std::vector<Choice>& choices, std::string_view name,
                          std::string_view option) {
  for (const Choice& choice : choices) {
    if (name.empty() || choice.name == name) return choice;
  }
  if (choices.empty()) {
    throw InputError(fmt::format("the {} model has no {}", name_of(model), option));
  }
  std::vector<std::string> names;
  add_names(names, choices);
  throw InputError(fmt::format("the {} model has no --{} '{}'; choose from {}", name_of(model),
                               option, name, listed(names, names.size())));
}

}  // namespace

std::vector<Model> all_models() {
  std::vector<Model> models(definitions().size());
  for (std::size_t k = 0; k < models.size(); ++k) models[k] = static_cast<Model>(k);
  return models;
}

const ModelDefinition& definition_of(Model model) {
  const auto position = static_cast<std::size_t>(model);
  if (position < definitions().size()) return definitions()[position];
  throw InputError(fmt::format("there is no model {}", static_cast<int>(model)));
}

std::string_view name_of(Model model) { return definition_of(model).name; }

Model register_model(ModelDefinition definition) {
  if (std::ranges::count(definitions(), definition.name, &ModelDefinition::name) > 0) {
    throw Error(fmt::format("there is a model '{}' already", definition.name));
  }
  definitions().push_back(with_common_methods(std::move(definition)));
  return all_models().back();
}

Model model_with(Feature feature) {
  const std::vector<Model> models = all_models();
  return *std::ranges::find_if(models, [&](Model model) { return has_feature(model, feature); });
}

std::string models_with(Feature feature) {
  std::vector<std::string> names;
  for (const ModelDefinition& model : definitions()) {
    if (model.features.has(feature)) names.emplace_back(model.name);
  }
  return either_of(names);
}

const Method& find_method(Model model, std::string_view name) {
  return find_choice(model, definition_of(model).methods, name, "method");
}

const Formulation& find_formulation(Model model, std::string_view name) {
  return find_choice(model, definition_of(model).formulations, name, "formulation");
}

std::shared_ptr<engine::Oracle> oracle_of_own_problem(Problem problem, Monitor* run) {
  struct Posed {
    Problem problem;
    std::unique_ptr<engine::Oracle> oracle;
  };
  const auto posed = std::make_shared<Posed>(Posed{std::move(problem)});
  posed->oracle = definition_of(posed->problem.model).make_oracle(posed->problem, run);
  return {posed, posed->oracle.get()};
}

std::string method_names() { return names_in_any_model(&ModelDefinition::methods); }

std::string formulation_names() { return names_in_any_model(&ModelDefinition::formulations); }

}  // namespace withstand
