#pragma once

#include <optional>

#include "io/input/costs/cost_gaps.hpp"
#include "io/input/costs/cost_layout.hpp"
#include "withstand/costs.hpp"

namespace withstand::io {

/// The distances of a long table that has them beside its `costs`. Unless --column names them, the
/// costs must be money, and a doubt is an error only if the question rests on distances.
std::optional<UnitCosts> read_distance_column(Reading& reading, const Table& table,
                                              const LongLayout& layout, GivenCosts& costs);

/// Whether a reach, a promise or the goal measures distances.
bool rests_on_distance(const InputOptions& options);

/// Whether the column of costs of a long table is money, by its header.
bool has_costs_in_money(const TableAccount& table);

}  // namespace withstand::io
