#pragma once

#include <memory>

#include "stress/response.hpp"

namespace withstand::at_facility {

/// A customer follows its search order, and pays for all its travel so far. Past a site that never
/// fails, it goes to the nearest that it has not tried.
std::unique_ptr<Response> respond(const Problem& problem, const Result& result);

}  // namespace withstand::at_facility
