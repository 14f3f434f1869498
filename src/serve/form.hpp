#pragma once

#include "io/formats/json.hpp"

namespace withstand::serve {

/// The declared options, from which the page makes its form, and the limits of a study.
io::Json form_json();

}  // namespace withstand::serve
