#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "serve/study.hpp"

// A study as one JSON file, with its input inside. docs/serve.md has the format, and
// tests/samples a sample of each version.

namespace withstand::serve {

std::string study_text(const Study& study);

/// Whether it says so, in whatever order an editor has left its fields.
bool is_study(std::string_view bytes);

/// Throws InputError, which names `origin`.
Study study_in(std::shared_ptr<const std::string> bytes, const std::string& origin);

/// Throws InputError if JSON nests deeper than any that we write, as copying it takes the stack.
void check_nesting(std::string_view json, std::string_view origin);

}  // namespace withstand::serve
