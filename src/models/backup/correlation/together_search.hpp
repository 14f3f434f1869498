#pragma once

#include <memory>
#include <vector>

#include "engine/oracle.hpp"
#include "models/backup/instance.hpp"
#include "support/grace_period.hpp"

namespace withstand::backup {

/// `independent`, with the cost of these customers under one common draw on top. See together.hpp.
std::unique_ptr<engine::SearchState> with_common_draw(
    std::unique_ptr<engine::SearchState> independent, UnitCosts costs, std::vector<double> failure,
    std::vector<CustomerRow> customers, const GracePeriod& grace);

}  // namespace withstand::backup
