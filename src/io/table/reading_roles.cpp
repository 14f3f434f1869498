// The half of Reading that gives columns their roles.

#include <algorithm>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/parse_number.hpp"
#include "io/table/reading.hpp"
#include "io/table/tables.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

using Claim = std::optional<std::size_t>;

/// The column with the lowest claim. Two that share it are an error.
template <class ClaimOf>
std::optional<std::size_t> best_column(const Table& table, std::string_view role,
                                       ClaimOf claim_of) {
  std::vector<std::pair<std::size_t, std::size_t>> claims;  // with their columns
  for (std::size_t column = 0; column < table.header().size(); ++column) {
    if (table.header()[column].empty()) continue;
    if (const Claim claim = claim_of(column)) claims.emplace_back(*claim, column);
  }
  if (claims.empty()) return std::nullopt;
  std::ranges::sort(claims);
  const std::size_t best = claims[0].second;
  if (claims.size() == 1 || claims[0].first < claims[1].first) return best;
  const std::size_t rival = claims[1].second;
  const std::string& first = table.header()[best];
  const std::string& second = table.header()[rival];
  throw InputError(fmt::format(
      "{}: columns {} ('{}') and {} ('{}') could both be {}. {}", table.name(), best + 1,
      excerpt(first), rival + 1, excerpt(second), role,
      first == second ? fmt::format("Rename one, or choose with --column {}=#{}.", role, best + 1)
                      : fmt::format("Choose with --column {}=HEADER.", role)));
}

Claim likeness(const std::string& header, const std::string& asked) {
  if (header == unpadded(asked)) return 0;
  if (lower_case(header) == lower_case(unpadded(asked))) return 1;
  const bool whole = asked.find_first_of("([") == std::string::npos && !header_key(asked).empty();
  return whole && header_key(header) == header_key(asked) ? Claim(2) : Claim();
}

/// "#3", unless that is a header.
bool is_position(const Table& table, const std::string& asked) {
  return asked.starts_with('#') && is_whole_number(asked.substr(1)) &&
         std::ranges::count(table.header(), asked) == 0;
}

}  // namespace

std::optional<std::size_t> column_called(const Table& table, std::string_view role,
                                         const std::string& asked) {
  if (is_position(table, asked)) {
    const double position = parse_number(asked.substr(1)).value_or(0);
    if (position < 1 || position > table.header().size()) return std::nullopt;
    return static_cast<std::size_t>(position) - 1;
  }
  return best_column(table, role,
                     [&](std::size_t column) { return likeness(table.header()[column], asked); });
}

void Reading::leave_out_unused(Table& table) {
  const auto is_sheet = [&](const std::string& name) {
    return std::ranges::any_of(
        books_, [&](const auto& entry) { return entry.second && entry.second->find(name); });
  };
  const auto has_role = [&](std::size_t column) {
    return std::ranges::any_of(roles_of(table.kind()), [&](const Role& role) {
      return role.claim(table.header()[column]).has_value();
    });
  };
  for (const std::string& name : options_.unused) {
    const std::size_t dot = name.find('.');
    const std::string scope = name.substr(0, dot);
    const bool own = dot != none && (scope == table.key() || scope == table.kind() ||
                                     (scope == "customers" && table.kind() == "places"));
    const std::string asked = own ? name.substr(dot + 1) : name;
    std::vector<Claim> claims;
    for (const std::string& header : table.header()) claims.push_back(likeness(header, asked));
    if (is_position(table, asked)) {
      if (const auto column = column_called(table, "unused", asked)) claims[*column] = 0;
    }
    const Claim best =
        std::ranges::min(claims, {}, [](Claim claim) { return claim.value_or(none); });
    for (std::size_t k = 0; best && k < claims.size(); ++k) {
      // Whoever leaves out a sheet "Demand" does not mean the column in use.
      if (claims[k] == best && (own || !is_sheet(name) || !has_role(k))) table.leave_out(k);
    }
    if (best) used_.insert("unused " + name);
  }
}

const Reading::Named* Reading::named_for(const Table& table, std::string_view role) const {
  const auto entry = [&](const std::string& key) {
    const auto found = options_.columns.find(key);
    return found == options_.columns.end() ? nullptr : &*found;
  };
  const auto fits = [&](const Named* named) {
    return named != nullptr && (named->second.empty() || column_called(table, role, named->second));
  };
  const Named* of_kind = entry(fmt::format("{}.{}", table.kind(), role));
  // In a stack, a header holds for each table that has it, and a position for the first.
  if (table.key() != table.kind()) {
    if (const Named* own = entry(fmt::format("{}.{}", table.key(), role))) return own;
    if (fits(of_kind) && !is_position(table, of_kind->second)) return of_kind;
  } else if (of_kind != nullptr && (fits(of_kind) || stack_of(options_, table.kind()).size() < 2)) {
    return of_kind;
  }
  const Named* shared = entry(std::string(role));
  if (!fits(shared)) return nullptr;
  // Beside a table without a header, a position is not meant for one that has a header.
  const auto no_header = options_.dialects.find("");
  const bool for_another = no_header != options_.dialects.end() &&
                           no_header->second.header_row == 0U && table.has_header() &&
                           is_position(table, shared->second);
  return for_another ? nullptr : shared;
}

bool Reading::is_named(const Table& table, std::string_view role) const {
  const Named* named = named_for(table, role);
  return named != nullptr && !named->second.empty();
}

std::optional<std::size_t> Reading::peek(const Table& table, std::string_view role) const {
  if (const Named* named = named_for(table, role)) {
    const auto column = column_called(table, role, named->second);
    if (column && table.is_left_out(*column)) {
      throw InputError(fmt::format("--column {}={} names a column that --unused leaves out.",
                                   named->first, named->second));
    }
    if (column || named->second.empty()) return column;
    throw InputError(fmt::format("--column {}={}: {} has no such column; it has {}.", named->first,
                                 named->second, table.name(), table.listed_header()));
  }
  Role wanted{role};
  std::vector<std::size_t> taken;
  if (const auto counter = table.cells().metadata.counter) taken.push_back(*counter);
  for (const Role& other : roles_of(table.kind())) {
    if (other.name == role) wanted = other;
    // An id may serve as a name too.
    if (is_named(table, other.name) && !(role == "name" && other.name == "id")) {
      taken.push_back(*peek(table, other.name));
    }
  }
  return best_column(table, role, [&](std::size_t column) {
    const bool free = std::ranges::count(taken, column) == 0 && !table.is_left_out(column);
    return free ? wanted.claim(table.header()[column]) : Claim();
  });
}

std::optional<std::size_t> Reading::find(const Table& table, std::string_view role) {
  const std::optional<std::size_t> column = peek(table, role);
  if (const Named* named = named_for(table, role)) used_.insert(named->first);
  if (column && !is_named(table, role)) doubt_cut_name(table, role, *column);
  if (column) take(table, role, *column);
  return column;
}

void Reading::doubt_cut_name(const Table& table, std::string_view role, std::size_t column) {
  const std::string& header = table.header()[column];
  const bool cut = Role{role}.is_cut_to(header);
  const auto option = [](std::string_view meant, const std::string& name) {
    return "--column " + as_typed(fmt::format("{}={}", meant, name));
  };
  for (std::size_t k = 0; k < table.header().size(); ++k) {
    const std::string& twin = table.header()[k];
    if (table.is_left_out(k) || !are_cut_twins(header, twin)) continue;
    const std::string doubt =
        fmt::format("{}: '{}' and '{}' are names that a shapefile has cut to the same letters",
                    table.name(), header, twin);
    const std::string choice = fmt::format("{} or {}", option(role, header), option(role, twin));
    if (cut) throw InputError(fmt::format("{}. Choose with {}.", doubt, choice));
    return caution(fmt::format("{}, and the first is taken; choose with {}", doubt, choice));
  }
  for (const Role& other : roles_of(table.kind())) {
    if (!cut || other.name == role || !other.may_be_cut_to(header)) continue;
    if (is_left_blank(table, other.name) || peek(table, other.name).value_or(column) != column)
      continue;
    throw InputError(
        fmt::format("{}: '{}' could be what a shapefile leaves of {} or of {}. Choose with {} or "
                    "{}, or give --unused {}.",
                    table.name(), header, role, other.name, option(role, header),
                    option(other.name, header), as_typed(header)));
  }
}

std::size_t Reading::take(const Table& table, std::string_view role, std::size_t column) {
  log_.use(table, role, column);
  const std::string header = lower_case(table.header()[column]);
  if (header != role && header != fmt::format("{} (optional)", role)) {
    note(fmt::format("{}: {} is taken for {}", table.name(), table.column_name(column), role));
  }
  return column;
}

bool Reading::is_left_blank(const Table& table, std::string_view role) const {
  const Named* named = named_for(table, role);
  return named != nullptr && named->second.empty();
}

std::size_t Reading::require(const Table& table, std::string_view role) {
  if (const auto column = find(table, role)) return *column;
  throw InputError(
      fmt::format("{0} has no column '{1}'; it has {2}. Name it with --column {1}=HEADER.",
                  table.name(), role, table.listed_header()));
}

}  // namespace withstand::io
