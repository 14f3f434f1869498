#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// The model that the default gives way to: the first that takes sources.
Model chain_model();

/// Changes the default model, with a note, if an option or an adopted sheet needs another.
void choose_model(Reading& reading);

/// Whether only the problem can tell if the default model keeps its promise.
bool promise_may_change_model(const InputOptions& options);
/// Of a problem that was read for the default model: the note on why it takes another, if it does.
std::optional<std::string> why_promise_changes_model(const Problem& problem);

/// Whether a note is one of these.
bool tells_change_of_model(std::string_view note);

}  // namespace withstand::io
