#include "io/input/ids/repeated_ids.hpp"

#include <unordered_map>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/input/chain/product_columns.hpp"
#include "io/table/number_reader.hpp"
#include "support/cancel.hpp"
#include "support/first_repeat.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

constexpr std::string_view blank_id =
    "the id is blank. Give every row one; delete a row of totals.";

void check_alike(const Table& table, std::size_t first, std::size_t row, std::size_t id,
                 std::size_t column, std::string_view why) {
  const std::string_view kept = table.text(first, column);
  const std::string_view cell = table.text(row, column);
  if (cell.empty() || cell == kept ||
      (parse_number(cell) && parse_number(cell) == parse_number(kept)))
    return;
  table.fail(row, column,
             fmt::format("'{}' has '{}' in {}. {}: give the rows of one id the same value.",
                         excerpt(table.text(row, id)), excerpt(kept), table.row_name(first), why));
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

RowsById rows_by_id(const Table& table, std::size_t id, std::span<const std::size_t> alike,
                    std::string_view why, std::optional<std::size_t> product) {
  std::unordered_map<std::string_view, std::unordered_map<std::string_view, std::size_t>> places;
  RowsById rows;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    cancel_point(row);
    if (table.text(row, id).empty()) table.fail(row, id, blank_id);
    const auto [entry, fresh] = places[product ? table.text(row, *product) : ""].try_emplace(
        table.text(row, id), rows.firsts.size());
    (fresh ? rows.firsts : rows.repeats).push_back(row);
    rows.owners.push_back(entry->second);
    for (const std::size_t column : alike)
      check_alike(table, rows.firsts[entry->second], row, id, column, why);
  }
  return rows;
}

AddedUp add_up(Reading& reading, const Table& table, std::size_t id,
               std::span<const std::size_t> alike, std::optional<std::size_t> product) {
  const std::optional<std::size_t> demand = reading.find(table, "demand");
  std::vector<std::size_t> others(alike.begin(), alike.end());
  std::erase(others, demand);
  RowsById rows = rows_by_id(table, id, others, "--add-up adds only the demands", product);
  NumberReader numbers(table, reading.notes());
  std::vector<double> demands(rows.firsts.size());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    cancel_point(row);
    demands[rows.owners[row]] += demand ? numbers.read(row, *demand) : 1;
  }
  const bool counts_rows = !demand && (!reading.options().sources ||
                                       columns_by_product(reading, table, "demand").empty());
  reading.note(fmt::format("{}: {} add up to {}{}{}", table.name(), counted(table.rows(), "row"),
                           counted(demands.size(), product ? "pair" : "customer"),
                           product ? " of a customer and a product" : "",
                           counts_rows ? ", with a demand of 1 a row" : ""));
  AddedUp added{table.without(rows.repeats, "added up"), std::move(demands),
                std::move(rows.owners)};
  reading.log().enter(added.table);
  return added;
}

}  // namespace withstand::io
