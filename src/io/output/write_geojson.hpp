#pragma once

#include "withstand/output.hpp"
#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand::io {

/// The open sites, the customers, their first two assignments and the links used. Features
/// without coordinates have a null geometry.
void write_geojson(const TextSink& sink, const Problem& problem, const Result& result,
                   const WriteOptions& options);

}  // namespace withstand::io
