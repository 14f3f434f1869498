#include "io/input/places.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <type_traits>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "io/input/id_column.hpp"
#include "io/input/incomplete_rows.hpp"
#include "io/input/number_columns.hpp"
#include "io/input/site_rules.hpp"
#include "io/input/statuses.hpp"
#include "problem/goal.hpp"
#include "support/cancel.hpp"
#include "support/first_repeat.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

/// Reads one table as customers, as sites, or as both.
class PlaceReader {
 public:
  PlaceReader(Reading& reading, const std::string& table)
      : reading_(reading), options_(reading.options()), table_(reading.open(table)) {
    require_room_for_places(table_.rows(), table_.name());
    counting_gaps([&] { settle_rows_and_ids(); });
    numbers_.emplace(table_, reading.notes());
  }

  const Table& table() const { return table_; }
  const LeftOut& left_out() const { return left_out_; }

  template <class Place>
  std::vector<Place> identities() const {
    std::vector<Place> places(table_.rows());
    auto skipped = left_out_.rows.begin();
    for (std::size_t row = 0, number = 0; row < table_.rows(); ++row, ++number) {
      cancel_point(row);
      for (; skipped != left_out_.rows.end() && *skipped == number; ++skipped) ++number;
      places[row].id = id_ ? std::string(table_.text(row, *id_)) : std::to_string(number + 1);
      if (name_) places[row].name = table_.text(row, *name_);
    }
    return places;
  }

  Locations locations() {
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
      if (!columns->wkt && table_.cells().metadata.polygons == 0) throw;
      return without_map(error.what());
    }
  }

  void customer_columns(std::vector<Customer>& customers) {
    counting_gaps([&] { read_number_columns(reading_, table_, *numbers_, customers); });
  }

  void site_columns(std::vector<Site>& sites) {
    read_statuses(reading_, table_, sites);
    require_limit_on_count(sites);
    counting_gaps([&] { read_number_columns(reading_, table_, *numbers_, sites); });
    check_hardened_costs(sites);
  }

  [[noreturn]] void refuse_for_want_of_coordinates() const {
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

 private:
  bool needs_coordinates() const { return !options_.costs && !options_.links; }

  std::vector<std::size_t> needed_columns() {
    std::vector<std::size_t> needed;
    const auto add = [&](const std::vector<std::size_t>& more) {
      needed.insert(needed.end(), more.begin(), more.end());
    };
    if (const auto pair =
            needs_coordinates() ? coordinate_columns(reading_, table_) : std::nullopt) {
      add({pair->y, pair->x});
    }
    if (table_.kind() == "places") add(needed_number_columns<Customer>(reading_, table_));
    if (table_.kind() == "sites" || !options_.sites)
      add(needed_number_columns<Site>(reading_, table_));
    return needed;
  }

  /// Most tables are complete, so the rows that are not are counted only once there is a fault.
  template <class Step>
  std::invoke_result_t<Step> counting_gaps(Step step) {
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

  void settle_rows_and_ids() {
    const std::vector<std::size_t> needed =
        options_.skip_incomplete ? needed_columns() : std::vector<std::size_t>();
    if (options_.skip_incomplete) left_out_.rows = incomplete_rows(table_, needed);
    std::optional<Table> whole;
    if (!left_out_.rows.empty()) {
      whole = std::exchange(table_, without_incomplete(reading_, table_, left_out_.rows, needed));
    }
    name_ = reading_.find(table_, "name");
    id_ = choose_id_column(reading_, table_, name_, left_out_.rows);
    for (const std::size_t row : left_out_.rows) {
      left_out_.ids.insert(id_ ? std::string(whole->text(row, *id_)) : std::to_string(row + 1));
    }
    left_out_.ids.erase("");
    if (id_) check_ids(*id_);
  }

  void check_ids(std::size_t column) const {
    const auto id_at = [&](std::size_t row) { return table_.text(row, column); };
    const std::optional<Repeat> repeat = first_repeat(table_.rows(), id_at);
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      if (id_at(row).empty()) {
        table_.fail(row, column, "the id is blank. Give every row one; delete a row of totals.");
      }
      if (repeat && repeat->later == row) {
        table_.fail(row, column,
                    fmt::format("'{}' is the id of {} too. Give each row its own id{}.",
                                excerpt(id_at(row)), table_.row_name(repeat->earlier),
                                needs_coordinates() ? ", or number them with --column id=" : ""));
      }
    }
  }

  void require_limit_on_count(const std::vector<Site>& sites) const {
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

  void check_hardened_costs(const std::vector<Site>& sites) const {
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

  Reading& reading_;
  const InputOptions& options_;
  Table table_;
  LeftOut left_out_;
  std::optional<std::size_t> id_, name_;
  std::optional<NumberReader> numbers_;
};

template <class Place>
void locate(std::vector<Place>& places, const Locations& found) {
  for (std::size_t k = 0; k < found.points.size(); ++k) places[k].location = found.points[k];
}

}  // namespace

WorkingSystem read_places(Reading& reading, Problem& problem) {
  const InputOptions& options = reading.options();
  PlaceReader places(reading, "places");
  problem.customers = places.identities<Customer>();
  Locations homes = places.locations();
  std::optional<PlaceReader> own;
  if (options.sites) own.emplace(reading, "sites");
  PlaceReader& sites = own ? *own : places;
  problem.sites = sites.identities<Site>();
  Locations plots = own ? sites.locations() : Locations();
  reading.left_out("customer") = places.left_out();
  reading.left_out("site") = sites.left_out();

  std::vector<Locations*> located{&homes, &plots};
  std::erase_if(located, [](const Locations* table) { return table->geometry == Geometry::none; });
  const WorkingSystem system(located, options, reading.notes());
  for (Locations* table : located) system.admit(*table, reading.notes());
  const Locations& of_sites = own ? plots : homes;
  locate(problem.customers, homes);
  locate(problem.sites, of_sites);
  problem.geometry = homes.geometry == of_sites.geometry ? homes.geometry : Geometry::none;
  problem.crs = system.crs();
  if (problem.geometry == Geometry::none && !options.costs && !options.links) {
    if (homes.geometry == Geometry::none) places.refuse_for_want_of_coordinates();
    if (of_sites.geometry == Geometry::none) sites.refuse_for_want_of_coordinates();
    throw InputError(fmt::format(
        "{} and {} mix lat and lon with x and y. Use one kind in both, or name the system of x and "
        "y with --crs.",
        places.table().name(), sites.table().name()));
  }
  read_site_rules(reading, sites.table(), problem);
  places.customer_columns(problem.customers);
  sites.site_columns(problem.sites);
  return of_sites.geometry == system.geometry() ? system : WorkingSystem(of_sites.geometry, "");
}

}  // namespace withstand::io
