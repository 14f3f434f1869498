#pragma once

#include <string_view>

#include "io/formats/json.hpp"
#include "withstand/account.hpp"

// A number that is typed on the page is read as a cell of the study's files would be.

namespace withstand::serve {

/// What it is worth with a decimal `point` and with a decimal `comma`, as an option takes it; null
/// where it is no number.
io::Json readings_json(std::string_view typed);

/// "point" or "comma": what --decimal says, or else the files. Null if they differ or do not tell.
io::Json decimal_mark_json(const InputOptions& input, const InputAccount& account);

}  // namespace withstand::serve
