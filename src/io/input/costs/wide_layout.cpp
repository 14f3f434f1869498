// The half of cost_layout.hpp that is for wide tables.

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/parse_number.hpp"
#include "io/input/costs/cost_layout.hpp"
#include "io/input/costs/id_census.hpp"
#include "io/table/lookalikes.hpp"
#include "io/table/tables.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

using Texts = std::vector<std::string_view>;

/// Numbers that programs give for want of ids. They are taken for that if they are no ids, or if
/// they count from 0 where the places count from 1.
bool merely_count(const Texts& texts, const Ids& ids) {
  const std::vector<std::size_t> order = ids.in_order();
  const auto is_known = [&](std::string_view text) { return ids.knows(text); };
  if (texts.size() != order.size() || !is_series(texts) || std::ranges::all_of(texts, is_known)) {
    return false;
  }
  std::set<std::string> loose;
  bool numbered = texts[0] == "0";
  for (std::size_t k = 0; k < order.size(); ++k) {
    if (order[k] == ids.size()) continue;
    loose.insert(loose_id(ids[order[k]]));
    numbered = numbered && ids[order[k]] == std::to_string(k + 1);
  }
  return numbered ||
         std::ranges::none_of(texts, [&](auto text) { return loose.contains(loose_id(text)); });
}

class WideFinder {
 public:
  WideFinder(Reading& reading, Table& table, Axis rows, Axis columns)
      : reading_(reading),
        table_(table),
        rows_(rows),
        columns_(columns),
        filled_(filled_columns(reading, table)),
        asked_(table.kind() == "site-costs" || is_inbound(table.kind())
                   ? std::nullopt
                   : reading.options().costs_rows) {}

  WideLayout find() {
    if (!find_without_header()) find_with_header();
    if (is_inbound(table_.kind())) layout_.doubtful = false;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      const std::string_view id = layout_.ids ? table_.text(row, *layout_.ids) : "";
      if (!layout_.ids || down().knows(id) || place_role_of(id).empty()) {
        layout_.rows.push_back(row);
        continue;
      }
      table_.count_as_skipped(row, "no costs");
      if (reading_.options().sites && reading_.log().of("sites").format.starts_with("part of"))
        continue;
      reading_.caution(
          fmt::format("{}: {} ('{}') is not used; it counts only as a column of the {}s",
                      table_.name(), table_.row_name(row), excerpt(id), across().kind()));
    }
    if (!layout_.ids || layout_.columns_in_order) {
      const bool both = !layout_.ids && layout_.columns_in_order;
      const std::string rows = fmt::format("its rows as the {}s", down().kind());
      const std::string columns = fmt::format("its columns as the {}s", across().kind());
      reading_.note(fmt::format(
          "{} lacks ids, so it is read with {}, in the order of their {}{}", table_.name(),
          both          ? rows + " and " + columns
          : layout_.ids ? columns
                        : rows,
          both ? "lists" : "list", layout_.doubtful ? "; see --costs-rows" : ""));
    } else if (layout_.turned && !asked_) {
      reading_.note(fmt::format("{}: each row is taken as a site", table_.name()));
    }
    return std::move(layout_);
  }

 private:
  const Ids& down() const { return layout_.turned ? columns_.ids : rows_.ids; }
  const Ids& across() const { return layout_.turned ? rows_.ids : columns_.ids; }

  /// The ways round that it may be.
  std::vector<bool> turns() const {
    return asked_ ? std::vector{asked_ == CostRows::sites} : std::vector{false, true};
  }

  bool find_without_header() {
    const auto first_cell = [&](std::size_t k) -> std::string_view {
      return table_.has_header() ? table_.header()[k] : table_.text(0, k);
    };
    const auto is_cost = [&](std::size_t k) {
      const std::string_view cell = first_cell(k);
      return is_missing(cell) || is_written_number(cell) || parse_number(cell);
    };
    if (table_.has_header() && (!table_.cells().may_lack_header() || table_.dialect().header_row ||
                                first_cell(filled_[0]).empty() ||
                                !std::all_of(filled_.begin() + 1, filled_.end(), is_cost))) {
      return false;
    }
    for (const bool turned : turns()) {
      layout_.turned = turned;
      const std::size_t width = across().in_order().size();
      const bool labelled = filled_.size() == width + 1 && down().knows(first_cell(filled_[0]));
      if (table_.rows() + (table_.has_header() ? 1 : 0) != down().in_order().size() ||
          !(labelled || (filled_.size() == width && is_cost(filled_[0])))) {
        continue;
      }
      if (table_.has_header()) table_.take_header_as_row();
      if (labelled) layout_.ids = filled_[0];
      layout_.columns.assign(filled_.end() - width, filled_.end());
      layout_.columns_in_order = true;
      layout_.doubtful = !asked_ && rows_.ids.size() == columns_.ids.size();
      return true;
    }
    return false;
  }

  /// The longest run of columns whose headers count up.
  std::vector<std::size_t> counted_columns() const {
    std::span<const std::size_t> longest;
    for (std::size_t first = 0, end = 1; first < filled_.size(); first = end++) {
      const auto& header = table_.header();
      while (end < filled_.size() &&
             is_series(Texts{header[filled_[end - 1]], header[filled_[end]]}))
        ++end;
      if (end - first > longest.size()) longest = std::span(filled_).subspan(first, end - first);
    }
    return {longest.begin(), longest.end()};
  }

  /// Whether the header has every id of `across`, and some column every id of `down`.
  bool fits(const Ids& down, const Ids& across) const {
    return header_has_every(across) && std::ranges::any_of(filled_, [&](std::size_t column) {
             return !across.knows(table_.header()[column]) && names_every_id(table_, column, down);
           });
  }

  bool header_has_every(const Ids& ids) const {
    IdCensus census(ids);
    for (const std::size_t column : filled_) census.count(table_.header()[column]);
    return census.has_every_id();
  }

  bool is_listed(const std::string& header) const {
    return across().knows(header) ||
           (holds_both_ways(reading_.options(), table_.kind()) && down().knows(header));
  }

  void find_with_header() {
    // Where the ids fit either way, the header of the first column tells what the rows are.
    const bool sites_down = reading_.peek(table_, columns_.role) == 0U;
    const bool customers_across = has_ids_in_header(table_, rows_);
    const bool sites_across = has_ids_in_header(table_, columns_);
    const bool fits_turned = customers_across && sites_across && fits(columns_.ids, rows_.ids);
    const bool fits_both_ways = fits_turned && fits(rows_.ids, columns_.ids);
    layout_.turned = asked_ ? asked_ == CostRows::sites
                            : customers_across &&
                                  (sites_down || !sites_across || (fits_turned && !fits_both_ways));
    const std::vector<std::size_t> counted = counted_columns();
    Texts numbers;
    for (const std::size_t k : counted) numbers.emplace_back(table_.header()[k]);
    if (!asked_ && !customers_across && !sites_across) {
      const std::string_view first = table_.text(0, filled_[0]);
      const bool site_first =
          filled_[0] != counted[0] && columns_.ids.knows(first) && !rows_.ids.knows(first);
      layout_.turned = merely_count(numbers, rows_.ids) &&
                       (sites_down || site_first || !merely_count(numbers, columns_.ids));
    }
    layout_.columns_in_order = merely_count(numbers, across());
    if (layout_.columns_in_order) layout_.columns = counted;
    for (const std::size_t k : filled_) {
      if (!layout_.columns_in_order && is_listed(table_.header()[k])) layout_.columns.push_back(k);
    }
    const std::string_view role =
        layout_.turned && (sites_down || reading_.is_named(table_, columns_.role)) ? columns_.role
                                                                                   : rows_.role;
    const bool named = reading_.is_named(table_, role);
    const std::size_t ids = named ? *reading_.find(table_, role) : id_column();
    const bool first_is_cost = !named && std::ranges::binary_search(layout_.columns, ids);
    if (!rows_are_in_order(ids, first_is_cost || reading_.is_left_blank(table_, role))) {
      layout_.ids = ids;
      std::erase(layout_.columns, ids);
    }
    settle_other_costs(ids);
    layout_.doubtful =
        !asked_ && !named && !sites_down &&
        !has_word(table_.header()[ids], "customer customers client clients") &&
        (fits_both_ways || (rows_.ids.size() == columns_.ids.size() &&
                            (layout_.columns_in_order || (customers_across && sites_across))));
  }

  bool rows_are_in_order(std::size_t ids, bool without_ids) const {
    if (table_.rows() != down().in_order().size()) return false;
    Texts cells;
    for (std::size_t row = 0; row < table_.rows(); ++row) cells.push_back(table_.text(row, ids));
    if (without_ids)
      return std::ranges::none_of(
          cells, [&](auto cell) { return down().knows(cell) && !is_written_number(cell); });
    const std::string& header = table_.header()[ids];
    if (!place_role_of(reading_, table_, ids).empty()) return is_written_number(cells[0]);
    return (header.empty() || has_word(header, "index")) && merely_count(cells, down());
  }

  /// Of the columns that hold no costs, the last with the most ids: an index may stand before it.
  std::size_t id_column() const {
    const std::size_t first_costs =
        layout_.columns.empty() ? table_.header().size() : layout_.columns[0];
    std::pair<std::size_t, std::size_t> best{0, filled_[0]};  // matches, column
    for (const std::size_t column : filled_) {
      if (std::ranges::binary_search(layout_.columns, column) ||
          !holds_no_costs(column, first_costs))
        continue;
      const std::string_view role = place_role_of(reading_, table_, column);
      if (!role.empty() && role != "name" && !claims_a_role(table_, table_.header()[column]))
        continue;
      std::size_t matches = 0;
      for (std::size_t row = 0; row < table_.rows(); ++row) {
        matches += down().knows(table_.text(row, column)) ? 1 : 0;
      }
      if (matches > 0) best = std::max(best, {matches, column});
    }
    return best.second;
  }

  /// A column of numbers under an unknown header is never passed over: its id may be mistyped.
  bool holds_no_costs(std::size_t column, std::size_t first_costs) const {
    const std::string& header = table_.header()[column];
    if (column < first_costs && (column == 0 || header.empty())) return true;
    if (claims_a_role(table_, header) || roles_of("places").front().claim(header) ||
        !place_role_of(reading_, table_, column).empty() || !related_role(header).empty() ||
        is_record_number(header) ||
        (!header.empty() && header_key(header) == id_header_of(reading_, {down(), ""}))) {
      return true;
    }
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      if (is_written_number(table_.text(row, column))) return false;
    }
    return true;
  }

  /// They are those of further places, if the header has every listed one.
  void settle_other_costs(std::size_t ids) {
    const std::vector<std::string>& header = table_.header();
    const std::size_t first_costs = layout_.columns.empty() ? header.size() : layout_.columns[0];
    const bool complete =
        !layout_.columns_in_order &&
        (holds_both_ways(reading_.options(), table_.kind()) || header_has_every(across()));
    std::vector<std::size_t> further;
    for (const std::size_t column : filled_) {
      if (column == ids || std::ranges::binary_search(layout_.columns, column) ||
          holds_no_costs(column, ids < first_costs ? ids : 0)) {
        continue;
      }
      if (!complete) {
        fail_header(column, across().unknown(header[column], {header.begin() + 1, header.end()}));
      }
      // One before the ids, or like a cost or a limit, is named with the columns that are not used.
      if (column > ids && concern_of(header[column]).empty()) further.push_back(column);
    }
    layout_.columns.insert(layout_.columns.end(), further.begin(), further.end());
    std::ranges::sort(layout_.columns);
    if (layout_.columns.empty()) fail_header(0, fmt::format("it has {}.", table_.listed_header()));
  }

  [[noreturn]] void fail_header(std::size_t column, std::string_view message) const {
    throw InputError(fmt::format(
        "{}, header, column {}: {} A long table needs the columns {}, {} and cost; see --column. A "
        "table without ids needs {} by {}.",
        table_.name(), column + 1, message, rows_.role, columns_.role,
        counted(down().size(), "row"), counted(across().size(), "column")));
  }

  Reading& reading_;
  Table& table_;
  Axis rows_, columns_;
  std::vector<std::size_t> filled_;
  std::optional<CostRows> asked_;
  WideLayout layout_;
};

}  // namespace

WideLayout wide_layout(Reading& reading, Table& table, Axis rows, Axis columns) {
  return WideFinder(reading, table, rows, columns).find();
}

}  // namespace withstand::io
