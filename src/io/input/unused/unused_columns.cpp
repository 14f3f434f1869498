#include <algorithm>
#include <array>
#include <set>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/parse_number.hpp"
#include "io/input/unused/leftover.hpp"
#include "io/table/lookalikes.hpp"
#include "io/table/tables.hpp"
#include "models/registry.hpp"
#include "problem/columns.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

const NumberColumn* number_column(std::string_view role) {
  const auto found = std::ranges::find(number_columns(), role, &NumberColumn::name);
  return found == number_columns().end() ? nullptr : &*found;
}

bool is_part_of_costs(const TableAccount& table) { return table.format.starts_with("part of"); }

/// Judges one column that has no role.
class UnusedColumn {
 public:
  UnusedColumn(Reading& reading, const TableAccount& table, const ColumnAccount& column)
      : options_(reading.options()),
        log_(reading.log()),
        table_(table),
        column_(column),
        kind_(find_table(table.table)->name),
        role_(column.looks_like.empty() ? role_suggested() : column.looks_like) {}

  const std::string& role() const { return role_; }

  bool needs_note() const {
    if (column_.left_out || log_.is_excused(table_, column_) ||
        lower_case(column_.header).ends_with("(optional)") || is_left_blank() || is_superseded() ||
        is_told_under_another_table()) {
      return false;
    }
    // A status may be in words, and numbers may be written in a way that is not known.
    return !column_.holds.empty() || is_wanted() || role_ == "one-way" || rivals_a_counter();
  }

  std::string doubt() const {
    const std::string_view concern = this->concern();
    if (concern.empty() && !is_wanted() && !is_rival() && role_ != "one-way") return "";
    const std::string remedy = this->remedy();
    const bool is_own_name = column_.header == role_ && remedy.starts_with("see");
    const bool by_role = concern.empty() || !(remedy.empty() || is_own_name);
    return fmt::format("{}: column '{}' is not used, but looks like {}{}{}", table_.source,
                       excerpt(column_.header), by_role ? role_ : concern,
                       remedy.empty() ? "" : "; ", remedy);
  }

 private:
  std::string role_suggested() const {
    const std::string& header = column_.header;
    for (const Role& role : roles_of(kind_)) {
      if (role.claim(header)) return std::string(role.name);
    }
    if (kind_ == "links" &&
        (header_key(header) == "oneway" || has_word(header, "direction directed")))
      return "one-way";
    if (kind_ == "links" || kind_.ends_with("costs")) {
      // There "entry cost" is no site's, and "hours" may be what the user means.
      if (has_word(header, "km miles minutes hours distance time duration") ||
          (has_word(header, "unit transport freight") && has_word(header, "cost"))) {
        return "cost";
      }
      if (kind_ == "links" ||
          (related_role(header) == "fixed_cost" && !has_word(header, "fixed opening")))
        return "";
    }
    if (kind_ == "sources" && has_word(header, "cost costs price") &&
        !has_word(header, "fixed opening annual yearly"))
      return "unit_cost";
    return kind_ == "rules" ? "" : std::string(suggested_role(header));
  }

  std::string_view concern() const {
    if (role_ == "cost") return "a cost";
    if (const std::string_view named = concern_of(column_.header); !named.empty()) return named;
    const auto is_money = [](const std::string& cell) {
      const WrittenNumber number = parse_written(cell);
      return !number.currency.empty() && (number.with_point || number.with_comma);
    };
    if (std::ranges::any_of(column_.samples, is_money)) return "a cost";
    const bool lasts = has_word(column_.header, "duration days weeks hours lasts");
    if (kind_ == "hazards" && (lasts || !related_role(column_.header).empty())) return "a risk";
    return kind_ == "rules" && column_.holds == "numbers" ? "a limit" : "";
  }

  /// --column ROLE= has said that no column plays it.
  bool is_left_blank() const {
    return std::ranges::any_of(std::array{role_, table_.table + "." + role_}, [&](const auto& key) {
      return options_.columns.contains(key) && options_.columns.at(key).empty();
    });
  }

  /// Places that could serve as the sites, where other sites are given with that very column.
  bool is_superseded() const {
    const auto has_it = [&](const TableAccount& other) {
      return other.table == "sites" &&
             (std::ranges::any_of(other.columns,
                                  [&](const ColumnAccount& its) {
                                    return plays(its, role_) || its.looks_like == role_;
                                  }) ||
              std::ranges::any_of(other.defaults, [&](const DefaultAccount& stand_in) {
                return stand_in.role == role_ && stand_in.given;
              }));
    };
    const NumberColumn* number = number_column(role_);
    return kind_ == "places" && number != nullptr && number->site.exists() &&
           header_key(column_.header) == header_key(role_) &&
           std::ranges::any_of(log_.account.tables, has_it);
  }

  /// One file may be several tables. The costs of a wide one are not among its columns.
  bool is_told_under_another_table() const {
    return std::ranges::any_of(log_.account.tables, [&](const TableAccount& other) {
      if (&other == &table_ || other.source != table_.source || is_part_of_costs(other) ||
          is_part_of_costs(table_)) {
        return false;
      }
      const auto same =
          std::ranges::find(other.columns, column_.position, &ColumnAccount::position);
      return same == other.columns.end() || !same->roles.empty() || same->left_out ||
             log_.is_excused(other, *same) || &other < &table_;
    });
  }

  /// Whether nothing else gives its role.
  bool is_wanted() const {
    if (kind_ == "sources") return lacks(table_, role_);
    const auto lacks_it = [&](const TableAccount& other) {
      return other.table != "sources" && lacks(other, role_);
    };
    return std::ranges::any_of(log_.account.tables, lacks_it) ||
           (role_ == "capacity" && !log_.is_filled(role_));
  }

  /// "demand 2030" beside "demand".
  bool is_rival() const {
    if (column_playing(table_, role_) == nullptr) return false;
    return role_ == "cost" || rivals_a_counter() ||
           (number_column(role_) != nullptr &&
            header_key(column_.header).find(header_key(role_)) != none);
  }

  bool rivals_a_counter() const {
    using Samples = std::vector<std::string>;
    const ColumnAccount* in_use = role_ == "id" ? column_playing(table_, role_) : nullptr;
    return in_use != nullptr && in_use->samples != column_.samples && column_.header != "id" &&
           (in_use->samples == Samples{"0", "1", "2"} || in_use->samples == Samples{"1", "2", "3"});
  }

  /// The table in which this question reads the role. Blank if it is this one.
  std::string_view other_home(const NumberColumn* number) const {
    if (role_ == "cost" || role_ == "id" || role_ == "distance" ||
        (kind_ == "hazards" && role_ == "failure_prob") ||
        (kind_ == "sources" && std::ranges::count(roles_of(kind_), role_, &Role::name) > 0))
      return {};
    if (number != nullptr && number->link.exists() && kind_ == "links") return {};
    const bool of_customers =
        role_ == "product" || (number != nullptr && number->customer.exists());
    const std::string_view home = of_customers || !options_.sites ? "places" : "sites";
    return home == kind_ ? "" : home;
  }

  /// Whether the first cells could play the role.
  bool fits(const NumberColumn& number) const {
    return column_.holds == "numbers" &&
           std::ranges::all_of(column_.samples, [&](const std::string& cell) {
             const WrittenNumber read = parse_written(cell, column_.header.find('%') != none);
             const std::optional<double> value =
                 read.with_point ? read.with_point : read.with_comma;
             return !value || number.range.holds(*value);
           });
  }

  std::string remedy() const {
    if (role_ == "one-way") return "links are two-way, or with --directed all one-way";
    if (role_.empty() || (kind_ == "hazards" && role_ != "failure_prob")) return "";
    const NumberColumn* number = number_column(role_);
    if (const std::string_view home = other_home(number); !home.empty()) {
      return fmt::format("it counts only in the table of {}", home);
    }
    std::string model;
    if (number != nullptr && kind_ != "hazards" && kind_ != "sources") {
      if (!fits(*number) || options_.*number->flag) return "";
      const std::optional<Feature> feature = kind_ == "links"            ? number->link.feature
                                             : number->customer.exists() ? number->customer.feature
                                                                         : number->site.feature;
      if (!definition_of(options_.model).features.covers(feature)) {
        model = "--model " + models_with(*feature);
      }
    }
    const bool is_known = std::ranges::any_of(roles_of(kind_), [&](const Role& role) {
      return role.name == role_ && role.claim(column_.header);
    });
    if (!model.empty() && is_known) return "see " + model;
    // In the place of the column in use, a rent would drop the rest of the fixed cost.
    if (column_playing(table_, role_) != nullptr && !is_rival()) return "";
    const ColumnAccount* cost =
        role_ == "cost" && options_.reach ? column_playing(table_, role_) : nullptr;
    const std::string reach =
        cost == nullptr ? "" : fmt::format("--reach falls on '{}'; ", excerpt(cost->header));
    return fmt::format("{}see {}{}--column {}", reach, model, model.empty() ? "" : " and ",
                       as_typed(role_ + "=" + column_.header));
  }

  const InputOptions& options_;
  const ReadingLog& log_;
  const TableAccount& table_;
  const ColumnAccount& column_;
  std::string_view kind_;
  std::string role_;
};

Leftover leftover_of(const TableAccount& table, const ColumnAccount& column, std::string doubt) {
  if (!column.header.empty()) {
    return {table.source, fmt::format("'{}'", excerpt(column.header)), column.header,
            std::move(doubt)};
  }
  return {table.source, fmt::format("column {}", column.position),
          fmt::format("{}.#{}", table.table, column.position), std::move(doubt)};
}

/// Two defaults are so seldom meant that any unexplained column of numbers casts doubt on them.
void caution_about_defaults(Reading& reading, const TableAccount& table,
                            const std::set<std::string>& suggested) {
  for (const auto& [role, meaning, given] : table.defaults) {
    if (given || !is_among(role, "demand build_cost") ||
        !(suggested.contains(role) || suggested.contains("")))
      continue;
    reading.caution(fmt::format("{0} has no column '{1}', so {2}; see --column {1}=HEADER",
                                table.source, role, meaning));
  }
}

}  // namespace

std::vector<Leftover> unused_columns(Reading& reading) {
  std::vector<Leftover> leftovers;
  for (TableAccount& table : reading.log().account.tables) {
    // The roles that its numbers suggest, where a blank is any.
    std::set<std::string> suggested;
    for (ColumnAccount& column : table.columns) {
      if (!column.roles.empty()) continue;
      const UnusedColumn unused(reading, table, column);
      const bool named = unused.needs_note();
      if (named) leftovers.push_back(leftover_of(table, column, unused.doubt()));
      column.looks_like = unused.role();
      if (named && column.holds == "numbers" &&
          (!column.looks_like.empty() || leftovers.back().doubt.empty())) {
        suggested.insert(column.looks_like);
      }
    }
    caution_about_defaults(reading, table, suggested);
  }
  return leftovers;
}

}  // namespace withstand::io
