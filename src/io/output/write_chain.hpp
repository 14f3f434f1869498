#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "io/formats/json.hpp"
#include "withstand/result.hpp"

// What a result says of sources, products, the promise and today.

namespace withstand::io {

/// Adds the fields that the problem calls for.
void add_chain(Json& head, const Problem& problem, const Result& result);

/// A row for each supply, and one for each flow from a source to a site.
std::string sources_csv(const Problem& problem, const Result& result);
std::string inbound_csv(const Problem& problem, const Result& result);

/// The parts of the summary. Each is empty where it does not apply.
std::string today_text(const Problem& problem, const Result& result);
std::string promise_text(const Problem& problem, const Result& result);
std::string sources_text(const Problem& problem, const Result& result);
std::string products_text(const Problem& problem, const Result& result);

/// Over all its flows, or those of one supply. 0 for a source that is not in use.
InboundFlow sent_by(const Result& result, std::size_t source,
                    std::optional<std::size_t> supply = {});

}  // namespace withstand::io
