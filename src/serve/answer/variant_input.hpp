#pragma once

#include <string>

#include "serve/question.hpp"

namespace withstand::serve {

/// A variant keeps only its figures. This reads its files again, for its map and its defaults: an
/// object of the `input` and the `places`, as the page gets them for the plan.
std::string input_json_of(const Question& question, const Files& files);

}  // namespace withstand::serve
