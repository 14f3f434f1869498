#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/input/costs/cost_layout.hpp"
#include "io/table/reading.hpp"
#include "withstand/costs.hpp"

namespace withstand::io {

/// Reads a long or a wide table of costs, times the rate. What it leaves out is unreachable.
/// `known` is the layout of a wide table, if that has been found already.
UnitCosts read_cost_table(Reading& reading, const std::string& table, Axis rows, Axis columns,
                          const std::optional<WideLayout>& known = {});

/// With --costs-per customer, divides each cost by its customer's demand, if that is not 0.
UnitCosts per_unit_of_demand(const UnitCosts& costs, const std::vector<Customer>& customers,
                             const InputOptions& options);

}  // namespace withstand::io
