#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

#include "lp/program.hpp"

// A program as text for other solvers. Numbers keep every digit. Names must be distinct and hold
// only what mip_name() lets through. A constant in the objective becomes a variable fixed at 1, as
// readers disagree on its sign.

namespace withstand::lp {

/// What CBC takes, less the letters that the writers may add. Other readers take 255.
inline constexpr std::size_t longest_mps_name = 160 - 1 - 1;
inline constexpr std::size_t longest_lp_name = 100 - 1 - 6;

/// Short names with the ids that they stand for, to be listed in comments.
using NameKey = std::map<std::string, std::string>;

/// Free MPS. `title` is one word.
std::string to_mps(Program program, std::string_view title, const NameKey& key = {});

/// CPLEX LP. A row with two different bounds becomes two rows.
std::string to_lp(Program program, std::string_view title, const NameKey& key = {});

}  // namespace withstand::lp
