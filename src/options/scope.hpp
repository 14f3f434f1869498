#pragma once

#include <vector>

#include "withstand/options.hpp"

namespace withstand {

/// Fills in the models and the goals to which each option of the input applies.
std::vector<Option> with_scopes(std::vector<Option> options);

}  // namespace withstand
