#include "io/formats/workbook/cell_format.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/parse_number.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

/// Without quoted text, escaped letters, colours and locales.
std::string symbols_of(std::string_view code) {
  std::string symbols;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    if (code[at] == '"' || code[at] == '[') {
      const std::size_t end = std::min(code.find(code[at] == '[' ? ']' : '"', at + 1), code.size());
      const std::string_view inside = code.substr(at + 1, end - at - 1);
      const bool duration = code[at] == '[' && inside.find_first_not_of("hmsHMS") == none;
      if (duration) symbols += inside;
      at = end;
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      symbols += code[at];
    }
  }
  return lower_case(symbols);
}

std::string date_text(double days) {
  using namespace std::chrono;
  if (days >= 0 && days < 2) {
    const long long millis = std::llround(days * 86'400'000);
    return fmt::format("the time {}:{:02}:{:02g}", millis / 3'600'000, millis / 60'000 % 60,
                       static_cast<double>(millis % 60'000) / 1000);
  }
  if (!(days >= 61 && days < 3e6)) return fmt::format("the time {:.6g} days", days);
  const year_month_day date(sys_days(year(1899) / 12 / 30) +
                            std::chrono::days(static_cast<int>(days)));
  return fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

}  // namespace

CellFormat CellFormat::built_in(std::size_t id) {
  if (id == 9 || id == 10) return {Kind::percent};
  const bool date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
                    (id >= 50 && id <= 58);
  return {date ? Kind::date : Kind::plain};
}

CellFormat CellFormat::from_code(std::string_view code) {
  const std::string symbols = symbols_of(code);
  if (symbols.find_first_of("dmyhs") != none) return {Kind::date};
  if (symbols.find('%') != none) return {Kind::percent};
  const std::size_t whole = std::min(symbols.find('.'), symbols.size());
  if (whole < 2 || symbols.size() > 40 || symbols.find_first_not_of("0.") != none) return {};
  return {Kind::plain, whole, symbols.size() - std::min(whole + 1, symbols.size())};
}

std::string CellFormat::show(std::string_view stored) const {
  const std::optional<double> value = parse_number(stored);
  if (!value || !std::isfinite(*value)) return std::string(stored);
  if (kind == Kind::date) return date_text(*value);
  if (kind == Kind::percent) return fmt::format("{:.15g}%", *value * 100);
  if (whole_digits > 0) {
    const std::size_t width = whole_digits + (decimals > 0 ? decimals + 1 : 0);
    std::string code = fmt::format("{:0{}.{}f}", *value, width, decimals);
    if (parse_number(code) == value) return code;
  }
  // Excel stores 0.1 as 0.10000000000000001.
  return std::ranges::all_of(stored, is_digit) ? std::string(stored) : fmt::format("{}", *value);
}

}  // namespace withstand::io
