#pragma once

#include "models/backup/instance.hpp"
#include "models/kit/blackout.hpp"

namespace withstand::backup {

/// At the cost of each customer's farthest site. With a limit on levels, nothing splits off.
PenaltySplit split_penalties(const Instance& instance);

}  // namespace withstand::backup
