#pragma once

#include <vector>

#include "io/table/number_reader.hpp"
#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

// The columns of problem/columns.hpp, as far as the model reads them.

namespace withstand::io {

/// Fills in `rows`, one for each of the table, from its columns or from the flags that stand for
/// them. Row is Customer, Site or Link.
template <class Row>
void read_number_columns(Reading& reading, const Table& table, NumberReader& numbers,
                         std::vector<Row>& rows);

/// The columns in which such a row must have a number; with `or_blank`, all that are read.
template <class Row>
std::vector<std::size_t> needed_number_columns(const Reading& reading, const Table& table,
                                               bool or_blank = false);

/// Sets the columns of the customers and the sites that flags give.
void apply_column_flags(const InputOptions& options, Problem& problem);

}  // namespace withstand::io
