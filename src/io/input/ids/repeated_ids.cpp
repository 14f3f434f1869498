#include "io/input/ids/repeated_ids.hpp"

#include <unordered_map>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/table/number_reader.hpp"
#include "support/cancel.hpp"
#include "support/first_repeat.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

constexpr std::string_view blank_id =
    "the id is blank. Give every row one; delete a row of totals.";

void check_alike(const Table& table, std::size_t first, std::size_t row, std::size_t id,
                 std::size_t column) {
  const std::string_view kept = table.text(first, column);
  const std::string_view cell = table.text(row, column);
  if (cell.empty() || cell == kept ||
      (parse_number(cell) && parse_number(cell) == parse_number(kept)))
    return;
  table.fail(
      row, column,
      fmt::format("'{}' has '{}' in {}. --add-up adds only the demands: give the rows of one "
                  "id the same value.",
                  excerpt(table.text(row, id)), excerpt(kept), table.row_name(first)));
}

}  // namespace

void check_ids(const Reading& reading, const Table& table, std::size_t column) {
  const auto id_at = [&](std::size_t row) { return table.text(row, column); };
  const std::optional<Repeat> repeat = first_repeat(table.rows(), id_at);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (id_at(row).empty()) table.fail(row, column, blank_id);
    if (!repeat || repeat->later != row) continue;
    const bool referred_to = reading.options().costs || reading.options().links;
    table.fail(row, column,
               fmt::format("'{}' is the id of {} too. Give each row its own id{}.{}",
                           excerpt(id_at(row)), table.row_name(repeat->earlier),
                           referred_to ? "" : ", or number them with --column id=",
                           table.kind() == "places"
                               ? " If they are one customer, whose demands add up, give --add-up."
                               : ""));
  }
}

AddedUp add_up(Reading& reading, const Table& table, std::size_t id,
               std::span<const std::size_t> alike) {
  const std::optional<std::size_t> demand = reading.find(table, "demand");
  NumberReader numbers(table, reading.notes());
  std::unordered_map<std::string_view, std::size_t> customers;
  std::vector<std::size_t> firsts, repeats;
  std::vector<double> demands;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    cancel_point(row);
    if (table.text(row, id).empty()) table.fail(row, id, blank_id);
    const auto [entry, fresh] = customers.try_emplace(table.text(row, id), firsts.size());
    (fresh ? firsts : repeats).push_back(row);
    if (fresh) demands.push_back(0);
    demands[entry->second] += demand ? numbers.read(row, *demand) : 1;
    for (const std::size_t column : alike) {
      if (column != demand) check_alike(table, firsts[entry->second], row, id, column);
    }
  }
  reading.note(fmt::format("{}: {} add up to {}{}", table.name(), counted(table.rows(), "row"),
                           counted(firsts.size(), "customer"),
                           demand ? "" : ", with a demand of 1 a row"));
  AddedUp added{table.without(repeats, "added up"), std::move(demands)};
  reading.log().enter(added.table);
  return added;
}

}  // namespace withstand::io
