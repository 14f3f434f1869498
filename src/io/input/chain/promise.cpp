#include "io/input/chain/promise.hpp"

#include <cstdint>
#include <optional>
#include <unordered_map>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {

bool read_groups(Reading& reading, const PlaceReader& places, std::vector<Customer>& rows,
                 Problem& problem) {
  const std::optional<std::string>& asked = reading.options().promise_by;
  if (!asked || !problem.promise) return true;
  const Table& table = places.all_rows();
  Promise& promise = *problem.promise;
  const auto column = column_called(table, "promise-by", *asked);
  if (!column && header_key(*asked) == "product" && !problem.products.empty()) {
    promise.by = "product";
    promise.groups = problem.products;
    return false;
  }
  if (!column) {
    throw InputError(fmt::format("--promise-by {0}: {1} has no column '{0}'; it has {2}.{3}",
                                 excerpt(*asked), table.name(), table.listed_header(),
                                 suggestion_for(*asked, table.header())));
  }
  reading.log().use(table, "promise-by", *column);
  promise.by = table.header()[*column].empty() ? *asked : table.header()[*column];
  promise.groups.clear();
  std::unordered_map<std::string, std::uint32_t> positions;
  // A blank in the row of a further product is the group of the first.
  std::vector<std::optional<std::uint32_t>> of_place(places.table().rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    cancel_point(row);
    const std::string_view cell = table.text(row, *column);
    std::optional<std::uint32_t>& first = of_place[places.owner_of(row)];
    if (cell.empty() && !first) {
      table.fail(row, *column,
                 "the cell is blank. For --promise-by, give every customer its group.");
    }
    if (cell.empty()) {
      rows[row].group = *first;
      continue;
    }
    const auto [entry, fresh] =
        positions.try_emplace(loose_id(cell), static_cast<std::uint32_t>(positions.size()));
    if (fresh) promise.groups.emplace_back(cell);
    rows[row].group = entry->second;
    if (!first) first = entry->second;
  }
  reading.note(fmt::format("the promise holds for each value of {}: {}", table.column_name(*column),
                           listed(promise.groups)));
  return true;
}

}  // namespace withstand::io
