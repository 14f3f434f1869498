#pragma once

#include <memory>

#include "stress/response.hpp"

namespace withstand::backup {

/// A customer follows its list. If that ends at a site that never fails, the other open sites
/// follow, the nearest first.
std::unique_ptr<Response> respond(const Problem& problem, const Result& result);

}  // namespace withstand::backup
