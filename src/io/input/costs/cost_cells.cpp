#include "io/input/costs/cost_cells.hpp"

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/table/measures.hpp"

namespace withstand::io {

CostCells::CostCells(Reading& reading, const Table& table, std::span<const std::size_t> columns)
    : table_(table), numbers_(table, reading.notes()), no_route_(reading.options().no_route) {
  find_unit(columns);
  if (unit_.empty()) return;
  std::string& unit = reading.log().account.distance.unit;
  if (!unit.empty() && unit != unit_) {
    table.fail(
        0, columns[0],
        fmt::format("these costs are in {}, but others are in {}. Use one unit.", unit_, unit));
  }
  unit = unit_;
  const Measure first = parse_measure(witness_).value_or(Measure());
  reading.note(fmt::format("{}: the costs are read in {}, so '{}' is {:.6g}", table.name(),
                           unit_ == "min" ? "minutes" : unit_, excerpt(witness_),
                           first.amount.with_point.value_or(first.amount.with_comma.value_or(0))));
}

void CostCells::find_unit(std::span<const std::size_t> columns) {
  constexpr std::size_t most_plain_cells = 50;
  std::size_t plain_cells = 0;
  for (std::size_t row = 0; row < table_.rows() && plain_cells < most_plain_cells; ++row) {
    for (const std::size_t column : columns) {
      const std::string_view cell = table_.text(row, column);
      const std::optional<Measure> measure = parse_measure(cell);
      plain_cells += measure || cell.empty() || cell == "0" ? 0 : 1;
      if (!measure) continue;
      unit_ = measure->unit;
      witness_ = cell;
      if (unit_ != "m") return;  // another cell may tell metres from minutes
    }
  }
}

double CostCells::read_measure(std::size_t row, std::size_t column, const Range& range) {
  const std::string_view cell = table_.text(row, column);
  const std::optional<Measure> measure = parse_measure(cell);
  if (!measure) {
    const double plain = numbers_.read(row, column, range);
    if (plain == 0 || plain == no_route_) return plain;
  }
  if (!measure || (measure->unit != unit_ && (measure->unit != "m" || unit_ == "mi"))) {
    table_.fail(
        row, column,
        fmt::format("'{}' does not go with '{}'. Give all costs a unit of one kind, or none.",
                    excerpt(cell), excerpt(witness_)));
  }
  if (clock_parts_ == 0) clock_parts_ = measure->clock_parts;
  if (measure->clock_parts != 0 && measure->clock_parts != clock_parts_) {
    table_.fail(row, column,
                fmt::format("'{}' has other parts than the times above it, so 42:10 could be hours "
                            "or minutes. Write all times like 0:42:10.",
                            excerpt(cell)));
  }
  const double amount = settled(row, column, measure->amount);
  return measure->unit == "m" && unit_ == "km" ? amount / 1000 : amount;
}

/// As for plain numbers, 1.234 has a decimal point where commas part the cells.
double CostCells::settled(std::size_t row, std::size_t column, const WrittenNumber& amount) const {
  if (!amount.ambiguous()) return amount.with_point.value_or(amount.with_comma.value_or(0));
  const std::string_view cell = table_.text(row, column);
  const std::optional<DecimalMark> mark = table_.dialect().decimal;
  if (mark) return mark == DecimalMark::point ? *amount.with_point : *amount.with_comma;
  const bool stored = cell.find(':') != none;
  if (stored || (table_.cells().delimiter() == ',' && cell.find(',') == none))
    return *amount.with_point;
  table_.fail(
      row, column,
      fmt::format("'{0}' could have a decimal point or a decimal comma. Say which: --decimal "
                  "{1}=point or --decimal {1}=comma.",
                  excerpt(cell), table_.key()));
}

}  // namespace withstand::io
