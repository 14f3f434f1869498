#include "io/input/costs/cost_reader.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/input/costs/cost_cells.hpp"
#include "io/input/costs/id_census.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

using Stranger = IdCensus::Stranger;

constexpr Range cost_range{.remedy = "If it means no route, give --no-route."};

bool means_unreachable(std::string_view cell) {
  constexpr std::array<std::string_view, 4> words{"inf", "infinity", "∞", "+inf"};
  return is_missing(cell) || std::ranges::find(words, lower_case(cell)) != words.end();
}

bool is_dash(std::string_view cell) {
  return cell == "-" || cell == "--" || cell == "–" || cell == "—" || cell == "x" || cell == "X";
}

std::string repeated_pair(const GivenCosts& costs, double earlier) {
  return fmt::format("this pair already has {}{}. Keep one of the two{}.",
                     earlier < infinity ? fmt::format("the cost {}", earlier) : "no route",
                     costs.symmetric ? ", one way or the other" : "",
                     costs.symmetric ? ", or leave out --symmetric" : "");
}

/// With --no-route 0, a place can still serve itself.
bool is_no_route(const GivenCosts& costs, std::optional<double> no_route, double cost,
                 std::size_t origin, std::size_t destination) {
  return cost == no_route && !(cost == 0 && costs.is_diagonal(origin, destination));
}

/// The ids that a table names, for its two sides.
class Sides {
 public:
  Sides(Reading& reading, GivenCosts& costs, const Ids& first, const Ids& second)
      : reading_(reading),
        costs_(costs),
        sides_{IdCensus(first, costs.symmetric ? &second : nullptr),
               IdCensus(second, costs.symmetric ? &first : nullptr)} {}

  void count(std::size_t side, std::string_view id, std::size_t row, std::size_t column) {
    sides_.at(side).count(id, row, column);
    if (costs_.symmetric) sides_.at(1 - side).count(id, row, column);
  }

  /// A side without ids has them all.
  void count_all(std::size_t side) {
    for (std::size_t k = 0; k < sides_.at(side).ids().size(); ++k)
      count(side, sides_.at(side).ids()[k], 0, 0);
  }

  /// Strangers are left out if the table has every listed id too. Otherwise calls `refuse`.
  template <class Refuse>
  void settle(
      Refuse refuse,
      const std::function<bool(const Ids&, const Stranger&, std::size_t)>& lacks_pair = {}) {
    const bool complete = sides_[0].has_every_id() && sides_[1].has_every_id();
    for (const IdCensus& side : sides_) {
      const Stranger* slip = side.slip([&](const Stranger& stranger, std::size_t listed) {
        return lacks_pair && lacks_pair(side.ids(), stranger, listed);
      });
      if (slip != nullptr) refuse(side.ids(), *slip);
      if (side.strangers().empty()) continue;
      if (!complete) refuse(side.ids(), side.strangers()[0]);
      if (costs_.symmetric && !costs_.strangers.empty()) continue;
      std::vector<std::string> ids;
      for (const Stranger& stranger : side.strangers()) {
        doubt_headers(stranger.id);
        ids.push_back(excerpt(stranger.id));
      }
      costs_.strangers += fmt::format(
          "{}{} ({})", costs_.strangers.empty() ? "" : " and ",
          counted(ids.size(),
                  fmt::format("more {}", costs_.symmetric ? "place" : side.ids().kind())),
          listed(ids, 3));
    }
  }

 private:
  /// A list of ids that has no header loses its first to it.
  void doubt_headers(std::string_view stranger) const {
    const std::map<std::string, Dialect>& dialects = reading_.options().dialects;
    if (std::ranges::any_of(dialects,
                            [](const auto& entry) { return entry.second.header_row.has_value(); }))
      return;
    for (const TableAccount& table : reading_.log().account.tables) {
      const ColumnAccount* ids = column_playing(table, "id");
      if (ids == nullptr || ids->header != stranger) continue;
      ask_about_header(table.source, table.table, 1,
                       fmt::format("{} has the id '{}'", costs_.name, excerpt(stranger)));
    }
  }

  Reading& reading_;
  GivenCosts& costs_;
  std::array<IdCensus, 2> sides_;
};

/// The place of each row or column of a wide table; ids.size() for one that is none. Without
/// `labels`, they are in the order of their list.
std::vector<std::size_t> positions_of(std::span<const std::string_view> labels, std::size_t count,
                                      const Ids& ids, const std::string& name,
                                      std::string_view side, std::string_view remedy) {
  std::vector<std::size_t> positions = labels.empty() ? ids.in_order() : std::vector<std::size_t>();
  for (const std::string_view id : labels) positions.push_back(ids.find(id).value_or(ids.size()));
  if (positions.size() == count) return positions;
  throw InputError(fmt::format("{} has {}, but there are {}.{}", name, counted(count, side),
                               counted(positions.size(), labels.empty() ? ids.kind() : "id"),
                               remedy));
}

/// A wide table or a matrix.
struct Grid {
  bool turned = false;
  std::size_t rows = 0, columns = 0;
  std::vector<std::string_view> row_ids = {}, column_ids = {};
};

/// Calls `set` with the origin, the destination, the row and the column of each pair of listed
/// places, and `refuse` with a stranger's row or column, where the other is `none`.
template <class Set, class Refuse>
void read_grid(Reading& reading, const Grid& grid, GivenCosts& costs, Set set, Refuse refuse) {
  const auto ids_of = [&](bool sites) -> const Ids& { return sites ? costs.columns : costs.rows; };
  Sides sides(reading, costs, ids_of(grid.turned), ids_of(!grid.turned));
  if (grid.row_ids.empty()) sides.count_all(0);
  if (grid.column_ids.empty()) sides.count_all(1);
  for (std::size_t k = 0; k < grid.row_ids.size(); ++k) sides.count(0, grid.row_ids[k], k, none);
  for (std::size_t k = 0; k < grid.column_ids.size(); ++k)
    sides.count(1, grid.column_ids[k], none, k);
  sides.settle(refuse);
  for (const bool turned : {grid.turned, !grid.turned}) {
    const Ids& down = ids_of(turned);
    const Ids& across = ids_of(!turned);
    const bool fits_turned = grid.rows == across.size() && grid.columns == down.size();
    const std::string_view remedy = !fits_turned ? ""
                                    : costs.sides_apart
                                        ? " It fits the other way round: make each row a source."
                                        : " It fits the other way round: see --costs-rows.";
    const auto heres = positions_of(grid.row_ids, grid.rows, down, costs.name, "row", remedy);
    const auto theres =
        positions_of(grid.column_ids, grid.columns, across, costs.name, "column", remedy);
    for (std::size_t i = 0; i < grid.rows; ++i) {
      cancel_point();
      for (std::size_t j = 0; heres[i] < down.size() && j < grid.columns; ++j) {
        if (theres[j] == across.size()) continue;
        set(turned ? theres[j] : heres[i], turned ? heres[i] : theres[j], i, j);
      }
    }
    if (!costs.symmetric) break;
  }
}

class CellReader {
 public:
  CellReader(Reading& reading, const Table& table, std::span<const std::size_t> columns,
             GivenCosts& costs)
      : table_(table),
        cells_(reading, table, columns),
        costs_(costs),
        no_route_(reading.options().no_route) {}

  /// Returns whether all ids were on the lists.
  bool read_long(std::size_t from, std::size_t to, std::size_t cost) {
    const Ids& rows = costs_.rows;
    const Ids& columns = costs_.columns;
    bool all_listed = true;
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
        } else {
          all_listed = false;
          origins[k] = none;
        }
      }
      for (std::size_t k = 0; k < count; ++k) {
        if (origins[k] != none) set(origins[k], destinations[k], first + k, cost);
      }
    }
    return all_listed;
  }

  void set(std::size_t origin, std::size_t destination, std::size_t row, std::size_t column) {
    const std::string_view cell = table_.text(row, column);
    const bool plain = !cell.empty() && is_digit(cell.front());
    if (!plain && (costs_.symmetric || costs_.is_diagonal(origin, destination)) &&
        (is_missing(cell) || is_dash(cell))) {
      return;
    }
    double cost = infinity;
    if (plain || !means_unreachable(cell)) {
      const bool closed = no_route_ && is_no_route(costs_, no_route_,
                                                   cells_.read(row, column, {-infinity, infinity}),
                                                   origin, destination);
      if (closed && costs_.symmetric) return;
      if (!closed) cost = cells_.read(row, column, cost_range);
    }
    double& entry = costs_.at(origin, destination);
    if (!std::isnan(entry) && entry != cost) table_.fail(row, column, repeated_pair(costs_, entry));
    entry = cost;
  }

 private:
  const Table& table_;
  CostCells cells_;
  GivenCosts& costs_;
  std::optional<double> no_route_;
};

}  // namespace

void fill_costs(Reading& reading, const Table& table, const LongLayout& layout, GivenCosts& costs) {
  CellReader reader(reading, table, std::array{layout.cost}, costs);
  const bool all_listed = reader.read_long(layout.from, layout.to, layout.cost);
  if (costs.symmetric) reader.read_long(layout.to, layout.from, layout.cost);
  if (all_listed) return;
  Sides sides(reading, costs, costs.rows, costs.columns);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    cancel_point(row);
    sides.count(0, table.text(row, layout.from), row, layout.from);
    sides.count(1, table.text(row, layout.to), row, layout.to);
  }
  const auto lacks_pair = [&](const Ids& ids, const Stranger& stranger, std::size_t listed) {
    const bool is_origin = &ids == &costs.rows;
    const auto partner =
        (is_origin ? costs.columns : costs.rows)
            .find(table.text(stranger.row, layout.from + layout.to - stranger.column));
    return partner &&
           std::isnan(is_origin ? costs.at(listed, *partner) : costs.at(*partner, listed));
  };
  sides.settle([&](const Ids& ids, const Stranger& at) { ids.refuse(table, at.row, at.column); },
               lacks_pair);
}

void fill_costs(Reading& reading, const Table& table, const WideLayout& layout, GivenCosts& costs) {
  Grid grid{layout.turned, layout.rows.size(), layout.columns.size()};
  for (const std::size_t row : layout.rows) {
    if (layout.ids) grid.row_ids.push_back(table.text(row, *layout.ids));
  }
  for (const std::size_t column : layout.columns) {
    if (!layout.columns_in_order) grid.column_ids.emplace_back(table.header()[column]);
  }
  CellReader reader(reading, table, layout.columns, costs);
  const auto set = [&](std::size_t origin, std::size_t end, std::size_t i, std::size_t j) {
    reader.set(origin, end, layout.rows[i], layout.columns[j]);
  };
  read_grid(reading, grid, costs, set, [&](const Ids& ids, const Stranger& at) {
    if (at.row != none) ids.refuse(table, layout.rows[at.row], *layout.ids);
    throw InputError(fmt::format("{}, header, column {}: {}", table.name(),
                                 layout.columns[at.column] + 1,
                                 ids.unknown(at.id, grid.column_ids)));
  });
}

void fill_costs(Reading& reading, const CostMatrix& matrix, bool turned, GivenCosts& costs) {
  Grid grid{turned, matrix.rows, matrix.columns};
  for (const std::string& id : matrix.row_ids) grid.row_ids.push_back(unpadded(id));
  for (const std::string& id : matrix.column_ids) grid.column_ids.push_back(unpadded(id));
  const std::optional<double> no_route = reading.options().no_route;
  const auto set = [&](std::size_t origin, std::size_t end, std::size_t i, std::size_t j) {
    const double given = matrix.at(i, j);
    if (std::isnan(given) && costs.is_diagonal(origin, end)) return;
    const bool closed = std::isnan(given) || is_no_route(costs, no_route, given, origin, end);
    if (closed && costs.symmetric) return;
    const double cost = closed ? infinity : given + 0.0;
    double& entry = costs.at(origin, end);
    const bool in_range = cost == infinity || cost_range.holds(cost);
    if (!in_range || (!std::isnan(entry) && entry != cost)) {
      throw InputError(
          fmt::format("{}, row {}, column '{}': {}", costs.name, i + 1,
                      excerpt(!grid.column_ids.empty() ? grid.column_ids[j]
                              : turned                 ? costs.rows[origin]
                                                       : costs.columns[end]),
                      in_range ? repeated_pair(costs, entry)
                               : complaint_about(cost, fmt::format("{}", cost), cost_range)));
    }
    entry = cost;
  };
  read_grid(reading, grid, costs, set, [&](const Ids& ids, const Stranger& at) {
    const bool down = at.row != none;
    throw InputError(fmt::format("{}, {} {}: {}", costs.name, down ? "row" : "column",
                                 (down ? at.row : at.column) + 1,
                                 ids.unknown(at.id, down ? grid.row_ids : grid.column_ids)));
  });
}

}  // namespace withstand::io
