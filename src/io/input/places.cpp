#include "io/input/places.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "io/input/number_columns.hpp"
#include "io/table/number_reader.hpp"
#include "support/cancel.hpp"
#include "support/first_repeat.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

/// Degrees have fractions, and unlike a made-up square they lie away from the origin.
template <class Place>
bool look_like_degrees(const std::vector<Place>& places) {
  Point low{infinity, infinity};
  Point high;
  std::size_t fractions = 0;
  for (const Place& place : places) {
    const Point size{std::abs(place.location->x), std::abs(place.location->y)};
    low = {std::min(low.x, size.x), std::min(low.y, size.y)};
    high = {std::max(high.x, size.x), std::max(high.y, size.y)};
    fractions += size.x != std::floor(size.x) || size.y != std::floor(size.y) ? 1 : 0;
  }
  const bool in_range = std::max(high.x, high.y) <= 180 && std::min(high.x, high.y) <= 90;
  const bool away = (high.x > 1 && low.x > high.x / 4) || (high.y > 1 && low.y > high.y / 4);
  const bool west = std::ranges::all_of(places, [](const Place& p) { return p.location->x < 0; });
  return in_range && (away || west || high.x > 100) && 2 * fractions > places.size();
}

/// Reads one table as customers, as sites, or as both.
class PlaceReader {
 public:
  PlaceReader(Reading& reading, const std::string& table)
      : reading_(reading),
        options_(reading.options()),
        table_(reading.open(table)),
        numbers_(table_, reading.notes()) {
    require_room_for_places(table_.rows(), table_.name());
  }

  const Table& table() const { return table_; }

  template <class Place>
  std::vector<Place> identities() {
    const auto name = reading_.find(table_, "name");
    const auto id = id_column(name);
    std::vector<Place> places(table_.rows());
    const auto id_at = [&](std::size_t row) { return table_.text(row, *id); };
    const std::optional<Repeat> repeat = id ? first_repeat(table_.rows(), id_at) : std::nullopt;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      cancel_point(row);
      places[row].id = id ? std::string(table_.text(row, *id)) : std::to_string(row + 1);
      if (name) places[row].name = table_.text(row, *name);
      if (places[row].id.empty()) {
        table_.fail(row, *id, "the id is blank. Give every row one; delete a row of totals.");
      }
      if (repeat && repeat->later == row) {
        table_.fail(row, *id,
                    fmt::format("'{}' is the id of {} too. Give each row its own id.",
                                excerpt(places[row].id), table_.row_name(repeat->earlier)));
      }
    }
    return places;
  }

  template <class Place>
  Geometry locations(std::vector<Place>& places) {
    const auto has = [&](std::string_view role) { return reading_.peek(table_, role).has_value(); };
    const bool plane_named = reading_.is_named(table_, "x") || reading_.is_named(table_, "y");
    const bool sphere = !plane_named && (has("lat") || has("lon"));
    if (!sphere && !has("x") && !has("y")) return Geometry::none;
    const std::size_t x = reading_.require(table_, sphere ? "lon" : "x");
    const std::size_t y = reading_.require(table_, sphere ? "lat" : "y");
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      cancel_point(row);
      const double north = numbers_.read(row, y, sphere ? latitudes : plane_coordinates);
      places[row].location = {numbers_.read(row, x, sphere ? longitudes : plane_coordinates),
                              north};
    }
    if (!sphere && !plane_named && !options_.costs && !options_.links &&
        look_like_degrees(places)) {
      reading_.note(fmt::format(
          "{}: x and y look like degrees, but are taken as a plane. If they are degrees, give "
          "--column lon={} --column lat={}",
          table_.name(), table_.header()[x], table_.header()[y]));
    }
    return sphere ? Geometry::sphere : Geometry::plane;
  }

  void customer_columns(std::vector<Customer>& customers) {
    read_number_columns(reading_, table_, numbers_, customers);
  }

  void site_columns(std::vector<Site>& sites) {
    statuses(sites);
    require_limit_on_count(sites);
    read_number_columns(reading_, table_, numbers_, sites);
    check_hardened_costs(sites);
  }

 private:
  bool can_identify(std::size_t column) const {
    std::unordered_set<std::string_view> seen{""};
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      cancel_point(row);
      if (!seen.insert(table_.text(row, column)).second) return false;
    }
    return true;
  }

  std::optional<std::size_t> id_column(std::optional<std::size_t> name) {
    if (const auto id = reading_.find(table_, "id")) return id;
    const std::string key = name ? header_key(table_.header()[*name]) : "";
    const bool may_repeat = key == "city" || key == "town";
    if (name && (!may_repeat || can_identify(*name))) return name;
    // The row names of R or pandas, unless they merely count the rows.
    if (table_.header()[0].empty() && !parse_number(table_.text(0, 0)) && can_identify(0)) {
      reading_.note(fmt::format("{}: column 1 is taken for id", table_.name()));
      return 0;
    }
    if (name) {
      reading_.note(fmt::format("{}: {} has blanks or repeats, so the ids are the row numbers",
                                table_.name(), table_.column_name(*name)));
    }
    return std::nullopt;
  }

  void require_limit_on_count(const std::vector<Site>& sites) const {
    if (options_.fixed_cost || reading_.peek(table_, "fixed_cost") || options_.facilities ||
        options_.design_given ||
        std::ranges::count(sites, SiteStatus::candidate, &Site::status) == 0) {
      return;
    }
    throw InputError(fmt::format(
        "{} has no column 'fixed_cost', so nothing limits the number of sites; it has {}. Name "
        "it with --column fixed_cost=HEADER, or give --fixed-cost F or --facilities N.",
        table_.name(), table_.listed_header()));
  }

  void statuses(std::vector<Site>& sites) {
    const auto found = reading_.find(table_, "status");
    for (std::size_t row = 0; found && row < table_.rows(); ++row) {
      const std::string status = lower_case(table_.text(row, *found));
      if (status == "open") {
        sites[row].status = SiteStatus::open;
      } else if (status == "closed") {
        sites[row].status = SiteStatus::closed;
      } else if (!status.empty() && status != "candidate") {
        table_.fail(row, *found,
                    fmt::format("'{}' is no status. Use open, closed or candidate; or leave the "
                                "column out with --column status=",
                                excerpt(table_.text(row, *found))));
      }
    }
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
  const Table table_;
  NumberReader numbers_;
};

}  // namespace

Geometry read_places(Reading& reading, Problem& problem) {
  const InputOptions& options = reading.options();
  PlaceReader places(reading, "places");
  problem.customers = places.identities<Customer>();
  problem.geometry = places.locations(problem.customers);
  places.customer_columns(problem.customers);

  std::optional<PlaceReader> own;
  if (options.sites) own.emplace(reading, "sites");
  PlaceReader& sites = own ? *own : places;
  problem.sites = sites.identities<Site>();
  const Geometry geometry = sites.locations(problem.sites);
  if (!options.costs && !options.links) {
    if (problem.geometry == Geometry::none || geometry == Geometry::none) {
      const Table& lacking = (problem.geometry == Geometry::none ? places : sites).table();
      throw InputError(
          fmt::format("{} has no coordinates; it has {}. Add lat and lon, or x and y; name them "
                      "with --column; or give "
                      "--costs or --links.",
                      lacking.name(), lacking.listed_header()));
    }
    if (geometry != problem.geometry) {
      throw InputError(fmt::format("{} and {} mix lat and lon with x and y. Use one kind in both.",
                                   places.table().name(), sites.table().name()));
    }
  }
  if (geometry != problem.geometry) problem.geometry = Geometry::none;
  sites.site_columns(problem.sites);
  return geometry;
}

}  // namespace withstand::io
