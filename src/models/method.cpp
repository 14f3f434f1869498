#include "models/method.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand {

std::map<std::string, double> settle_parameters(const Method& method,
                                                const std::map<std::string, double>& given) {
  std::map<std::string, double> values;
  std::vector<std::string> defaults;
  for (const Parameter& parameter : method.parameters) {
    values.emplace(parameter.name, parameter.standard);
    defaults.push_back(fmt::format("{}={}", parameter.name, parameter.standard));
  }
  for (const auto& [name, value] : given) {
    const auto parameter = std::ranges::find(method.parameters, name, &Parameter::name);
    if (parameter == method.parameters.end()) {
      throw InputError(fmt::format("the method {} has no --param '{}'; it has {}", method.name,
                                   name,
                                   defaults.empty() ? "none" : listed(defaults, defaults.size())));
    }
    if (!(value >= parameter->least && value <= parameter->most) ||
        (parameter->whole && value != std::floor(value))) {
      throw InputError(fmt::format("--param {} needs a {}number from {} to {}, not {}", name,
                                   parameter->whole ? "whole " : "", parameter->least,
                                   parameter->most, value));
    }
    values[name] = value;
  }
  return values;
}

}  // namespace withstand
