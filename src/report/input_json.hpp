#pragma once

#include <memory>

#include "io/formats/json.hpp"
#include "withstand/problem.hpp"

namespace withstand::report {

/// The fields "account" and "backdrop", for page/sections/account.js and page/map/backdrop.js.
/// Either may be null, and is then left out.
io::Json input_json(const std::shared_ptr<const InputAccount>& account,
                    const std::shared_ptr<const Backdrop>& backdrop);

}  // namespace withstand::report
