#include <array>

#include "withstand/result.hpp"

namespace withstand {

std::string_view name_of(Status status) {
  constexpr std::array names{"optimal", "feasible", "infeasible"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view name_of(StopReason reason) {
  return reason == StopReason::time_limit ? "time-limit" : "interrupt";
}

}  // namespace withstand
