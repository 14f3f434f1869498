// The half of Reading that gives columns their roles.

#include <algorithm>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/parse_number.hpp"
#include "io/table/lookalikes.hpp"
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

}  // namespace

std::optional<std::size_t> column_called(const Table& table, std::string_view role,
                                         const std::string& asked) {
  if (asked.starts_with('#') && is_whole_number(asked.substr(1)) &&
      std::ranges::count(table.header(), asked) == 0) {
    const double position = parse_number(asked.substr(1)).value_or(0);
    if (position < 1 || position > table.header().size()) return std::nullopt;
    return static_cast<std::size_t>(position) - 1;
  }
  return best_column(table, role,
                     [&](std::size_t column) { return likeness(table.header()[column], asked); });
}

const Reading::Named* Reading::named_for(const Table& table, std::string_view role) const {
  const auto own = options_.columns.find(fmt::format("{}.{}", table.kind(), role));
  if (own != options_.columns.end()) return &*own;
  const auto shared = options_.columns.find(std::string(role));
  if (shared == options_.columns.end()) return nullptr;
  return shared->second.empty() || column_called(table, role, shared->second) ? &*shared : nullptr;
}

bool Reading::is_named(const Table& table, std::string_view role) const {
  const Named* named = named_for(table, role);
  return named != nullptr && !named->second.empty();
}

std::optional<std::size_t> Reading::peek(const Table& table, std::string_view role) const {
  if (const Named* named = named_for(table, role)) {
    const auto column = column_called(table, role, named->second);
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
    return std::ranges::count(taken, column) == 0 ? wanted.claim(table.header()[column]) : Claim();
  });
}

std::optional<std::size_t> Reading::find(const Table& table, std::string_view role) {
  const std::optional<std::size_t> column = peek(table, role);
  if (const Named* named = named_for(table, role)) used_.insert(named->first);
  if (column) take(table, role, *column);
  return column;
}

std::size_t Reading::take(const Table& table, std::string_view role, std::size_t column) {
  log_.use(table, role, column);
  if (lower_case(table.header()[column]) != role) {
    note(fmt::format("{}: {} is taken for {}", table.name(), table.column_name(column), role));
  }
  return column;
}

bool Reading::is_left_blank(const Table& table, std::string_view role) const {
  const Named* named = named_for(table, role);
  return named != nullptr && named->second.empty();
}

void Reading::note_absence(const Table& table, std::string_view role,
                           std::string_view consequence) {
  constexpr std::size_t most_listed = 8;
  std::vector<std::string> idle;
  for (std::size_t k = 0; k < table.header().size(); ++k) {
    const std::string& header = table.header()[k];
    const auto plays = [&](const Role& other) {
      return other.claim(header) || (is_named(table, other.name) && peek(table, other.name) == k);
    };
    const WrittenNumber first = parse_written(table.text(0, k));
    if (!header.empty() && !log_.is_used(table, k) && !is_record_number(header) &&
        table.cells().metadata.counter != k && (first.with_point || first.with_comma) &&
        std::ranges::none_of(roles_of(table.kind()), plays)) {
      if (idle.size() < most_listed) log_.mention(table, role, k);
      idle.push_back(excerpt(header));
    }
  }
  if (idle.empty()) return;
  note(fmt::format("{0} has no column '{1}', so {2}; see --column {1}=HEADER. Not used: {3}",
                   table.name(), role, consequence, listed(idle, most_listed)));
}

std::size_t Reading::require(const Table& table, std::string_view role) {
  if (const auto column = find(table, role)) return *column;
  throw InputError(
      fmt::format("{0} has no column '{1}'; it has {2}. Name it with --column {1}=HEADER.",
                  table.name(), role, table.listed_header()));
}

}  // namespace withstand::io
