#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "engine/oracle.hpp"
#include "models/backup/instance.hpp"

// With a correlation R, a share 1 − R of each demand meets independent failures, and the rest meets
// one common draw. See together.hpp for that.

namespace withstand::backup {

/// Makes the oracle for some customers, without the correlation.
using MakeIndependent = std::function<std::unique_ptr<engine::Oracle>(std::vector<CustomerRow>)>;

/// The monitor may be null.
std::unique_ptr<engine::Oracle> make_correlated_oracle(const Problem& problem, Monitor* monitor,
                                                       const MakeIndependent& independent);

}  // namespace withstand::backup
