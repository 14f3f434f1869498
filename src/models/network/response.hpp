#pragma once

#include <memory>

#include "stress/response.hpp"

namespace withstand::network {

/// A customer keeps its route over disrupted links, and pays their factor. If its site is down, it
/// takes the cheapest detour to another.
std::unique_ptr<Response> respond(const Problem& problem, const Result& result);

}  // namespace withstand::network
