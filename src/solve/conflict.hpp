#pragma once

#include <optional>
#include <string>

#include "support/monitor.hpp"
#include "withstand/problem.hpp"

// Why no design meets a problem's rules and standards. A deletion filter (Chinneck and Dravnieks
// 1991) finds a set of them from which none can be left out, and smaller sets are then tried in
// turn.

namespace withstand {

/// The customers who miss a standard though every site is open. `problem` is as it was asked.
std::optional<std::string> customers_beyond_help(const Problem& problem);

/// For a problem as it was asked, which is known to have no design. Takes a few seconds at most.
/// `known` is a reason that is plain already; it then only adds what would work.
std::string why_infeasible(const Problem& problem, const std::optional<std::string>& known,
                           Monitor& monitor);

}  // namespace withstand
