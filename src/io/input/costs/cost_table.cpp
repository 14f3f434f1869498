#include "io/input/costs/cost_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/source.hpp"
#include "io/input/costs/cost_gaps.hpp"
#include "io/input/costs/route_names.hpp"
#include "io/table/number_reader.hpp"
#include "support/cancel.hpp"
#include "support/platform/prefault.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

constexpr Range cost_range{.remedy = "If it means no route, give --no-route."};

bool means_unreachable(std::string_view cell) {
  constexpr std::array<std::string_view, 4> words{"inf", "infinity", "∞", "+inf"};
  return is_missing(cell) || std::ranges::find(words, lower_case(cell)) != words.end();
}

bool is_dash(std::string_view cell) {
  return cell == "-" || cell == "--" || cell == "–" || cell == "—" || cell == "x" || cell == "X";
}

std::string repeated_pair(double earlier) {
  return fmt::format("this pair already has {}. Keep one of the two.",
                     earlier < infinity ? fmt::format("the cost {}", earlier) : "no route");
}

/// With --no-route 0, a place can still serve itself.
bool is_no_route(const GivenCosts& costs, std::optional<double> no_route, double cost,
                 std::size_t origin, std::size_t destination) {
  return cost == no_route && !(cost == 0 && costs.is_diagonal(origin, destination));
}

/// Fills in the costs from a table in either form.
class CostReader {
 public:
  CostReader(Reading& reading, const Table& table, GivenCosts& costs)
      : table_(table),
        numbers_(table, reading.notes()),
        costs_(costs),
        no_route_(reading.options().no_route),
        hides_formulas_(reading.log().of(table.kind()).format == "xls workbook") {}

  void read(const LongLayout& layout) {
    const auto [from, to, cost] = layout;
    const Ids& rows = costs_.rows;
    const Ids& columns = costs_.columns;
    // Ids are looked up a block ahead, so that rows in no order do not wait for memory one by one.
    std::array<std::size_t, 32> origins{}, destinations{};
    for (std::size_t first = 0; first < table_.rows(); first += origins.size()) {
      cancel_point();
      const std::size_t count = std::min(origins.size(), table_.rows() - first);
      rows.look_up(table_, first, from, std::span(origins).first(count));
      columns.look_up(table_, first, to, std::span(destinations).first(count));
      for (std::size_t k = 0; k < count; ++k) {
        if (origins[k] < rows.size() && destinations[k] < columns.size()) {
          __builtin_prefetch(&costs_.at(origins[k], destinations[k]));
          continue;
        }
        if (!rows.knows(table_.text(first + k, from))) rows.refuse(table_, first + k, from);
        if (!columns.knows(table_.text(first + k, to))) columns.refuse(table_, first + k, to);
        origins[k] = none;
      }
      for (std::size_t k = 0; k < count; ++k) {
        if (origins[k] != none) set(origins[k], destinations[k], first + k, cost);
      }
    }
  }

  void read(const WideLayout& layout) {
    const Ids& down = layout.turned ? costs_.columns : costs_.rows;
    const Ids& across = layout.turned ? costs_.rows : costs_.columns;
    std::vector<std::size_t> heres = in_order(down, !layout.ids, layout.rows.size(), "row");
    std::vector<std::size_t> theres =
        in_order(across, layout.columns_in_order, layout.columns.size(), "column");
    for (std::size_t k = 0; !layout.columns_in_order && k < layout.columns.size(); ++k) {
      const std::string& id = table_.header()[layout.columns[k]];
      if (!across.knows(id)) {
        throw InputError(fmt::format("{}, header, column {}: {}", table_.name(),
                                     layout.columns[k] + 1, across.unknown(id, {id})));
      }
      theres[k] = across.find(id).value_or(across.size());
    }
    for (std::size_t n = 0; n < layout.rows.size(); ++n) {
      cancel_point();
      const std::size_t row = layout.rows[n];
      if (layout.ids) {
        const std::string_view id = table_.text(row, *layout.ids);
        if (!down.knows(id)) down.refuse(table_, row, *layout.ids);
        heres[n] = down.find(id).value_or(down.size());
      }
      for (std::size_t k = 0; heres[n] < down.size() && k < theres.size(); ++k) {
        if (theres[k] == across.size()) continue;
        set(layout.turned ? theres[k] : heres[n], layout.turned ? heres[n] : theres[k], row,
            layout.columns[k]);
      }
    }
  }

 private:
  std::vector<std::size_t> in_order(const Ids& ids, bool wanted, std::size_t count,
                                    std::string_view side) const {
    std::vector<std::size_t> positions = wanted ? ids.in_order() : std::vector<std::size_t>(count);
    if (positions.size() == count) return positions;
    throw InputError(fmt::format("{} has {} without ids, but there are {}. See --costs-rows.",
                                 table_.name(), counted(count, side),
                                 counted(positions.size(), ids.kind())));
  }

  void set(std::size_t origin, std::size_t destination, std::size_t row, std::size_t column) {
    const std::string_view cell = table_.text(row, column);
    const bool plain = !cell.empty() && is_digit(cell.front());
    if (!plain && costs_.is_diagonal(origin, destination) && (is_missing(cell) || is_dash(cell)))
      return;
    if (hides_formulas_ && cell.empty()) {
      table_.fail(
          row, column,
          "in .xls a formula is read as blank. Save it as .xlsx, or write inf for no route.");
    }
    double cost = infinity;
    if (plain || !means_unreachable(cell)) {
      const bool closed =
          no_route_ &&
          is_no_route(costs_, no_route_, numbers_.read(row, column, {-infinity, infinity}), origin,
                      destination);
      if (!closed) cost = numbers_.read(row, column, cost_range);
    }
    double& entry = costs_.at(origin, destination);
    if (!std::isnan(entry) && entry != cost) table_.fail(row, column, repeated_pair(entry));
    entry = cost;
  }

  const Table& table_;
  NumberReader numbers_;
  GivenCosts& costs_;
  std::optional<double> no_route_;
  bool hides_formulas_;
};

/// The place of each row, or of each column, of a matrix; ids.size() for one that was left out.
std::vector<std::size_t> positions_of(const std::vector<std::string>& given, std::size_t count,
                                      const Ids& ids, const std::string& name,
                                      std::string_view side) {
  std::vector<std::size_t> positions = ids.in_order();
  if (count != (given.empty() ? positions.size() : given.size())) {
    throw InputError(fmt::format(
        "{} has {}, but there are {}.", name, counted(count, side),
        given.empty() ? counted(positions.size(), ids.kind()) : counted(given.size(), "id")));
  }
  positions.resize(count);
  for (std::size_t k = 0; k < given.size(); ++k) {
    if (!ids.knows(unpadded(given[k]))) {
      throw InputError(fmt::format("{}, {} {}: {}", name, side, k + 1,
                                   ids.unknown(given[k], {given.begin(), given.end()})));
    }
    positions[k] = ids.find(unpadded(given[k])).value_or(ids.size());
  }
  return positions;
}

void copy_matrix(const CostMatrix& matrix, bool turned, std::optional<double> no_route,
                 GivenCosts& costs) {
  const Ids& down = turned ? costs.columns : costs.rows;
  const Ids& across = turned ? costs.rows : costs.columns;
  const auto heres = positions_of(matrix.row_ids, matrix.rows, down, costs.name, "row");
  const auto theres = positions_of(matrix.column_ids, matrix.columns, across, costs.name, "column");
  for (std::size_t i = 0; i < matrix.rows; ++i) {
    cancel_point();
    for (std::size_t j = 0; heres[i] < down.size() && j < matrix.columns; ++j) {
      if (theres[j] == across.size()) continue;
      const auto [origin, end] =
          turned ? std::pair(theres[j], heres[i]) : std::pair(heres[i], theres[j]);
      const double given = matrix.at(i, j);
      if (std::isnan(given) && costs.is_diagonal(origin, end)) continue;
      const bool closed = std::isnan(given) || is_no_route(costs, no_route, given, origin, end);
      const double cost = closed ? infinity : given + 0.0;
      double& entry = costs.at(origin, end);
      const bool in_range = cost == infinity || cost_range.holds(cost);
      if (!in_range || (!std::isnan(entry) && entry != cost)) {
        throw InputError(fmt::format(
            "{}, row {}, column '{}': {}", costs.name, i + 1, excerpt(across[theres[j]]),
            in_range ? repeated_pair(entry)
                     : complaint_about(cost, fmt::format("{}", cost), cost_range)));
      }
      entry = cost;
    }
  }
}

GivenCosts no_costs_yet(std::string name, const Ids& rows, const Ids& columns) {
  require_room_for_matrix(rows.size(), columns.size(), name);
  GivenCosts costs{std::move(name), rows, columns};
  costs.values.reserve(rows.size() * columns.size());
  prefault(costs.values);
  costs.values.assign(rows.size() * columns.size(), std::numeric_limits<double>::quiet_NaN());
  for (std::size_t j = 0; j < columns.size() && costs.twins.size() == j; ++j) {
    if (const auto twin = rows.find(columns[j])) costs.twins.push_back(*twin);
  }
  if (costs.twins.size() < columns.size()) costs.twins.clear();
  return costs;
}

/// Returns whether its direction is in doubt.
bool read_wide(Reading& reading, const Table& table, const WideLayout& layout, Axis down,
               GivenCosts& costs) {
  ReadingLog& log = reading.log();
  TableAccount& entry = log.of(table.kind());
  entry.layout = "wide";
  entry.rows = layout.rows.size();
  entry.skipped = table.skipped();
  entry.rows_are = std::string(down.ids.kind()) + "s";
  entry.cost_columns = layout.columns.size();
  entry.ids =
      fmt::format("{} down, {} across", layout.ids ? table.column_name(*layout.ids) : "by order",
                  layout.columns_in_order ? "by order" : "the header");
  std::erase_if(entry.columns, [&](const ColumnAccount& column) {
    return std::ranges::binary_search(layout.columns, column.position - 1);
  });
  if (layout.ids) log.use(table, down.role, *layout.ids);
  CostReader(reading, table, costs).read(layout);
  return layout.doubtful;
}

}  // namespace

UnitCosts read_cost_table(Reading& reading, const std::string& table, Axis rows, Axis columns,
                          const std::optional<WideLayout>& known) {
  const InputOptions& options = reading.options();
  const Source& source = reading.source(table);
  GivenCosts costs = no_costs_yet(display_name(source), rows.ids, columns.ids);
  const bool between_sites = table == "site-costs";
  bool doubtful = false;
  if (const auto& matrix = source.matrix) {
    const bool turned = !between_sites && options.costs_rows == CostRows::sites;
    reading.log().of(table) = {.table = table,
                               .source = costs.name,
                               .format = "matrix",
                               .rows = matrix->rows,
                               .ids = matrix->row_ids.empty() ? "by order" : "its labels",
                               .layout = "wide",
                               .rows_are = turned || between_sites ? "sites" : "customers",
                               .cost_columns = matrix->columns};
    copy_matrix(*matrix, turned, options.no_route, costs);
    doubtful = !options.costs_rows && !matrix->row_ids.empty();
  } else {
    Table cells = reading.open(table);
    costs.name = cells.name();
    if (const auto layout = known ? std::nullopt : long_layout(reading, cells, rows, columns)) {
      reading.log().of(table).layout = "long";
      if (auto named = with_ends_from_names(reading, cells, *layout, rows, columns))
        cells = std::move(*named);
      CostReader(reading, cells, costs).read(*layout);
    } else {
      const WideLayout wide = known ? *known : wide_layout(reading, cells, rows, columns);
      doubtful = read_wide(reading, cells, wide, wide.turned ? columns : rows, costs);
    }
  }
  settle_gaps(reading, table, costs);
  if (doubtful && !between_sites) note_asymmetry(reading, costs);
  return UnitCosts::from_matrix(rows.ids.size(), columns.ids.size(), std::move(costs.values),
                                options.rate);
}

}  // namespace withstand::io
