#include "methods/engine_methods.hpp"
#include "methods/mip_method.hpp"
#include "models/at_facility/definition.hpp"
#include "models/backup/definition.hpp"
#include "models/capacitated/definition.hpp"
#include "models/hardening/definition.hpp"
#include "models/network/definition.hpp"
#include "models/registry.hpp"

namespace withstand {

ModelDefinition with_common_methods(ModelDefinition model) {
  std::vector<Method> common = engine_methods(model.features);
  if (!model.formulations.empty()) common.push_back(mip_method(model.formulations));
  model.methods.insert(model.methods.begin(), common.begin(), common.end());
  return model;
}

std::deque<ModelDefinition> built_in_models() {
  std::deque models{backup::definition(), hardening::definition(), at_facility::definition(),
                    network::definition(), capacitated::definition()};
  for (ModelDefinition& model : models) model = with_common_methods(std::move(model));
  return models;
}

}  // namespace withstand
