#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand {

struct SiteLoad {
  /// Of the customers that it serves when nothing fails, if only in part.
  std::size_t customers = 0;
  double everyday_demand = 0;
  /// What it serves on average, as a backup too.
  double expected_demand = 0;
};

/// By site.
std::vector<SiteLoad> site_loads(const Problem& problem, const Result& result);

/// Empty if its capacity is 0 or has no limit.
std::optional<double> share_of_capacity(const Site& site, double load);

double expected_unserved_demand(const Problem& problem, const Result& result);

}  // namespace withstand
