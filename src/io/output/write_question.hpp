#pragma once

#include "io/formats/json.hpp"
#include "withstand/result.hpp"

// The standards and the rules of a problem in JSON, and how a design meets them.

namespace withstand::io {

/// `demand` is that of all customers.
Json service_json(const ServiceLevel& service, double demand);

/// Adds "goal" and "service"; and "standards", "rules" and "broken_rules" where there are any.
void add_question(Json& head, const Problem& problem, const Result& result);

}  // namespace withstand::io
