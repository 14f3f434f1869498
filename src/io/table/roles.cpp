#include "io/table/roles.hpp"

#include <algorithm>

#include "io/formats/cell_text.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

/// Of a field's name in a .dbf. Tables that are exported from a shapefile keep the cut names.
constexpr std::size_t dbase_letters = 10;

template <class Visit>
void for_each_synonym(const Role& role, Visit visit) {
  std::size_t rank = 2;
  for (std::string_view rest = role.synonyms; !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find(' '));
    if (word == "|") {
      ++rank;
    } else {
      visit(word, rank);
    }
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
  }
}

}  // namespace

std::optional<std::size_t> Role::claim(std::string_view header) const {
  if (lower_case(header) == name) return 0;
  const std::string key = header_key(header);
  if (key == header_key(name)) return 1;
  std::optional<std::size_t> found;
  for_each_synonym(*this, [&](std::string_view word, std::size_t rank) {
    if (word == key) found = rank;
  });
  constexpr std::size_t after_all_synonyms = 100;
  return !found && is_cut_to(header) ? after_all_synonyms : found;
}

bool Role::is_cut_to(std::string_view header) const {
  if (header.size() != dbase_letters || name.size() <= dbase_letters) return false;
  std::string lower = lower_case(header);
  std::ranges::replace(lower, ' ', '_');
  // Without the underscore, one more letter fits.
  return name.starts_with(lower) ||
         (header_key(name).size() > dbase_letters && header_key(name).starts_with(lower));
}

bool Role::may_be_cut_to(std::string_view header) const {
  bool found = is_cut_to(header);
  for_each_synonym(*this, [&](std::string_view word, std::size_t) {
    found = found || (header.size() == dbase_letters && word.starts_with(header_key(header)));
  });
  return found;
}

bool are_cut_twins(std::string_view first, std::string_view second) {
  // GDAL and ArcGIS keep eight letters, and add _1 to _9.
  constexpr std::size_t kept = 8;
  return first.size() == dbase_letters && second.size() == dbase_letters && first != second &&
         lower_case(first.substr(0, kept)) == lower_case(second.substr(0, kept)) &&
         second[kept] == '_' && is_digit(second.back());
}

Vocabulary vocabulary_of(std::span<const Role> roles) {
  Vocabulary vocabulary;
  for (const Role& role : roles) {
    vocabulary.add(role.name);
    vocabulary.add(role.name.substr(0, dbase_letters));
    for_each_synonym(role, [&](std::string_view word, std::size_t) { vocabulary.add(word); });
  }
  return vocabulary;
}

}  // namespace withstand::io
