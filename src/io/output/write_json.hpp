#pragma once

#include <optional>
#include <string>

#include "io/formats/json.hpp"
#include "withstand/output.hpp"
#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand::io {

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}
Json stop_json(std::optional<StopReason> reason);
Json costs_json(const Costs& costs);
Json site_ids(const Problem& problem, const std::vector<std::size_t>& sites);
/// The fields "open", "hardened", "links" and "built_links"; with sources, "open_sources".
Json design_json(const Problem& problem, const Design& design);

/// An object with a line for each field, and for each object in a field's list.
std::string document(const Json& object);

/// solution.json, with the fields of `extra` added.
void write_solution(const TextSink& sink, const Problem& problem, const Result& result,
                    const Json& extra, const WriteOptions& options);

}  // namespace withstand::io
