#include "io/input/costs_alone.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/parse_number.hpp"
#include "io/formats/source.hpp"
#include "io/table/lookalikes.hpp"
#include "io/table/tables.hpp"
#include "support/cancel.hpp"
#include "support/first_repeat.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

using Names = std::vector<std::string>;

Names numbers_up_to(std::size_t count) {
  Names numbers(count);
  for (std::size_t k = 0; k < count; ++k) numbers[k] = std::to_string(k + 1);
  return numbers;
}

bool are_same_ids(Names some, Names others) {
  std::ranges::sort(some);
  std::ranges::sort(others);
  return some == others;
}

bool is_of_sites(std::string_view role) {
  const auto has = [&](std::string_view table) {
    return std::ranges::count(roles_of(table), role, &Role::name) > 0;
  };
  const std::array<std::string_view, 6> of_both{"name", "lat", "lon", "x", "y", "geometry"};
  return has("sites") && std::ranges::count(of_both, role) == 0;
}

/// One side of a table of costs, on its way to being a table of its own.
struct Side {
  Names ids;
  /// The row of the costs that each comes from, and the columns that it takes from there.
  std::vector<std::size_t> rows, columns;
  /// Or the other way round: the column that each comes from, and the rows that it takes.
  bool across = false;
};

class Splitting {
 public:
  explicit Splitting(Reading& reading) : reading_(reading), table_(reading.preview("costs")) {}

  std::optional<WideLayout> split() {
    if (reading_.peek(table_, "customer") && reading_.peek(table_, "site")) {
      split_long();
      return std::nullopt;
    }
    split_wide();
    return std::move(layout_);
  }

 private:
  void split_long() {
    const std::size_t from = reading_.require(table_, "customer");
    const std::size_t to = reading_.require(table_, "site");
    const std::size_t cost = cost_column(reading_, table_, from, to);
    Side customers, sites;
    for (const std::size_t k : filled_columns(reading_, table_)) {
      const std::string_view role = place_role_of(reading_, table_, k);
      if (k == from || k == to || k == cost || reading_.is_left_blank(table_, role)) continue;
      if (role == "demand" || role == "penalty") customers.columns.push_back(k);
      if (is_of_sites(role)) sites.columns.push_back(k);
    }
    gather(customers, from);
    gather(sites, to);
    bool apart = !sites.columns.empty() || !are_same_ids(customers.ids, sites.ids);
    for (std::size_t row = 0; !apart && row < table_.rows(); ++row) {
      apart = table_.text(row, from) == table_.text(row, to) && is_above_zero(row, cost);
    }
    supply(customers, sites, apart);
  }

  bool is_above_zero(std::size_t row, std::size_t column) const {
    const WrittenNumber number = parse_written(table_.text(row, column));
    return number.with_point.value_or(number.with_comma.value_or(0)) > 0;
  }

  /// Each id once, with the first row that has it.
  void gather(Side& side, std::size_t column) const {
    std::unordered_map<std::string_view, std::size_t> first_rows;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      cancel_point(row);
      const std::string_view id = table_.text(row, column);
      if (id.empty()) table_.fail(row, column, "the id is blank. Name a place.");
      const auto [entry, fresh] = first_rows.try_emplace(id, row);
      if (fresh) {
        side.ids.emplace_back(id);
        side.rows.push_back(row);
      }
      for (const std::size_t k : side.columns) {
        if (table_.text(row, k).empty() || table_.text(row, k) == table_.text(entry->second, k))
          continue;
        table_.fail(
            row, k,
            fmt::format("'{}' has '{}' in {}. Give it one value, or leave the column out "
                        "with --column {}=",
                        excerpt(id), excerpt(table_.text(entry->second, k)),
                        table_.row_name(entry->second), place_role_of(reading_, table_, k)));
      }
    }
  }

  bool holds_text(std::size_t column) const {
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      if (is_written_number(table_.text(row, column))) return false;
    }
    return true;
  }

  /// A header of numbers is ids if they count up, or if it starts with a corner.
  bool lacks_header(const std::vector<std::size_t>& filled) const {
    std::vector<std::string_view> cells;
    for (const std::size_t k : filled) cells.emplace_back(table_.header()[k]);
    const Cells::Origin origin = table_.cells().origin();
    if ((origin != Cells::Origin::delimited && origin != Cells::Origin::sheet) ||
        table_.dialect().header_row) {
      return false;
    }
    const bool counts = is_series(cells) && (cells[0] == "0" || cells[0] == "1");
    if (counts && std::ranges::all_of(cells, is_whole_number)) {
      throw InputError(
          fmt::format("{}: its first row could be ids or costs. If it is ids, give --header-row "
                      "{}; if not, put "
                      "a row of ids above it.",
                      table_.name(), table_.line(0) - 1));
    }
    return is_written_number(cells[0]) && std::ranges::all_of(cells, [](auto cell) {
             return is_missing(cell) || is_written_number(cell);
           });
  }

  std::optional<std::size_t> id_column(const std::vector<std::size_t>& filled) {
    for (const char* role : {"customer", "site", "id"}) {
      if (reading_.is_named(table_, role)) return reading_.find(table_, role);
    }
    for (const char* role : {"customer", "site", "id"}) {
      if (reading_.is_left_blank(table_, role)) return std::nullopt;
    }
    const std::vector<std::string>& header = table_.header();
    for (const std::size_t k : filled) {
      if (roles_of("places").front().claim(header[k]) || reading_.peek(table_, "customer") == k ||
          reading_.peek(table_, "site") == k ||
          (k <= filled[0] + 1 && holds_text(k) && !table_.text(0, k).empty())) {
        return k;
      }
    }
    const std::size_t first = filled[0];
    if (header[first].empty() || suggests_ids(header[first]) || is_record_number(header[first]) ||
        header[first].find_first_of("/\\") != none) {
      return first;
    }
    if (!place_role_of(reading_, table_, first).empty() ||
        (filled.size() > 1 &&
         is_series(std::array<std::string_view, 2>{header[first], header[filled[1]]}))) {
      return std::nullopt;
    }
    throw InputError(fmt::format(
        "{}: {} could be ids or costs. Give --column 'customer=#{}' if it is ids, and --column "
        "customer= if the rows have none. A long table needs customer, site and cost.",
        table_.name(), table_.column_name(first), first + 1));
  }

  /// The role of a column that holds no costs: "other" if it has none. Blank for costs.
  std::string_view other_use_of(std::size_t column) const {
    const std::string& header = table_.header()[column];
    std::string_view role = place_role_of(reading_, table_, column);
    // Sites can be called X, Y and Z.
    const auto is_z = [](const std::string& other) { return lower_case(other) == "z"; };
    if (header.size() == 1 && std::ranges::any_of(table_.header(), is_z)) role = {};
    if (!role.empty()) return role;
    const std::string key = header_key(header);
    const bool blank = std::ranges::all_of(sample_of(table_, column), is_missing);
    if (header.empty() || key == "total" || key == "sum" || key == "index" ||
        is_record_number(header) || roles_of("places").front().claim(header) ||
        (holds_text(column) && !blank)) {
      return "other";
    }
    const std::string_view like = suggested_role(header);
    if (like.empty() || like == "status" || reading_.is_left_blank(table_, like)) return {};
    throw InputError(
        fmt::format("{0}: {1} could be costs or {2}. Give --column '{2}={3}' if it is {2}, and "
                    "--column {2}= if "
                    "it is costs.",
                    table_.name(), table_.column_name(column), like, excerpt(header)));
  }

  void split_wide() {
    const std::vector<std::size_t> filled = filled_columns(reading_, table_);
    layout_.columns_in_order = lacks_header(filled);
    if (layout_.columns_in_order) {
      table_.take_header_as_row();
    } else {
      layout_.ids = id_column(filled);
    }
    Side down, across{.across = true};
    bool site_data = false;
    bool customer_data = false;
    for (const std::size_t k : filled) {
      const std::string_view role =
          layout_.columns_in_order || k == layout_.ids ? "" : other_use_of(k);
      if (k != layout_.ids && role.empty()) layout_.columns.push_back(k);
      if (!role.empty() && role != "other") down.columns.push_back(k);
      site_data = site_data || is_of_sites(role);
      customer_data = customer_data || role == "demand" || role == "penalty";
    }
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      const std::string_view id = layout_.ids ? table_.text(row, *layout_.ids) : "";
      const std::string_view role = id.size() > 1 ? place_role_of(id) : "";
      const bool data = role == "demand" || role == "penalty" || is_of_sites(role);
      (data ? across.rows : layout_.rows).push_back(row);
      if (data) table_.count_as_skipped(row, "no costs");
      if (!data) down.ids.emplace_back(id);
      site_data = site_data || role == "demand";
    }
    if (layout_.rows.empty() || layout_.columns.empty()) {
      throw InputError(
          fmt::format("{} holds no costs; it has {}.", table_.name(), table_.listed_header()));
    }
    down.rows = layout_.rows;
    across.columns = layout_.columns;
    if (!layout_.ids) down.ids = numbers_up_to(layout_.rows.size());
    for (const std::size_t k : layout_.columns) across.ids.push_back(table_.header()[k]);
    if (layout_.columns_in_order) across.ids = numbers_up_to(layout_.columns.size());
    const bool apart = !across.rows.empty() || !is_own_square(down, across);
    settle_direction(apart && site_data && !customer_data);
    // The places of a square table are its sites too, and their columns hold for both.
    supply(layout_.turned && (apart || reading_.options().sites) ? across : down,
           layout_.turned ? down : across, apart);
  }

  /// Whether rows and columns are the same places, and not merely numbered alike.
  bool is_own_square(const Side& down, const Side& across) const {
    if (!are_same_ids(down.ids, across.ids)) return false;
    if (!std::ranges::all_of(down.ids, is_whole_number)) return true;
    std::unordered_map<std::string_view, std::size_t> columns;
    for (std::size_t k = 0; k < across.ids.size(); ++k) columns[across.ids[k]] = across.columns[k];
    for (std::size_t k = 0; k < down.ids.size(); ++k) {
      if (is_above_zero(down.rows[k], columns.at(down.ids[k]))) return false;
    }
    return true;
  }

  void settle_direction(bool has_data_of_sites) {
    const std::optional<CostRows> asked = reading_.options().costs_rows;
    const std::string corner = layout_.ids ? table_.header()[*layout_.ids] : "";
    const bool sites_down = layout_.ids && reading_.peek(table_, "site") == layout_.ids;
    const bool customers_down = has_word(corner, "customer customers client clients");
    layout_.turned =
        asked ? asked == CostRows::sites : sites_down || (has_data_of_sites && !customers_down);
    layout_.doubtful = !asked && !layout_.turned && !customers_down;
    if (asked || sites_down || customers_down) return;
    reading_.note(fmt::format(
        "{}: its {} are taken as the {}, and {} as the {}; see --costs-rows", table_.name(),
        counted(layout_.rows.size(), "row"), layout_.turned ? "sites" : "customers",
        counted(layout_.columns.size(), "column"), layout_.turned ? "customers" : "sites"));
  }

  /// Columns keep their positions, for --column ROLE=#3.
  Table table_of(const Side& side, const std::string& kind) {
    const std::vector<std::size_t>& parts = side.across ? side.rows : side.columns;
    Names header(side.across ? parts.size() : parts.empty() ? 0 : parts.back() + 1);
    const auto position = [&](std::size_t k) { return side.across ? k : parts[k]; };
    for (std::size_t k = 0; k < parts.size(); ++k) {
      const std::string_view label =
          side.across ? table_.text(parts[k], *layout_.ids) : table_.header()[parts[k]];
      header[position(k)] = header_key(label) == "supply" ? "capacity" : label;
      if (!side.across)
        reading_.ledger().use(table_, place_role_of(reading_, table_, parts[k]), parts[k]);
    }
    Cells cells = table_.cells().emptied();
    cells.metadata = {.system = cells.metadata.system};
    for (std::size_t n = 0; n < side.ids.size(); ++n) {
      for (std::size_t k = 0; k < parts.size(); ++k) {
        const auto [row, column] =
            side.across ? std::pair(parts[k], side.columns[n]) : std::pair(side.rows[n], parts[k]);
        cells.add_at(position(k), table_.text(row, column), table_.typed(row, column));
      }
      if (side.ids[n].empty())
        table_.fail(side.rows[n], *layout_.ids, "the id is blank. Name a place.");
      cells.add_at(header.size(), side.ids[n], false);
      cells.end_row(table_.line(!side.across ? side.rows[n] : parts.empty() ? 0 : parts[0]));
    }
    header.emplace_back("id");
    return {std::move(cells), kind, table_.dialect(), std::move(header)};
  }

  void supply(const Side& customers, const Side& sites, bool apart) {
    for (const Side* side : {&customers, &sites}) {
      if (const auto repeat = first_repeat(
              side->ids.size(), [&](std::size_t k) { return std::string_view(side->ids[k]); })) {
        throw InputError(fmt::format(
            "{}: '{}' names two of its {}. If the table is long, name its columns with --column "
            "customer=HEADER and --column site=HEADER.",
            table_.name(), excerpt(side->ids[repeat->later]), side->across ? "columns" : "rows"));
      }
    }
    reading_.supply(table_of(customers, "places"), "costs");
    if (apart && !reading_.options().sites) reading_.supply(table_of(sites, "sites"), "costs");
  }

  Reading& reading_;
  Table& table_;
  WideLayout layout_;
};

void supply_from_matrix(Reading& reading, const Source& source) {
  const CostMatrix& matrix = *source.matrix;
  Names down = matrix.row_ids.empty() ? numbers_up_to(matrix.rows) : matrix.row_ids;
  Names across = matrix.column_ids.empty() ? numbers_up_to(matrix.columns) : matrix.column_ids;
  if (down.empty() || across.empty()) throw InputError(display_name(source) + " is empty.");
  if (reading.options().costs_rows == CostRows::sites) std::swap(down, across);
  for (const auto& [kind, ids] : {std::pair("places", &down), {"sites", &across}}) {
    if (ids == &across && reading.options().sites) continue;
    Cells cells(display_name(source), Cells::Origin::memory);
    for (std::size_t k = 0; k < ids->size(); ++k) {
      cells.add((*ids)[k]);
      cells.end_row(k + 1);
    }
    reading.supply({std::move(cells), kind, {}, {"id"}}, "costs");
  }
}

}  // namespace

std::optional<WideLayout> supply_places_from_costs(Reading& reading) {
  const Source source = reading.source("costs");
  if (!source.matrix) return Splitting(reading).split();
  supply_from_matrix(reading, source);
  return std::nullopt;
}

}  // namespace withstand::io
