#pragma once

#include <cstddef>

#include "io/formats/json.hpp"
#include "stress/response.hpp"

namespace withstand::report {

/// A page numbers what can fail through: the open sites, then the sources in use.
std::size_t position_among_open(const Design& design, std::size_t site);
std::size_t position_of_source(const Design& design, std::size_t source);

/// Where the page cannot follow the model's rule, it holds the model's answer to each outage.
/// `moves` are the customers who are not served as on any day, each with pairs of a site and the
/// demand that it serves. A delivery is [source, site, product, amount].
io::Json outcomes_json(const Problem& problem, const Evaluation& evaluation,
                       const Response& response);

}  // namespace withstand::report
