#include "io/input/chain/sources.hpp"

#include <algorithm>
#include <unordered_map>

#include <fmt/core.h>

#include "io/input/statuses.hpp"
#include "support/cancel.hpp"

namespace withstand::io {
namespace {

/// Sets a member of each row from the column of a role. A blank keeps its default.
template <class Row>
void read_optional(Reading& reading, const Table& table, std::string_view role, const Range& range,
                   std::string_view if_absent, std::vector<Row>& rows, double Row::* member) {
  const auto column = reading.find(table, role);
  if (!column) {
    return reading.log().stand_in(table, role, std::string(if_absent),
                                  reading.is_left_blank(table, role));
  }
  NumberReader numbers(table, reading.notes());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    cancel_point(row);
    if (!table.text(row, *column).empty()) rows[row].*member = numbers.read(row, *column, range);
  }
}

}  // namespace

std::vector<std::string> read_sources(Reading& reading, const PlaceReader& reader,
                                      Problem& problem) {
  std::vector<SupplySource>& sources = problem.sources = reader.identities<SupplySource>();
  reading.left_out("source") = reader.left_out();
  read_statuses(reading, reader.table(), sources);
  read_optional(reading, reader.table(), "fixed_cost", amounts, "every source is in use", sources,
                &SupplySource::fixed_cost);
  read_optional(reading, reader.table(), "failure_prob", probabilities, "no source fails", sources,
                &SupplySource::failure_probability);
  const auto can_fail = [](const SupplySource& source) { return source.failure_probability > 0; };
  if (reading.options().failure_probability && std::ranges::any_of(sources, can_fail)) {
    reading.note(fmt::format("--failure-prob is for the sites: the sources keep their own, from {}",
                             reader.table().name()));
  }

  const Table& table = reader.all_rows();
  std::vector<Supply> supplies(table.rows());
  read_optional(reading, table, "capacity", {.most = infinity}, "sources have no limit", supplies,
                &Supply::capacity);
  read_optional(reading, table, "unit_cost", amounts, "a unit costs nothing at its source",
                supplies, &Supply::unit_cost);
  const auto product = reading.find(table, "product");
  std::vector<std::string> names;
  std::unordered_map<std::string_view, std::size_t> positions;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (const std::string_view name = product ? table.text(row, *product) : ""; !name.empty()) {
      const auto [entry, fresh] = positions.try_emplace(name, names.size());
      if (fresh) names.emplace_back(name);
      supplies[row].product = entry->second;
    }
    sources[reader.owner_of(row)].supplies.push_back(supplies[row]);
  }
  return names;
}

}  // namespace withstand::io
