#include "io/table/contents.hpp"

#include <algorithm>
#include <numeric>

#include "io/formats/cell_text.hpp"
#include "io/formats/parse_number.hpp"
#include "io/table/lookalikes.hpp"
#include "io/table/measures.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

constexpr std::size_t cells_of_a_sample = 20;

/// "50k", "3 days", "900 sq ft", "$12/month", "< 5"; but not "12 High Street".
bool is_amount(std::string_view cell) {
  if (is_written_number(cell)) return true;
  cell.remove_prefix(std::min(cell.find_first_not_of("<>~= "), cell.size()));
  const std::size_t end =
      cell.find_first_not_of("0123456789.,' ", cell.find_first_of("0123456789"));
  constexpr std::size_t longest_unit = 8;
  if (end == none) return is_written_number(cell);
  return cell.size() - end <= longest_unit && cell[end] != '-' &&
         !(cell[end] == '/' && is_digit(cell.back())) && is_written_number(cell.substr(0, end));
}

bool is_yes_or_no(std::string_view cell) {
  return is_among(
      lower_case(cell),
      "yes no y n true false t f x ✓ ✔ open closed ja nein nee wahr falsch oui non vrai "
      "faux sí si sim não tak nie да нет 是 否 예 아니오");
}

struct Tally {
  std::size_t filled = 0, amounts = 0, answers = 0;
  bool blank = true;
  bool counts_rows = true;

  void add(const Table& table, std::size_t row, std::size_t column) {
    const std::string_view cell = table.text(row, column);
    counts_rows = counts_rows && is_whole_number(cell) &&
                  cell == std::to_string(row + (table.text(0, column) == "0" ? 0 : 1));
    if (cell.empty()) return;
    blank = false;
    if (is_missing(cell) || is_among(lower_case(cell), "- -- – — ? n/a #n/a tbd tbc unknown"))
      return;
    ++filled;
    amounts += is_amount(cell) ? 1 : 0;
    answers += is_yes_or_no(cell) ? 1 : 0;
  }

  Contents contents() const {
    if (blank) return Contents::nothing;
    if (counts_rows) return Contents::row_numbers;
    if (amounts > 0 && 3 * amounts >= filled) return Contents::numbers;
    return 2 * answers > filled ? Contents::yes_or_no : Contents::text;
  }
};

}  // namespace

bool is_written_number(std::string_view cell) {
  const WrittenNumber number = parse_written(cell);
  if (number.with_point || number.with_comma) return true;
  // 3D and 12H are ids.
  const bool ends_in_capital = !cell.empty() && cell.back() >= 'A' && cell.back() <= 'Z';
  return (!ends_in_capital || cell.starts_with("PT") || cell.find(' ') != none) &&
         parse_measure(cell);
}

std::vector<Contents> contents_of(const Table& table) {
  std::vector<Tally> tallies(table.header().size());
  std::vector<std::size_t> undecided(tallies.size());
  std::iota(undecided.begin(), undecided.end(), 0);
  for (std::size_t row = 0; row < table.rows() && !undecided.empty(); ++row) {
    cancel_point(row);
    std::erase_if(undecided, [&](std::size_t column) {
      tallies[column].add(table, row, column);
      return tallies[column].filled == cells_of_a_sample;
    });
  }
  std::vector<Contents> contents(tallies.size());
  std::ranges::transform(tallies, contents.begin(), &Tally::contents);
  return contents;
}

bool header_looks_like_data(const Table& table) {
  const std::vector<Contents> contents = contents_of(table);
  bool numbers = false;
  for (std::size_t k = 0; k < contents.size(); ++k) {
    if (contents[k] != Contents::numbers && contents[k] != Contents::row_numbers) continue;
    const std::string& header = table.header()[k];
    if (!is_written_number(header) && !is_missing(header)) return false;
    numbers = numbers || !is_missing(header);
  }
  return numbers;
}

}  // namespace withstand::io
