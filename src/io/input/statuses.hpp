#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// Of a word in lower case: yes, no, 1, 0 and the like.
std::optional<bool> truth_of(std::string_view word);

/// Reads the column of statuses, if there is one, and notes the sites or sources that it forces.
template <class Place>
void read_statuses(Reading& reading, const Table& table, std::vector<Place>& sites);

}  // namespace withstand::io
