#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "io/formats/vocabulary.hpp"

namespace withstand::io {

/// What a column can mean, and the headers that say so.
struct Role {
  std::string_view name;
  /// Keys with spaces between. Those after a bar yield to those before it.
  std::string_view synonyms;

  /// How well the header fits: 0 for the name itself, and more for worse.
  std::optional<std::size_t> claim(std::string_view header) const;
  /// Whether the header is what a .dbf leaves of the role's own name: "failure_pr".
  bool is_cut_to(std::string_view header) const;
  /// Whether it could be what is left of any of its names.
  bool may_be_cut_to(std::string_view header) const;
};

/// Whether both were cut to the same letters, so that the second was numbered: "failure_pr" and
/// "failure__1".
bool are_cut_twins(std::string_view first, std::string_view second);

/// The roles' names and synonyms.
Vocabulary vocabulary_of(std::span<const Role> roles);

}  // namespace withstand::io
