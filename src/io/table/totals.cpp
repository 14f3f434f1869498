#include "io/table/totals.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "io/formats/cell_text.hpp"
#include "io/formats/parse_number.hpp"
#include "io/table/tables.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

using namespace std::string_view_literals;

constexpr std::array total_words{
    "total"sv,          "totals"sv,    "grandtotal"sv, "subtotal"sv, "sum"sv,
    "average"sv,        "mean"sv,      "summe"sv,      "gesamt"sv,   "gesamtsumme"sv,
    "gesamtergebnis"sv, "insgesamt"sv, "totaal"sv,     "totale"sv,   "totalt"sv,
    "totaux"sv,         "somme"sv,     "suma"sv,       "razem"sv,    "Итого"sv,
    "合计"sv,           "合計"sv,      "总计"sv};

constexpr std::string_view complaint =
    "this looks like a row of totals. Delete it; or if it is data, move it up.";

bool is_total_word(std::string_view text) {
  return std::ranges::find(total_words, header_key(text)) != total_words.end();
}

/// "Total demand", "All regions": a place could have such a name too.
bool hints_at_totals(std::string_view text) {
  const std::string_view first = text.substr(0, text.find(' '));
  return is_total_word(first) || is_total_word(text.substr(text.rfind(' ') + 1)) ||
         lower_case(first) == "all" || lower_case(first) == "overall";
}

/// Whether a cell, so many `times`, is the sum of the others in its column, from row `first` up to
/// `end`.
bool is_sum(const Table& table, std::size_t at, std::size_t column, std::size_t first,
            std::size_t end, double times = 1) {
  const WrittenNumber total = parse_written(table.text(at, column));
  for (const auto value : {&WrittenNumber::with_point, &WrittenNumber::with_comma}) {
    if ((total.*value).value_or(0) == 0) continue;
    double sum = 0;
    for (std::size_t row = first; row < end; ++row) {
      if (row == at) continue;
      // Every table comes here, and most cells are plain digits, which are far quicker to read.
      const std::string_view cell = table.text(row, column);
      const bool plain = std::ranges::all_of(cell, [&](char letter) {
        return is_digit(letter) || (letter == '.' && value == &WrittenNumber::with_point);
      });
      const std::optional<double> number = plain ? parse_number(cell) : std::nullopt;
      sum += number ? *number : (parse_written(cell).*value).value_or(0);
    }
    if (std::abs(sum - times * *(total.*value)) <= 1e-3 * std::abs(sum)) return true;
  }
  return false;
}

bool is_sum_of_rows_above(const Table& table, std::size_t column) {
  return is_sum(table, table.rows() - 1, column, 0, table.rows());
}

/// A number in the last row that is neither the sum nor the mean of its column speaks for data.
bool has_own_number(const Table& table) {
  const std::size_t last = table.rows() - 1;
  for (std::size_t column = 1; column < table.header().size(); ++column) {
    const WrittenNumber number = parse_written(table.text(last, column));
    if (number.with_point.value_or(number.with_comma.value_or(0)) != 0 &&
        !is_sum_of_rows_above(table, column) && !is_sum(table, last, column, 0, last, last)) {
      return true;
    }
  }
  return false;
}

/// A scenario may well be called "Total". It has its own probability, and says how hard it strikes.
bool ends_with_scenario(const Table& table) {
  std::size_t signs = 0;
  for (const Role& role : roles_of("hazards")) {
    for (std::size_t column = 0; column < table.header().size(); ++column) {
      if (!role.claim(table.header()[column]) || table.text(table.rows() - 1, column).empty())
        continue;
      signs += role.name == "failure_prob" ||
                       (role.name == "probability" && !is_sum_of_rows_above(table, column))
                   ? 1
                   : 0;
    }
  }
  return signs >= 2;
}

bool is_coordinate(const Table& table, std::size_t column) {
  return std::ranges::any_of(roles_of(table.kind()), [&](const Role& role) {
    return (role.name == "x" || role.name == "y" || role.name == "lat" || role.name == "lon") &&
           role.claim(table.header()[column]);
  });
}

/// Whatever it is called: every number of the last row, an id in front aside, is its column's sum.
bool sums_every_column(const Table& table) {
  const std::size_t last = table.rows() - 1;
  if (last < 3) return false;
  std::set<std::string_view> sums;
  for (std::size_t column = table.header().size(); column-- > 0;) {
    const WrittenNumber number = parse_written(table.text(last, column));
    if (number.with_point.value_or(number.with_comma.value_or(0)) == 0) continue;
    if (is_sum_of_rows_above(table, column)) {
      sums.insert(table.text(last, column));
    } else if (column > 0) {
      return false;
    }
  }
  return sums.size() >= 3;  // fewer can be chance
}

}  // namespace

void refuse_totals_within(const Table& table) {
  constexpr std::size_t most_tried = 20;  // beyond that the word is a brand
  std::size_t block = 0;
  for (std::size_t row = 0, tried = 0; row < table.rows() && tried < most_tried; ++row) {
    const auto is_label = [&](std::size_t column) {
      const std::string_view text = table.text(row, column);
      return !text.empty() && !is_digit(text.front()) && is_total_word(text);
    };
    if (!is_label(0) && !is_label(1)) continue;
    for (std::size_t column = 1; column < table.header().size(); ++column) {
      if (is_coordinate(table, column)) continue;
      if ((table.rows() > 2 && is_sum(table, row, column, 0, table.rows())) ||
          (row > block + 1 && is_sum(table, row, column, block, row))) {
        table.fail(row, column,
                   "this looks like a total of other rows. Delete the row, or rename it.");
      }
    }
    block = row + 1;
    ++tried;
  }
}

bool ends_with_totals(const Table& table) {
  const std::size_t last = table.rows() - 1;
  const std::size_t columns = table.header().size();
  const auto is_text = [&](std::size_t column) {
    const WrittenNumber number = parse_written(table.text(last, column));
    return !table.text(last, column).empty() && !number.with_point && !number.with_comma;
  };
  std::size_t label_column = 0;
  while (label_column < columns && !is_text(label_column)) ++label_column;
  const std::string_view label = table.text(last, label_column);
  const bool named = is_total_word(label);
  if (!named && !hints_at_totals(label)) {
    const bool of_places =
        table.kind() == "places" || table.kind() == "sites" || table.kind() == "sources";
    if (of_places && sums_every_column(table)) table.fail(last, 0, complaint);
    return false;
  }
  for (std::size_t row = 0; row < last; ++row) {
    if (table.text(row, label_column) == label) return false;  // a brand, or an id in use
  }

  if (table.kind() == "hazards" && ends_with_scenario(table)) return false;

  bool sums = false;
  bool gaps = false;
  for (std::size_t column = 0; column < columns; ++column) {
    if (table.has_header() && table.header()[column].empty()) continue;
    sums = sums || is_sum_of_rows_above(table, column);
    gaps = gaps || (table.text(last, column).empty() && !table.text(0, column).empty());
  }
  // Among hazards, a row that names a site has gaps too.
  const bool plain = !has_own_number(table) || (gaps && table.kind() != "hazards");
  if (plain && (named ? sums || gaps : sums && gaps)) return true;
  if (!named && !sums) return false;
  table.fail(last, label_column, complaint);
}

}  // namespace withstand::io
