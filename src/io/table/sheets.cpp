#include "io/table/sheets.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/table/lookalikes.hpp"
#include "io/table/table.hpp"
#include "io/table/tables.hpp"
#include "models/registry.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

using Sheet = Book::Sheet;

bool is_named_after(const Sheet& sheet, std::string_view table) {
  const std::string key = header_key(sheet.name);
  // "Costs (old)" is not the costs.
  if (sheet.name.find_first_of("([") != std::string::npos) return false;
  return key == header_key(table) || (table == "places" && key == "customers");
}

const Sheet* named_after(const Book& workbook, std::string_view table) {
  const Sheet* found = nullptr;
  for (const Sheet& sheet : workbook.sheets()) {
    if (!is_named_after(sheet, table)) continue;
    if (found != nullptr) {
      throw InputError(fmt::format("{} has the sheets '{}' and '{}'. Choose with --sheet {}=NAME.",
                                   workbook.name(), found->name, sheet.name, table));
    }
    found = &sheet;
  }
  return found;
}

std::string listed_sheets(const Book& workbook) {
  std::vector<std::string> names;
  for (const Sheet& sheet : workbook.sheets()) names.push_back(excerpt(sheet.name));
  return listed(names, 12);
}

}  // namespace

std::pair<const Sheet*, Cells> read_sheet(Book& workbook, std::string_view table,
                                          const std::optional<std::string>& sheet,
                                          const Vocabulary& vocabulary, const NoteHandler& note) {
  const auto read = [&](const Sheet& found) {
    return std::pair(&found, workbook.read(found, note));
  };
  if (sheet) {
    if (const Sheet* found = workbook.find(*sheet)) return read(*found);
    throw InputError(fmt::format("{} has no sheet '{}'; it has {}. Check --sheet.", workbook.name(),
                                 *sheet, listed_sheets(workbook)));
  }
  if (const Sheet* found = named_after(workbook, table)) return read(*found);
  if (workbook.sheets().size() == 1) return read(workbook.sheets().front());

  const Sheet* best = nullptr;
  std::optional<Cells> best_cells;
  std::vector<std::string> best_notes;
  std::array<std::size_t, 2> counts{};  // of sheets that are not empty, and that have our headers
  for (const Sheet& other : workbook.sheets()) {
    const auto claims = [&](const TableKind& kind) { return is_named_after(other, kind.name); };
    if (other.hidden || std::ranges::any_of(all_tables(), claims)) continue;
    std::vector<std::string> notes;
    Cells cells = workbook.read(other, [&](const std::string& text) { notes.push_back(text); });
    if (cells.rows() == 0) continue;
    const bool recognised = recognised_header(cells, vocabulary).has_value();
    if (recognised || best == nullptr) {
      best = &other;
      best_cells = std::move(cells);
      best_notes = std::move(notes);
    }
    ++counts[0];
    if (recognised && ++counts[1] > 1) break;
  }
  if (counts[0] != 1 && counts[1] != 1) {
    throw InputError(fmt::format(
        "{} has the sheets {}. Say which holds the {} with --sheet {}NAME.", workbook.name(),
        listed_sheets(workbook), table, table == "places" ? "" : fmt::format("{}=", table)));
  }
  if (counts[0] > 1)
    note(fmt::format("{} is taken for the {}; see --sheet", best_cells->name(), table));
  for (const std::string& text : best_notes) note(text);
  return {best, std::move(*best_cells)};
}

void adopt_sheets(const Book& workbook, InputOptions& options, const NoteHandler& note) {
  const auto asked = [&](const std::string& table) {
    return options.dialects.contains(table) && options.dialects.at(table).sheet;
  };
  for (const TableKind& table : optional_tables()) {
    std::optional<Source>& source = options.*table.source;
    if (!source && asked(std::string(table.name))) source = options.places;
  }
  const auto adopt = [&](std::optional<Source>& source, std::string_view table) {
    const Sheet* sheet = source ? nullptr : named_after(workbook, table);
    if (sheet == nullptr) return;
    source = options.places;
    note(fmt::format("{}: the sheet '{}' gives the {}", workbook.name(), sheet->name, table));
  };
  adopt(options.sites, "sites");
  for (const char* table : {"hazards", "rules"}) {
    if (options.*find_table(table)->source || named_after(workbook, table) == nullptr) continue;
    note(
        fmt::format("{0}: the sheet of {1} is not used without --{1} {0}", workbook.name(), table));
  }
  if (options.costs || options.links) return;
  if (has_feature(options.model, Feature::unit_costs)) adopt(options.costs, "costs");
  adopt(options.links, "links");
  if (options.costs && options.links) {
    throw InputError(fmt::format(
        "{0} has sheets of both costs and links. Choose with --costs {0} or --links {0}.",
        workbook.name()));
  }
}

std::string suggested_by(Book& workbook, const Sheet& sheet) {
  if (has_word(sheet.name,
               "distance distances times matrix od travel transport shipping freight") ||
      (has_word(sheet.name, "cost costs") && !has_word(sheet.name, "fixed opening site"))) {
    return "costs";
  }
  if (has_word(sheet.name, "site sites depots facilities warehouses candidates plants stores") &&
      !has_word(sheet.name, "cost costs existing")) {
    return "sites";
  }
  if (has_word(sheet.name, "links edges arcs")) return "links";
  if (const auto role = suggested_role(sheet.name); !role.empty()) return std::string(role);
  constexpr std::size_t most_bytes_for_a_look = 2'000'000;
  constexpr std::size_t rows_with_headers = 5;
  if (sheet.size > most_bytes_for_a_look) return "";
  try {
    const Cells cells = workbook.read(sheet, [](const std::string&) {});
    for (std::size_t row = 0; row + 1 < std::min(cells.rows(), rows_with_headers); ++row) {
      for (std::size_t column = 1; column < cells.size(row); ++column) {
        const std::string_view header = cells.text(row, column);
        const std::string_view role = words_of(header).size() > 3 ? "" : suggested_role(header);
        if (!role.empty()) return std::string(role);
      }
    }
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): an unused sheet may be damaged
  }
  return "";
}

}  // namespace withstand::io
