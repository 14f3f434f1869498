#include "io/table/reading_log.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/table/lookalikes.hpp"
#include "io/table/tables.hpp"
#include "models/registry.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

template <class Names>
bool holds_name(const Names& names, std::string_view name) {
  return std::ranges::find(names, name) != names.end();
}

std::string role_suggested_in(const TableAccount& table, const std::string& header) {
  const bool of_places = table.table == "places" || table.table == "sites";
  for (const Role& role : roles_of(table.table)) {
    if (role.claim(header)) return std::string(role.name);
  }
  if (table.table == "links") {
    return header_key(header) == "oneway" || has_word(header, "direction directed") ? "one-way"
                                                                                    : "";
  }
  const std::string_view role = suggested_role(header);
  // Among costs, "entry cost" is no site's.
  if (of_places) return std::string(role);
  return table.table == "costs" && (role != "fixed_cost" || has_word(header, "fixed opening"))
             ? std::string(role)
             : "";
}

std::string remedy_for(const TableAccount& table, const std::string& role,
                       const std::string& header, bool has_sites) {
  if (role == "one-way") return "links are two-way, or with --directed all one-way";
  if (table.table == "links" && role != "cost") {
    return fmt::format("it is for --model {}", models_with(Feature::link_design));
  }
  const bool of_customers = role == "demand" || role == "penalty";
  const std::string home = of_customers || !has_sites ? "places" : "sites";
  if (table.table != home && role != "cost" && role != "id") {
    return fmt::format("it counts only in the table of {}", home);
  }
  const std::string given = fmt::format("{}={}", role, header);
  const bool plain = given.find_first_of(" ()$&;*?#<>|") == none;
  return fmt::format("see {}--column {}", role == "capacity" ? "--model and " : "",
                     plain ? given : "'" + given + "'");
}

}  // namespace

TableAccount& ReadingLog::of(std::string_view table) {
  const auto found = std::ranges::find(account.tables, table, &TableAccount::table);
  if (found != account.tables.end()) return *found;
  const auto is_later = [&](const TableAccount& other) {
    return find_table(other.table) > find_table(table);
  };
  return *account.tables.insert(std::ranges::find_if(account.tables, is_later),
                                {.table = std::string(table)});
}

void ReadingLog::enter(const Table& table) {
  constexpr std::size_t samples = 3;
  TableAccount& entry = of(table.kind());
  entry.source = table.name();
  entry.rows = table.rows();
  entry.skipped = table.skipped();
  entry.roles.clear();
  for (const Role& role : roles_of(table.kind())) entry.roles.emplace_back(role.name);
  entry.columns.clear();
  for (std::size_t k = 0; k < table.header().size(); ++k) {
    ColumnAccount column{.position = k + 1, .header = table.header()[k]};
    bool empty = column.header.empty();
    for (std::size_t row = 0; row < table.rows() && (empty || row < samples); ++row) {
      if (row < samples) column.samples.push_back(excerpt(table.text(row, k)));
      empty = empty && table.text(row, k).empty();
    }
    if (!empty) entry.columns.push_back(std::move(column));
  }
}

void ReadingLog::use(const Table& table, std::string_view role, std::size_t column) {
  for (ColumnAccount& entry : of(table.kind()).columns) {
    if (entry.position == column + 1 && !holds_name(entry.roles, role))
      entry.roles.emplace_back(role);
  }
}

void ReadingLog::set_aside(const Table& table, std::string_view role) {
  for (ColumnAccount& entry : of(table.kind()).columns) {
    if (std::erase(entry.roles, role) == 0) continue;
    entry.looks_like = role;
    mention(table, role, entry.position - 1);
  }
}

void ReadingLog::stand_in(const Table& table, std::string_view role, std::string meaning,
                          bool given) {
  of(table.kind()).defaults.push_back({std::string(role), std::move(meaning), given});
}

void ReadingLog::mention(const Table& table, std::string_view role, std::size_t column) {
  mentioned_.emplace(table.kind(), role, column + 1);
}

bool ReadingLog::is_used(const Table& table, std::size_t column) {
  const std::vector<ColumnAccount>& columns = of(table.kind()).columns;
  const auto found = std::ranges::lower_bound(columns, column + 1, {}, &ColumnAccount::position);
  return found != columns.end() && found->position == column + 1 && !found->roles.empty();
}

bool ReadingLog::lacks(std::string_view role) const {
  return std::ranges::any_of(account.tables, [&](const TableAccount& table) {
    return std::ranges::any_of(table.defaults, [&](const DefaultAccount& stand_in) {
      return stand_in.role == role && !stand_in.given;
    });
  });
}

bool ReadingLog::is_filled(std::string_view role) const {
  return std::ranges::any_of(account.tables, [&](const TableAccount& table) {
    return std::ranges::count(table.defaults, role, &DefaultAccount::role) > 0 ||
           std::ranges::any_of(table.columns,
                               [&](auto& one) { return holds_name(one.roles, role); });
  });
}

bool ReadingLog::could_surprise(const TableAccount& table, const ColumnAccount& column) const {
  const std::string& role = column.looks_like;
  if (mentioned_.contains({table.table, role, column.position})) return false;
  if (role == "one-way" || lacks(role) || (role == "capacity" && !is_filled(role))) return true;
  if (table.table == "links" && role == "build_cost" && !is_filled(role)) return true;
  // A rival of the column in use: "time" beside "distance", "demand 2030" beside "demand".
  const auto in_use = std::ranges::find_if(
      table.columns, [&](const ColumnAccount& other) { return holds_name(other.roles, role); });
  if (in_use == table.columns.end()) return false;
  if (role == "id") {  // a counter beside the real ids
    using Texts = std::vector<std::string>;
    return in_use->samples != column.samples && column.header != "id" &&
           (in_use->samples == Texts{"0", "1", "2"} || in_use->samples == Texts{"1", "2", "3"});
  }
  if (role == "cost") return header_key(in_use->header) != role;
  return !suggested_role(role).empty() && header_key(column.header).find(header_key(role)) != none;
}

void ReadingLog::note_unused_columns(
    const std::function<bool(const std::string&, const std::string&)>& is_named,
    const NoteHandler& note) {
  const bool has_sites = std::ranges::count(account.tables, "sites", &TableAccount::table) > 0;
  for (TableAccount& table : account.tables) {
    std::map<std::string, std::vector<std::string>> by_role;
    for (ColumnAccount& column : table.columns) {
      if (!column.roles.empty()) continue;
      if (column.looks_like.empty()) column.looks_like = role_suggested_in(table, column.header);
      if (column.looks_like.empty() || is_named(table.table, column.looks_like)) continue;
      if (could_surprise(table, column))
        by_role[column.looks_like].push_back(excerpt(column.header));
    }
    for (const auto& [role, headers] : by_role) {
      note(fmt::format(
          "{}: column '{}'{} is not used, but looks like {}; {}", table.source, headers[0],
          headers.size() > 1 ? fmt::format(" (like {})", listed(std::span(headers).subspan(1), 3))
                             : "",
          role, remedy_for(table, role, headers[0], has_sites)));
    }
  }
}

}  // namespace withstand::io
