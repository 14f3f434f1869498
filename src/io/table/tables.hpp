#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/roles.hpp"
#include "problem/features.hpp"
#include "withstand/input.hpp"

// The tables of a problem. One row declares a table to the reader, the options of every front end,
// the sheets of a workbook and a sweep's saved cases. See docs/extending.md.

namespace withstand::io {

struct TableKind {
  /// As sources_of(), its option and its sheet name it.
  std::string_view name;
  /// Null for the places, which are no option.
  std::optional<Source> InputOptions::* source = nullptr;
  /// A model reads the table if it has this feature. Empty: every model does.
  std::optional<Feature> feature;
  /// The models with that feature go into {}.
  std::string_view help;
  std::vector<Role> roles;
  /// The tables that are stacked under the first. Null if there can be only one.
  std::vector<Source> InputOptions::* more = nullptr;
};

/// The places first.
std::span<const TableKind> all_tables();

/// All but the places.
inline std::span<const TableKind> optional_tables() { return all_tables().subspan(1); }

/// A table is named after its kind, and those stacked under it are "sites2", "sites3", ...
/// Null if there is none.
const TableKind* find_table(std::string_view name);

/// The names of the tables of that kind that are given, in order.
std::vector<std::string> stack_of(const InputOptions& options, std::string_view kind);

/// Null if it is not given.
const Source* source_of(const InputOptions& options, std::string_view table);

/// Whether the model is the default, which gives way to one that the other options need.
inline bool model_may_change(const InputOptions& options) {
  return !options.model_given && options.model == default_model;
}

/// Empty if there is no such table.
std::span<const Role> roles_of(std::string_view table);

}  // namespace withstand::io
