#pragma once

#include "io/formats/json.hpp"
#include "withstand/account.hpp"

namespace withstand::serve {

/// By table of the account: its first rows, and the cell that its error names, with the rows around
/// it. A table that cannot be opened is left out.
io::Json first_rows_json(const InputOptions& input, const InputAccount& account);

}  // namespace withstand::serve
