#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/formats/json.hpp"
#include "withstand/evaluate.hpp"

// The sites that the user has today, under the assumptions of the plan.

namespace withstand::serve {

/// Their positions. Throws InputError on an unknown id.
std::vector<std::size_t> todays_sites(const Problem& problem, const std::vector<std::string>& ids);

/// A mark does not say whether a site is hardened, so where the model asks, they get the hardening
/// that costs least. Throws InputError on an unknown id.
DesignOptions todays_design(const Problem& problem, const std::vector<std::string>& ids,
                            const SolveOptions& search, const NoteHandler& note);

/// Their `figures` and `notes`; or the `error` that leaves them without a price, and how many
/// customers are `left_out`. A fault here must not lose the best design, so none is thrown.
io::Json today_json(Problem problem, const std::vector<std::string>& ids,
                    const SolveOptions& search);

}  // namespace withstand::serve
