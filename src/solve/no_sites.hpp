#pragma once

#include <string>

#include "support/monitor.hpp"
#include "withstand/problem.hpp"
#include "withstand/result.hpp"

// Why the best design opens no site. Sites save no more together than each does alone, so some
// would open as soon as one alone pays. A sample of the customers shows at what budget, reach or
// penalty that happens, and the model's own price confirms each value before it is proposed.

namespace withstand {

/// For a problem as it was asked, and the result of its search. Proposes nothing once time is up.
std::string why_no_sites(const Problem& problem, const Result& result, Monitor& monitor);

}  // namespace withstand
