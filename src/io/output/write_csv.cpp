#include "io/output/write_csv.hpp"

#include <cmath>

#include "io/formats/formula_guard.hpp"
#include "io/output/customer_rows.hpp"

namespace withstand::io {
std::string csv_text(std::string_view text) {
  const std::string guard = needs_formula_guard(text) ? "'" : "";
  if (text.find_first_of(",;\t\"\r\n") == std::string_view::npos) return guard + std::string(text);
  std::string cell = '"' + guard;
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

void append_csv_number(std::string& text, double value) {
  if (std::isfinite(value)) append_number(text, value);
}

std::string csv_number(double value) {
  std::string cell;
  append_csv_number(cell, value);
  return cell;
}

std::string csv_row(const std::vector<std::string>& cells) {
  std::string row;
  for (const std::string& cell : cells) row.append(cell).push_back(',');
  row.back() = '\n';
  return row;
}

}  // namespace withstand::io
