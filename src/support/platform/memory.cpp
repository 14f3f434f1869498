#include "support/platform/memory.hpp"

#include <algorithm>
#include <optional>

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include "support/platform/cgroups.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand {

double memory_available() {
  double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGE_SIZE);
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) == 0) bytes = std::min<double>(bytes, limit.rlim_cur);
  static const std::optional<double> container = group_limits().bytes;
  return std::min(bytes, container.value_or(bytes));
}

void require_memory(double bytes, std::string_view what) {
  constexpr double too_little_to_ask = 16e6;
  if (bytes < too_little_to_ask) return;
  if (const double available = memory_available(); bytes > available) {
    throw InputError(fmt::format(
        "{} would take {} MB of memory, and there are {} MB. Use less data, or more memory.", what,
        grouped(bytes / 1e6, 0), grouped(available / 1e6, 0)));
  }
}

}  // namespace withstand
