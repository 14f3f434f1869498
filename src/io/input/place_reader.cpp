#include "io/input/place_reader.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "io/input/ids/id_column.hpp"
#include "io/input/ids/repeated_ids.hpp"
#include "io/input/incomplete_rows.hpp"
#include "io/input/number_columns.hpp"
#include "io/input/statuses.hpp"
#include "problem/goal.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {

/// Most tables are complete, so the rows that are not are counted only once there is a fault.
template <class Step>
std::invoke_result_t<Step> PlaceReader::counting_gaps(Step step) {
  try {
    return step();
  } catch (const InputError&) {
    if (options_.skip_incomplete) throw;
    const std::vector<std::size_t> needed = needed_columns();
    const std::vector<std::size_t> rows = incomplete_rows(table_, needed);
    if (!rows.empty()) without_incomplete(reading_, table_, rows, needed);
    throw;
  }
}

PlaceReader::PlaceReader(Reading& reading, const std::string& table, std::size_t rows_above)
    : reading_(reading),
      options_(reading.options()),
      table_(reading.open(table)),
      rows_above_(rows_above) {
  require_room_for_places(table_.rows(), table_.name());
  counting_gaps([&] { settle_rows_and_ids(); });
  numbers_.emplace(table_, reading.notes());
}

template <class Place>
std::vector<Place> PlaceReader::identities() const {
  std::vector<Place> places(table_.rows());
  auto skipped = left_out_.rows.begin();
  for (std::size_t row = 0, number = 0; row < table_.rows(); ++row, ++number) {
    cancel_point(row);
    for (; skipped != left_out_.rows.end() && *skipped == number; ++skipped) ++number;
    places[row].id = id_ ? std::string(table_.text(row, *id_)) : id_by_number(number);
    if (name_) places[row].name = table_.text(row, *name_);
  }
  return places;
}

template std::vector<Customer> PlaceReader::identities() const;
template std::vector<Site> PlaceReader::identities() const;

Locations PlaceReader::locations() {
  const auto columns = coordinate_columns(reading_, table_);
  if (!columns) return {};
  std::vector<std::size_t> rows(table_.rows());
  std::iota(rows.begin(), rows.end(), 0);
  if (needs_coordinates() || options_.hazards) {
    return counting_gaps(
        [&] { return read_locations(reading_, table_, *numbers_, *columns, rows); });
  }
  // They are only for the map, which is no reason to refuse a table or to skip a row.
  const auto without_map = [&](std::string_view cause) {
    reading_.note(fmt::format("there is no map: {}", cause));
    for (const char* role : {"lon", "lat", "x", "y", "geometry"})
      reading_.log().set_aside(table_, role);
    return Locations();
  };
  if (const auto lacking = incomplete_rows(table_, std::array{columns->x, columns->y});
      !lacking.empty()) {
    return without_map(fmt::format("{} has {} without coordinates, from {}", table_.name(),
                                   counted(lacking.size(), "row"), table_.row_name(lacking[0])));
  }
  try {
    return read_locations(reading_, table_, *numbers_, *columns, rows);
  } catch (const InputError& error) {
    if (columns->x != columns->y && table_.cells().metadata.polygons == 0) throw;
    return without_map(error.what());
  }
}

void PlaceReader::customer_columns(std::vector<Customer>& customers) {
  counting_gaps([&] { read_number_columns(reading_, table_, *numbers_, customers); });
  for (std::size_t k = 0; k < added_demands_.size(); ++k) customers[k].demand = added_demands_[k];
}

void PlaceReader::site_columns(std::vector<Site>& sites) {
  read_statuses(reading_, table_, sites);
  require_limit_on_count(sites);
  counting_gaps([&] { read_number_columns(reading_, table_, *numbers_, sites); });
  check_hardened_costs(sites);
}

void PlaceReader::refuse_for_want_of_coordinates() const {
  const Metadata& metadata = table_.cells().metadata;
  if (!metadata.geometry_fault.empty()) {
    throw InputError(fmt::format("{}, {}. Give points or polygons, or --costs or --links.",
                                 table_.name(), metadata.geometry_fault));
  }
  throw InputError(fmt::format(
      "{} has no coordinates; it has {}. {}Add lat and lon, or x and y; name them with --column; "
      "or give --costs or --links.",
      table_.name(), table_.listed_header(),
      lower_case(table_.name()).ends_with(".dbf") ? "A shapefile has them in its .shp. " : ""));
}

std::vector<std::size_t> PlaceReader::needed_columns() {
  std::vector<std::size_t> needed;
  const auto add = [&](const std::vector<std::size_t>& more) {
    needed.insert(needed.end(), more.begin(), more.end());
  };
  if (const auto pair = needs_coordinates() ? coordinate_columns(reading_, table_) : std::nullopt) {
    add({pair->y, pair->x});
  }
  if (table_.kind() == "places") add(needed_number_columns<Customer>(reading_, table_));
  if (table_.kind() == "sites" || !options_.sites)
    add(needed_number_columns<Site>(reading_, table_));
  return needed;
}

void PlaceReader::settle_rows_and_ids() {
  const std::vector<std::size_t> needed =
      options_.skip_incomplete ? needed_columns() : std::vector<std::size_t>();
  if (options_.skip_incomplete) left_out_.rows = incomplete_rows(table_, needed);
  std::optional<Table> whole;
  if (!left_out_.rows.empty()) {
    whole = std::exchange(table_, without_incomplete(reading_, table_, left_out_.rows, needed));
  }
  name_ = reading_.find(table_, "name");
  const bool adding_up = options_.add_up && table_.kind() == "places";
  id_ = adding_up ? id_to_add_up_by() : choose_id_column(reading_, table_, name_, left_out_.rows);
  for (const std::size_t row : left_out_.rows) {
    left_out_.ids.insert(id_ ? std::string(whole->text(row, *id_)) : id_by_number(row));
  }
  left_out_.ids.erase("");
  if (adding_up) add_up_rows();
  if (id_) check_ids(reading_, table_, *id_);
}

std::size_t PlaceReader::id_to_add_up_by() {
  const bool by_name = name_ && !reading_.peek(table_, "id");
  if (by_name) reading_.log().use(table_, "id", *name_);
  const std::size_t column = by_name ? *name_ : reading_.require(table_, "id");
  reading_.log().of(table_.key()).ids = table_.column_name(column);
  return column;
}

void PlaceReader::add_up_rows() {
  std::vector<std::size_t> alike = needed_columns();
  if (const auto status = options_.sites ? std::nullopt : reading_.peek(table_, "status")) {
    alike.push_back(*status);
  }
  AddedUp added = add_up(reading_, table_, *id_, alike);
  table_ = std::move(added.table);
  added_demands_ = std::move(added.demands);
  left_out_.rows.clear();  // a row is no longer a customer
}

void PlaceReader::require_limit_on_count(const std::vector<Site>& sites) const {
  // check_question() sees to the other goals, and to a budget.
  if (!goal_of(options_).counts_money || options_.budget || options_.fixed_cost ||
      reading_.peek(table_, "fixed_cost") || options_.facilities || options_.max_facilities ||
      options_.design_given ||
      std::ranges::count(sites, SiteStatus::candidate, &Site::status) == 0) {
    return;
  }
  if (options_.rules || options_.one_per) {
    reading_.note(fmt::format(
        "{} has no column 'fixed_cost', so sites cost nothing, and only --{} limits their number",
        table_.name(), options_.rules ? "rules" : "one-per"));
    return;
  }
  throw InputError(fmt::format(
      "{} has no column 'fixed_cost', so nothing limits the number of sites; it has {}. Name "
      "it with --column fixed_cost=HEADER, or give --fixed-cost F or --facilities N.",
      table_.name(), table_.listed_header()));
}

void PlaceReader::check_hardened_costs(const std::vector<Site>& sites) const {
  for (std::size_t row = 0; row < table_.rows(); ++row) {
    cancel_point(row);
    const double ordinary = sites[row].fixed_cost;
    const double hardened = sites[row].hardened_cost.value_or(infinity);
    if (hardened >= ordinary) continue;
    const std::string complaint = fmt::format(
        "{} is below the fixed_cost of {}. Give the whole cost of a hardened site, not the "
        "extra.",
        hardened, ordinary);
    if (options_.hardened_cost) throw InputError("--hardened-cost " + complaint);
    table_.fail(row, *reading_.peek(table_, "hardened_cost"), complaint);
  }
}

}  // namespace withstand::io
