#pragma once

#include <string>
#include <string_view>

#include "withstand/input.hpp"

namespace withstand::io {

/// Reads an OR-Library p-median or warehouse file, or a TSPLIB file, as a problem without
/// failures. Places are numbered from 1. `name` is for messages.
Problem parse_benchmark(std::string text, std::string_view name, const InputOptions& options);

}  // namespace withstand::io
