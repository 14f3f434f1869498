#pragma once

#include <vector>

#include "io/input/place_reader.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// Names the groups of --promise-by in the problem's promise, and gives one to each of the places'
/// all_rows(). Returns false, and gives none, if the groups are products that have columns of their
/// own.
bool read_groups(Reading& reading, const PlaceReader& places, std::vector<Customer>& rows,
                 Problem& problem);

}  // namespace withstand::io
