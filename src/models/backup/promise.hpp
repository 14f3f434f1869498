#pragma once

#include <memory>

#include "models/model.hpp"

// A promise where each customer takes its nearest working site anyway. It then only asks of the
// design that in each group
//   the expected demand without a working site within the distance  ≤  (1 − share) × its demand.
// That is this same model with free trips and a penalty of 1, so the sum of that model's cuts is a
// requirement (Cordeau, Furini and Ljubić 2019).

namespace withstand::backup {

/// Throws InputError unless each customer's own choice serves the promise best.
void check_promise(const Problem& problem);

/// The problem has a promise, which the model's oracle knows nothing of.
std::unique_ptr<engine::Oracle> with_promise(std::unique_ptr<engine::Oracle> model,
                                             const Problem& problem);

/// Adds what the assignments make of the promise, if there is one.
Pricing with_promise(Pricing pricing, const Problem& problem);

}  // namespace withstand::backup
