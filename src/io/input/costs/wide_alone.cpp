#include "io/input/costs/wide_alone.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/workbook/sheet_marks.hpp"
#include "io/input/costs/cost_sides.hpp"
#include "io/input/costs/id_census.hpp"
#include "io/table/lookalikes.hpp"
#include "io/table/tables.hpp"
#include "support/first_repeat.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

class WideSplitter {
 public:
  WideSplitter(Reading& reading, Table& table) : reading_(reading), table_(table) {}

  WideLayout split() {
    const std::vector<std::size_t> filled = filled_columns(reading_, table_);
    layout_.columns_in_order = !table_.has_header() || lacks_header(filled);
    if (!table_.has_header()) {
      if (holds_text(filled[0])) layout_.ids = filled[0];
    } else if (layout_.columns_in_order) {
      table_.take_header_as_row();
    } else {
      layout_.ids = id_column(filled);
    }
    sort_columns(filled);
    sort_rows();
    if (layout_.rows.empty() || layout_.columns.empty()) {
      throw InputError(
          fmt::format("{} holds no costs; it has {}.", table_.name(), table_.listed_header()));
    }
    doubt_odd_columns();
    if (reading_.options().symmetric) {
      complete_with(down_, across_.ids);
      complete_with(across_, down_.ids);
    }
    const bool apart = !across_.rows.empty() || !is_own_square(down_, across_);
    settle_direction(apart && site_data_ && !customer_data_);
    // The places of a square table are its sites too, and their columns hold for both.
    const bool customers_across = layout_.turned && (apart || reading_.options().sites);
    supply_sides(reading_, table_, customers_across ? across_ : down_,
                 layout_.turned ? down_ : across_, apart);
    return std::move(layout_);
  }

  /// Where the places are known, and `ids` has them or the sites.
  void split_off_sites(const Ids& customers, std::size_t ids, bool turned) {
    layout_.ids = ids;
    customers_ = &customers;
    sort_columns(filled_columns(reading_, table_));
    sort_rows();
    const Side& sites = turned ? down_ : across_;
    IdCensus census(customers);
    for (const std::string& id : sites.ids) census.count(id);
    // V1, V2, ... merely count the places, if there are as many.
    const bool counts =
        is_series(std::vector<std::string_view>(sites.ids.begin(), sites.ids.end())) &&
        sites.ids.size() == customers.in_order().size();
    if (!census.is_foreign() || counts) return;
    if (!turned) doubt_odd_columns();
    supply_sites(reading_, table_, sites);
  }

 private:
  /// Any column of numbers passes for a place, so one that is unlike the others deserves a look.
  void doubt_odd_columns() {
    if (layout_.columns_in_order) return;
    const std::unordered_set<std::string_view> rows(down_.ids.begin(), down_.ids.end());
    const auto stem_of = [](std::string_view id) {
      return is_digit(id.back()) ? id.substr(0, id.find_last_not_of("0123456789") + 1) : "?";
    };
    const Names& ids = across_.ids;
    const auto count = [&](auto test) {
      return static_cast<std::size_t>(std::ranges::count_if(ids, test));
    };
    const std::string_view stem = stem_of(ids[ids.size() / 2]);
    const std::size_t twins = count([&](const std::string& id) { return rows.contains(id); });
    const std::size_t numbered = count([&](const std::string& id) { return stem_of(id) == stem; });
    const bool square = twins == rows.size() && 2 * twins > ids.size() && !stem.empty();
    const bool series = stem != "?" && numbered > 1 && 2 * numbered > ids.size();
    std::vector<std::string> odd;
    for (const std::string& id : ids) {
      if (rows.contains(id) || (series && stem_of(id) == stem)) continue;
      if (square || series || !concern_of(id).empty()) odd.push_back(excerpt(id));
    }
    if (odd.empty()) return;
    reading_.caution(fmt::format(
        "{}: unlike the other columns, but taken as a place: {}. If it is none, give --unused {}",
        table_.name(), listed(odd, 3), as_typed(odd[0])));
  }

  /// As "Reg no" before the names, or 007.
  bool holds_codes(std::size_t column) const {
    const std::string& header = table_.header()[column];
    const bool ids_in_front = layout_.ids && 2 * *layout_.ids < table_.header().size();
    const std::vector<std::string> words = words_of(header);
    bool codes =
        (ids_in_front && column < *layout_.ids) ||
        (!words.empty() && is_among(words.back(), "id code no nr number rank year zip postcode"));
    constexpr std::size_t rows_of_a_glance = 20;
    for (std::size_t row = 0; row < std::min(table_.rows(), rows_of_a_glance); ++row) {
      const std::string_view cell = table_.text(row, column);
      codes = codes || (cell.size() > 1 && cell[0] == '0' && is_whole_number(cell));
    }
    return codes &&
           !(layout_.ids && std::ranges::count(sample_of(table_, *layout_.ids), header) > 0);
  }

  void sort_columns(const std::vector<std::size_t>& filled) {
    for (const std::size_t k : filled) {
      if (k == layout_.ids) continue;
      const std::string_view role = layout_.columns_in_order ? "" : other_use_of(k);
      if (role.empty()) {
        layout_.columns.push_back(k);
        across_.ids.push_back(table_.header()[k]);
      } else if (role != "other") {
        down_.columns.push_back(k);
      } else if (!table_.header()[k].empty() && holds_text(k)) {
        reading_.note(
            fmt::format("{}: {} is not taken for costs", table_.name(), table_.column_name(k)));
      }
      site_data_ = site_data_ || is_of_sites(role);
      customer_data_ = customer_data_ || is_of_customers(role);
    }
    across_.columns = layout_.columns;
    if (layout_.columns_in_order) across_.ids = numbers_up_to(layout_.columns.size());
  }

  void sort_rows() {
    across_.labels = layout_.ids.value_or(0);
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      const std::string id =
          layout_.ids ? std::string(table_.text(row, *layout_.ids)) : std::to_string(row + 1);
      if (id.empty()) table_.fail(row, *layout_.ids, "the id is blank. Name a place.");
      const std::string_view role = place_role_of(id);
      if (is_of_customers(role) || is_of_sites(role)) {
        across_.rows.push_back(row);
        table_.count_as_skipped(row, "no costs");
        site_data_ = site_data_ || is_of_customers(role);
        continue;
      }
      layout_.rows.push_back(row);
      down_.ids.push_back(id);
      const std::string_view like = row == 0 || row + 2 >= table_.rows() ? suggested_role(id) : "";
      if (like.empty() || like == "status" || (customers_ != nullptr && customers_->knows(id)))
        continue;
      reading_.caution(
          fmt::format("{0}: {1} ('{2}') is taken as a place. If it is {3}, label it '{3}'",
                      table_.name(), table_.row_name(row), excerpt(id), like));
    }
    down_.rows = layout_.rows;
  }

  bool holds_text(std::size_t column) const {
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      const std::string_view cell = table_.text(row, column);
      if (is_written_number(cell) || is_sheet_error(cell)) return false;
    }
    return true;
  }

  /// A first row of numbers is costs, unless it starts with a corner, or may merely count.
  bool lacks_header(const std::vector<std::size_t>& filled) const {
    std::vector<std::string_view> cells;
    cells.reserve(filled.size());
    for (const std::size_t k : filled) cells.emplace_back(table_.header()[k]);
    if (!table_.cells().may_lack_header() || table_.dialect().header_row) return false;
    const bool counts = is_series(cells) && (cells[0] == "0" || cells[0] == "1");
    if (counts && std::ranges::all_of(cells, is_whole_number)) {
      throw InputError(
          fmt::format("{}: its first row could be ids or costs. If it is ids, give --header-row "
                      "{}; if not, --header-row 0.",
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
    // An index in front of the ids, as a DataFrame has.
    const bool indexed =
        filled.size() > 2 && header[filled[0]].empty() && table_.text(0, filled[0]) == "0" &&
        (header[filled[1]].empty() || suggests_ids(header[filled[1]]) ||
         (!is_written_number(header[filled[1]]) && is_written_number(header[filled.back()]) &&
          place_role_of(reading_, table_, filled[1]).empty()));
    const std::size_t first = filled[indexed ? 1 : 0];
    const auto is_header = [&](std::string_view cell) {
      return std::ranges::find(header, cell) != header.end();
    };
    const bool square = table_.rows() < header.size() &&
                        std::ranges::all_of(sample_of(table_, first), is_header) &&
                        !is_written_number(header[first]);
    if (square || indexed || header[first].empty() || suggests_ids(header[first]) ||
        is_record_number(header[first]) || header[first].find_first_of("/\\") != none) {
      return first;
    }
    for (const std::size_t k : filled) {
      const auto cell_at = [&](std::size_t row) { return table_.text(row, k); };
      if (holds_text(k) && !is_missing(cell_at(0)) && !first_repeat(table_.rows(), cell_at))
        return k;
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
    if (customers_ != nullptr && customers_->knows(header)) return {};
    std::string_view role = place_role_of(reading_, table_, column);
    // Sites can be called X, Y and Z.
    const auto is_z = [](const std::string& other) { return lower_case(other) == "z"; };
    if (header.size() == 1 && std::ranges::any_of(table_.header(), is_z)) role = {};
    if (!role.empty()) return role;
    const std::string key = header_key(header);
    const bool blank = std::ranges::all_of(sample_of(table_, column), is_missing);
    if (header.empty() || key == "total" || key == "sum" || key == "index" ||
        is_record_number(header) || roles_of("places").front().claim(header) ||
        (holds_text(column) && !blank) || holds_codes(column)) {
      return "other";
    }
    const std::string_view like = related_role(header);
    if (like.empty() || like == "status" || reading_.is_left_blank(table_, like)) return {};
    throw InputError(fmt::format(
        "{0}: {1} may not hold the costs of a place. Give {3}--unused {2} to leave it out, or "
        "--column {4}= if it does hold costs.",
        table_.name(), table_.column_name(column), as_typed(header),
        suggested_role(header) == like
            ? fmt::format("--column {} if it is {}, ", as_typed(fmt::format("{}={}", like, header)),
                          like)
            : "",
        like));
  }

  /// Whether rows and columns are the same places, and not merely numbered alike.
  bool is_own_square(const Side& down, const Side& across) const {
    if (!are_same_ids(down.ids, across.ids)) return false;
    if (reading_.options().symmetric || !std::ranges::all_of(down.ids, is_whole_number))
      return true;
    std::unordered_map<std::string_view, std::size_t> columns;
    for (std::size_t k = 0; k < across.ids.size(); ++k) columns[across.ids[k]] = across.columns[k];
    for (std::size_t k = 0; k < down.ids.size(); ++k) {
      if (is_above_zero(table_.text(down.rows[k], columns.at(down.ids[k])))) return false;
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

  Reading& reading_;
  Table& table_;
  /// Null where the table stands alone.
  const Ids* customers_ = nullptr;
  WideLayout layout_;
  Side down_, across_{.across = true};
  /// Whether something suggests that the rows are sites, or customers.
  bool site_data_ = false;
  bool customer_data_ = false;
};

}  // namespace

WideLayout supply_places_from_wide(Reading& reading, Table& table) {
  return WideSplitter(reading, table).split();
}

void supply_sites_from_wide(Reading& reading, Table& table, const Ids& customers) {
  const std::vector<std::size_t> filled = filled_columns(reading, table);
  const auto is_across = [&](std::size_t k) { return customers.knows(table.header()[k]); };
  const auto is_down = [&](std::size_t k) {
    return (customers.knows(table.text(0, k)) || k == filled[0]) &&
           names_every_id(table, k, customers);
  };
  const auto down = std::ranges::find_if(filled, is_down);
  const auto across = static_cast<std::size_t>(std::ranges::count_if(filled, is_across));
  const std::string_view corner = table.header()[filled[0]];
  if (!table.has_header() || is_across(filled[0]) || is_written_number(corner) ||
      (down != filled.end() && is_across(*down)) || reading.peek(table, "cost")) {
    return;
  }
  const std::string_view role = place_role_of(reading, table, filled[0]);
  const bool names_rows = role.empty() || role == "name";
  if (down != filled.end() && across == 0) {
    WideSplitter(reading, table).split_off_sites(customers, *down, false);
  } else if (down == filled.end() && across == customers.size() && names_rows) {
    WideSplitter(reading, table).split_off_sites(customers, filled[0], true);
  }
}

}  // namespace withstand::io
