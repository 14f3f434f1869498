#pragma once

#include <memory>

#include "engine/oracle.hpp"

namespace withstand::engine {

/// Prices every move in full, by Oracle::cost(). It is slow, but asks nothing more of a model.
std::unique_ptr<SearchState> make_plain_search(const Oracle& oracle);

}  // namespace withstand::engine
