#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/formats/json.hpp"
#include "withstand/result.hpp"

// Result::alternatives, as the summary and the files tell of them.

namespace withstand::io {

/// By site: how many of the alternatives open it.
std::vector<std::size_t> times_chosen(const Problem& problem, const Result& result);

/// What each costs and changes, the sites in all, and why there are no more. Empty without any.
std::string alternatives_text(const Problem& problem, const Result& result);

/// Adds "alternatives", "always_open" and "alternatives_stopped_by", if there are any.
void add_alternatives(Json& head, const Problem& problem, const Result& result);

}  // namespace withstand::io
