#include "serve/form.hpp"

#include "models/registry.hpp"
#include "serve/question.hpp"
#include "withstand/serve.hpp"
#include "withstand/version.hpp"

namespace withstand::serve {
namespace {

template <class Kind>
Json names_json(const std::vector<Kind>& kinds) {
  Json names = Json::array();
  for (const Kind& kind : kinds) {
    if constexpr (std::is_enum_v<Kind>) {
      names.push_back(name_of(kind));
    } else {
      names.push_back(kind.name);
    }
  }
  return names;
}

}  // namespace

Json form_json() {
  Json options = Json::array();
  for (const Option& option : declared_options()) {
    options.push_back({{"name", option.name},
                       {"value_name", option.value_name},
                       {"help", option.help},
                       {"group", option.group},
                       {"repeatable", option.repeatable},
                       {"file", takes_file(option)},
                       {"choices", option.choices},
                       {"models", names_json(option.models)},
                       {"goals", names_json(option.goals)}});
  }
  Json choices = Json::object();
  for (const Model model : all_models()) {
    const ModelDefinition& definition = definition_of(model);
    choices[std::string(definition.name)] = {{"method", names_json(definition.methods)},
                                             {"formulation", names_json(definition.formulations)}};
  }
  return {{"version", version()},
          {"options", std::move(options)},
          {"choices_by_model", std::move(choices)},
          {"most_study_bytes", most_study_bytes},
          {"most_saved_bytes", most_request_bytes("open")}};
}

}  // namespace withstand::serve
