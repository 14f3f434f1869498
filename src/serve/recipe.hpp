#pragma once

#include <string>

#include "serve/question.hpp"

// How to get the page's answer without the page, in the folder of its files.

namespace withstand::serve {

/// For a POSIX shell.
std::string command_line_of(const Call& call);
std::string python_of(const Call& call);

}  // namespace withstand::serve
