#include <algorithm>
#include <optional>

#include <fmt/core.h>

#include "io/formats/book.hpp"
#include "io/formats/cell_text.hpp"
#include "io/formats/source.hpp"
#include "io/input/unused/leftover.hpp"
#include "io/table/contents.hpp"
#include "io/table/lookalikes.hpp"
#include "io/table/sheets.hpp"
#include "io/table/tables.hpp"
#include "models/registry.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

/// Empty if the sheet is too large for a glance, or damaged.
std::optional<Cells> glance_at(Book& book, const Book::Sheet& sheet) {
  constexpr std::size_t most_bytes = 2'000'000;
  if (sheet.size > most_bytes) return std::nullopt;
  try {
    return book.read(sheet, [](const std::string&) {});
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Neither a header alone nor a page of prose.
bool has_rows(const Cells& cells) {
  constexpr std::size_t words_of_a_sentence = 5;
  for (std::size_t row = 0; row < cells.rows(); ++row) {
    for (std::size_t column = 0; column < cells.size(row); ++column) {
      const std::string_view cell = cells.text(row, column);
      const bool prose = column == 0 && words_of(cell).size() >= words_of_a_sentence;
      if (!cell.empty() && (row > 0 ? !prose : is_written_number(cell))) return true;
    }
  }
  return false;
}

bool is_of_existing_sites(std::string_view name) {
  return has_word(name, "existing current today open") ||
         (has_word(name, "fixed") && !has_word(name, "cost costs"));
}

/// The role or the table that the name suggests, or blank.
std::string_view suggested_by(const Book::Sheet& sheet) {
  const std::string& name = sheet.name;
  if (const TableKind* table = table_called(sheet)) return table->name;
  if (is_of_existing_sites(name)) return "status";
  if (has_word(name, "closed closing excluded forbidden banned old competitor competitors"))
    return {};
  if (has_word(name, "distance distances times matrix od travel transport shipping freight"))
    return "costs";
  if (has_word(name, "site sites depots facilities warehouses candidates") &&
      !has_word(name, "cost costs")) {
    return "sites";
  }
  return has_word(name, "links edges arcs") ? "links" : suggested_role(name);
}

/// What the first header to suggest anything does, by `suggests`.
std::string_view in_headers(const Cells& cells, std::string_view (*suggests)(std::string_view)) {
  constexpr std::size_t rows_with_headers = 5;
  constexpr std::size_t words_of_a_header = 3;
  for (std::size_t row = 0; row < std::min(cells.rows(), rows_with_headers); ++row) {
    for (std::size_t column = 0; column < cells.size(row); ++column) {
      const std::string_view header = cells.text(row, column);
      if (words_of(header).size() > words_of_a_header) continue;
      if (const std::string_view found = suggests(header); !found.empty()) return found;
    }
  }
  return {};
}

/// `like` is a table or a role.
std::string remedy_for(const InputOptions& options, const Book& book, const Book::Sheet& sheet,
                       const std::string& like) {
  if (like == "status" && is_of_existing_sites(sheet.name)) {
    return "add them to the sites, with the status open, or with yes under today if they may close";
  }
  if (find_table(like) == nullptr) return "make it a column of the places or the sites";
  if (source_of(options, like) != nullptr || (like == "costs" && options.links) ||
      (like == "links" && options.costs)) {
    return "others are in use";
  }
  if (like == "sources" && !has_feature(options.model, Feature::sources) &&
      !model_may_change(options)) {
    return "see --model " + models_with(Feature::sources);
  }
  // Only the places' workbook gives a table without its own option.
  const bool of_places = book.name() == display_name(options.places);
  return fmt::format("see {}--sheet {}",
                     of_places ? "" : fmt::format("--{} {} ", like, as_typed(book.name())),
                     as_typed(like + "=" + sheet.name));
}

std::string doubt_about(const InputOptions& options, const Book& book, const Book::Sheet& sheet,
                        const std::string& like, std::string_view concern) {
  if (like.empty()) {
    return concern.empty()
               ? ""
               : fmt::format("{} is not used, but looks like {}", book.name_of(sheet), concern);
  }
  if ((like == "hazards" || like == "rules") && source_of(options, like) == nullptr) {
    return fmt::format("{0}: the sheet of {1} is not used without --{1} {2}", book.name(), like,
                       as_typed(book.name()));
  }
  return fmt::format(
      "{} is not used, but looks like {}; {}", book.name_of(sheet),
      like == "status" && is_of_existing_sites(sheet.name) ? "sites that are open" : like,
      remedy_for(options, book, sheet, like));
}

}  // namespace

std::vector<Leftover> unused_sheets(Reading& reading) {
  std::vector<Leftover> leftovers;
  for (const auto& [book, sheet] : reading.sheets_not_read()) {
    const std::optional<Cells> cells = glance_at(*book, *sheet);
    UnusedSheet& entry = reading.log().account.unused_sheets.emplace_back(
        UnusedSheet{book->name(), sheet->name, std::string(suggested_by(*sheet)),
                    is_left_out(*sheet, reading.options())});
    if (entry.looks_like.empty() && cells) entry.looks_like = in_headers(*cells, suggested_role);
    if (entry.left_out || lower_case(sheet->name).ends_with("(optional)") ||
        (cells && !has_rows(*cells))) {
      continue;
    }
    std::string_view concern = concern_of(sheet->name);
    if (concern.empty() && cells) concern = in_headers(*cells, concern_of);
    leftovers.push_back(
        {book->name(),
         fmt::format("{} '{}'", book->format().ends_with("workbook") ? "sheet" : "layer",
                     excerpt(sheet->name)),
         sheet->name, doubt_about(reading.options(), *book, *sheet, entry.looks_like, concern)});
  }
  return leftovers;
}

}  // namespace withstand::io
