#include "io/input/cost_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <span>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/source.hpp"
#include "io/table/number_reader.hpp"
#include "io/table/tables.hpp"
#include "support/cancel.hpp"
#include "support/prefault.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

constexpr double not_given = std::numeric_limits<double>::quiet_NaN();

/// How pandas, R and databases write a missing value. A spreadsheet's #N/A is a fault instead.
bool means_unreachable(std::string_view cell) {
  if (cell.empty()) return true;
  if (is_digit(cell.front())) return false;
  constexpr std::array<std::string_view, 10> words{"nan", "na",       "<na>", "null", "none",
                                                   "inf", "infinity", "∞",    "+inf", "-nan"};
  return std::ranges::find(words, lower_case(cell)) != words.end();
}

std::string repeated_pair(double earlier) {
  return fmt::format("this pair already has {}. Keep one of the two.",
                     earlier < infinity ? fmt::format("the cost {}", earlier) : "no route");
}

/// Fills `values`, row by row, from a table in either form.
class CostReader {
 public:
  CostReader(Reading& reading, const Table& table, Axis rows, Axis columns,
             std::vector<double>& values)
      : reading_(reading),
        table_(table),
        numbers_(table, reading.notes()),
        rows_(rows),
        columns_(columns),
        values_(values) {}

  void read() {
    std::size_t roles = 0;
    for (const std::string_view role : {rows_.role, columns_.role, std::string_view("cost")}) {
      const auto column = has_ids_in_header(columns_) ? std::nullopt : reading_.peek(table_, role);
      roles += column ? 1 : 0;
    }
    roles >= 2 ? read_long() : read_wide();
  }

 private:
  /// Apart from those that could be the headers of a long table.
  bool has_ids_in_header(Axis axis) const {
    return std::ranges::any_of(table_.header(), [&](const std::string& header) {
      return axis.ids.find(header) && !claims_a_role(header);
    });
  }

  bool claims_a_role(const std::string& header) const {
    return std::ranges::any_of(roles_of(table_.kind()),
                               [&](const Role& role) { return role.claim(header).has_value(); });
  }

  void set(std::size_t origin, std::size_t destination, std::size_t row, std::size_t column) {
    const double cost =
        means_unreachable(table_.text(row, column)) ? infinity : numbers_.read(row, column);
    double& entry = values_[origin * columns_.ids.size() + destination];
    if (!std::isnan(entry) && entry != cost) table_.fail(row, column, repeated_pair(entry));
    entry = cost;
  }

  void read_long() {
    const std::size_t from = reading_.require(table_, rows_.role);
    const std::size_t to = reading_.require(table_, columns_.role);
    const std::size_t cost = reading_.require(table_, "cost");
    if (!rows_.ids.find(table_.text(0, from)) && rows_.ids.find(table_.text(0, to)) &&
        columns_.ids.find(table_.text(0, from))) {
      table_.fail(
          0, from,
          fmt::format("'{}' is a site. Give --column 'customer={}' --column 'site={}'.",
                      excerpt(table_.text(0, from)), table_.header()[to], table_.header()[from]));
    }
    // Ids are looked up a block ahead, so that rows in no order do not wait for memory one by one.
    std::array<std::size_t, 32> origins{}, destinations{};
    for (std::size_t first = 0; first < table_.rows(); first += origins.size()) {
      cancel_point();
      const std::size_t count = std::min(origins.size(), table_.rows() - first);
      rows_.ids.look_up(table_, first, from, std::span(origins).first(count));
      columns_.ids.look_up(table_, first, to, std::span(destinations).first(count));
      for (std::size_t k = 0; k < count; ++k) {
        if (origins[k] == rows_.ids.size()) rows_.ids.refuse(table_, first + k, from);
        if (destinations[k] == columns_.ids.size()) columns_.ids.refuse(table_, first + k, to);
        __builtin_prefetch(&values_[origins[k] * columns_.ids.size() + destinations[k]]);
      }
      for (std::size_t k = 0; k < count; ++k) set(origins[k], destinations[k], first + k, cost);
    }
  }

  /// Of the columns that hold no costs, the last with the most ids: an index may stand before it.
  std::size_t id_column(const Ids& down, const Ids& across, std::size_t first_costs) const {
    std::pair<std::size_t, std::size_t> best{0, 0};  // matches, column
    for (std::size_t column = 0; column < table_.header().size(); ++column) {
      if (across.find(table_.header()[column]) || !holds_no_costs(column, first_costs)) continue;
      std::size_t matches = 0;
      for (std::size_t row = 0; row < table_.rows(); ++row) {
        matches += down.find(table_.text(row, column)) ? 1 : 0;
      }
      if (matches > 0) best = std::max(best, {matches, column});
    }
    return best.second;
  }

  /// A column of numbers under an unknown header is never passed over: its id may be mistyped.
  bool holds_no_costs(std::size_t column, std::size_t first_costs) const {
    const std::string& header = table_.header()[column];
    if (column < first_costs && (column == 0 || header.empty())) return true;
    if (claims_a_role(header) || roles_of("places").front().claim(header)) return true;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      const WrittenNumber number = parse_written(table_.text(row, column));
      if (number.with_point || number.with_comma) return false;
    }
    return true;
  }

  void read_wide() {
    // Where the ids fit either way, the header of the first column tells what the rows are.
    const bool sites_down = reading_.peek(table_, columns_.role) == 0U;
    const bool turned = has_ids_in_header(rows_) && (sites_down || !has_ids_in_header(columns_));
    const Ids& down = turned ? columns_.ids : rows_.ids;
    const Ids& across = turned ? rows_.ids : columns_.ids;
    if (turned) reading_.note(fmt::format("{}: each row is taken as a site", table_.name()));
    const std::string_view role = turned && sites_down ? columns_.role : rows_.role;
    const auto named = reading_.is_named(table_, role) ? reading_.find(table_, role) : std::nullopt;
    const std::vector<std::string>& header = table_.header();
    const auto is_across = [&](const std::string& id) { return across.find(id).has_value(); };
    const std::size_t first_costs = std::ranges::find_if(header, is_across) - header.begin();
    const std::size_t ids = named ? *named : id_column(down, across, first_costs);
    std::vector<std::pair<std::size_t, std::size_t>> targets;  // column, position
    for (std::size_t column = 0; column < header.size(); ++column) {
      if (column == ids) continue;
      if (const auto position = across.find(header[column])) {
        targets.emplace_back(column, *position);
      } else if (!holds_no_costs(column, ids < first_costs ? ids : 0)) {
        fail_header(column, across.unknown(header[column], {header.begin() + 1, header.end()}));
      }
    }
    if (targets.empty()) fail_header(0, fmt::format("it has {}.", table_.listed_header()));
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      const std::size_t here = down.at(table_, row, ids);
      cancel_point();
      for (const auto& [column, there] : targets) {
        set(turned ? there : here, turned ? here : there, row, column);
      }
    }
  }

  [[noreturn]] void fail_header(std::size_t column, std::string_view message) const {
    throw InputError(fmt::format(
        "{}, header, column {}: {} A long table needs the columns {}, {} and cost; see --column.",
        table_.name(), column + 1, message, rows_.role, columns_.role));
  }

  Reading& reading_;
  const Table& table_;
  NumberReader numbers_;
  Axis rows_, columns_;
  std::vector<double>& values_;
};

/// The place of each row, or of each column, of a matrix.
std::vector<std::size_t> positions_of(const std::vector<std::string>& given, std::size_t count,
                                      const Ids& ids, const std::string& name,
                                      std::string_view side) {
  if (count != (given.empty() ? ids.size() : given.size())) {
    throw InputError(
        fmt::format("{} has {}, but there are {}.", name, counted(count, side),
                    given.empty() ? counted(ids.size(), ids.kind()) : counted(given.size(), "id")));
  }
  std::vector<std::size_t> positions(count);
  std::iota(positions.begin(), positions.end(), 0);
  for (std::size_t k = 0; k < given.size(); ++k) {
    const auto position = ids.find(unpadded(given[k]));
    if (!position) {
      throw InputError(fmt::format("{}, {} {}: {}", name, side, k + 1,
                                   ids.unknown(given[k], {given.begin(), given.end()})));
    }
    positions[k] = *position;
  }
  return positions;
}

void copy_matrix(const CostMatrix& matrix, const std::string& name, const Ids& rows,
                 const Ids& columns, std::vector<double>& values) {
  const auto origins = positions_of(matrix.row_ids, matrix.rows, rows, name, "row");
  const auto ends = positions_of(matrix.column_ids, matrix.columns, columns, name, "column");
  for (std::size_t i = 0; i < matrix.rows; ++i) {
    cancel_point();
    for (std::size_t j = 0; j < matrix.columns; ++j) {
      const double given = matrix.at(i, j);
      const double cost = std::isnan(given) ? infinity : given + 0.0;
      double& entry = values[origins[i] * columns.size() + ends[j]];
      const bool in_range = cost == infinity || amounts.holds(cost);
      if (!in_range || (!std::isnan(entry) && entry != cost)) {
        throw InputError(
            fmt::format("{}, row {}, column '{}': {}", name, i + 1, excerpt(columns[ends[j]]),
                        in_range ? repeated_pair(entry)
                                 : complaint_about(cost, fmt::format("{}", cost), amounts)));
      }
      entry = cost;
    }
  }
}

}  // namespace

UnitCosts read_cost_table(Reading& reading, const std::string& table, Axis rows, Axis columns) {
  const Source& source = reading.source(table);
  std::string name = display_name(source);
  require_room_for_matrix(rows.ids.size(), columns.ids.size(), name);
  const std::size_t pairs = rows.ids.size() * columns.ids.size();
  std::vector<double> values;
  values.reserve(pairs);
  prefault(values);
  values.assign(pairs, not_given);
  if (source.matrix) {
    copy_matrix(*source.matrix, name, rows.ids, columns.ids, values);
  } else {
    const Table cells = reading.open(table);
    name = cells.name();
    CostReader(reading, cells, rows, columns, values).read();
  }
  const auto lacks_cost = [](double cost) { return !(cost < infinity); };
  if (std::ranges::all_of(values, lacks_cost)) {
    throw InputError(fmt::format("{} holds no cost at all. Fill it in, or see --column.", name));
  }
  if (const auto missing = std::ranges::count_if(values, lacks_cost); missing > 0) {
    const std::size_t first = std::ranges::find_if(values, lacks_cost) - values.begin();
    reading.note(
        fmt::format("{}: {} of {} without a cost, taken as unreachable; the first is {} to {}",
                    name, counted(missing, "pair"), grouped(values.size(), 0),
                    excerpt(rows.ids[first / columns.ids.size()]),
                    excerpt(columns.ids[first % columns.ids.size()])));
  }
  return UnitCosts::from_matrix(rows.ids.size(), columns.ids.size(), std::move(values),
                                reading.options().rate);
}

}  // namespace withstand::io
