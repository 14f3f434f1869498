#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "command.hpp"

// What the program says about itself, from the options that its commands declare.

namespace withstand::cli {

inline constexpr std::string_view purpose =
    "Where to put facilities when any of them may fail, proven optimal to within a small gap.";
inline constexpr std::string_view exit_statuses =
    "0 done, 2 bad usage or input, 3 no feasible design, 1 anything else.";

/// In roff.
std::string manual_page(const std::vector<Command>& commands);
std::string bash_completion(const std::vector<Command>& commands);

}  // namespace withstand::cli
