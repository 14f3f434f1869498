#include "io/formats/limits.hpp"

#include <fmt/core.h>

#include "support/platform/memory.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {

void require_room_for_matrix(std::size_t rows, std::size_t columns, std::string_view what) {
  const double pairs = static_cast<double>(rows) * columns;
  const std::string matrix =
      fmt::format("{}: {} by {} costs", what, grouped(rows, 0), grouped(columns, 0));
  if (pairs > most_stored_pairs) {
    throw InputError(fmt::format(
        "{} are beyond the limit of {} pairs. Merge customers, drop sites, or use coordinates.",
        matrix, grouped(most_stored_pairs, 0)));
  }
  require_memory(pairs * sizeof(double), matrix);
}

void require_room_for_places(std::size_t count, std::string_view what) {
  if (count > most_places) {
    throw InputError(fmt::format("{}: {} places are beyond the limit of {}. Merge near ones.", what,
                                 grouped(count, 0), grouped(most_places, 0)));
  }
  constexpr double bytes_a_place = 300;
  require_memory(bytes_a_place * count, fmt::format("{}: {}", what, counted(count, "place")));
}

void require_computable(std::size_t customers, std::size_t sites, std::string_view what) {
  if (static_cast<double>(customers) * sites <= most_computed_pairs) return;
  throw InputError(fmt::format(
      "{}: {} by {} are beyond the limit of {} pairs. Merge customers, or give fewer --sites.",
      what, counted(customers, "customer"), counted(sites, "site"),
      grouped(most_computed_pairs, 0)));
}

}  // namespace withstand::io
