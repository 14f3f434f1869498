#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "io/formats/json.hpp"
#include "withstand/evaluate.hpp"

// The sites that the user has today, under the assumptions of the plan.

namespace withstand::serve {

/// Their positions. Throws InputError on an unknown id.
std::vector<std::size_t> todays_sites(const Problem& problem, const std::vector<std::string>& ids);

/// Their design as it was priced, for evaluate: with the hardening that suits them, which a mark
/// does not tell.
DesignOptions todays_design(const Problem& problem, const Today& today, const NoteHandler& note);

/// Their `figures`, which need a stress test, and `notes`; or the `error` that leaves them without
/// a price, and how many customers are `left_out`. A fault here must not lose the best design, so
/// none is thrown.
io::Json today_json(const Problem& marked, const std::vector<std::string>& ids,
                    const std::optional<Today>& today, const SolveOptions& search);

}  // namespace withstand::serve
