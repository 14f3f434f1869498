#pragma once

#include <memory>

#include "stress/response.hpp"

namespace withstand::hardening {

/// A customer goes to its primary; unless that is hardened, then to its hardened backup at the cost
/// of a backup trip.
std::unique_ptr<Response> respond(const Problem& problem, const Result& result);

}  // namespace withstand::hardening
