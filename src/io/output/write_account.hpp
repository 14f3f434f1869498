#pragma once

#include <memory>

#include "io/formats/json.hpp"
#include "withstand/account.hpp"

namespace withstand::io {

/// Adds the field "account", if there is one. It has no samples, as results are passed on to people
/// who should not see the columns that were not used.
void add_account(Json& object, const std::shared_ptr<const InputAccount>& account);

}  // namespace withstand::io
