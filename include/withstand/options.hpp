#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "withstand/input.hpp"
#include "withstand/solve.hpp"

namespace withstand {

/// An option by its name, as text. Each is declared once; every front end and its help follow.
struct Option {
  /// Without dashes in front: "failure-prob".
  std::string name;
  /// What help calls its value. Empty for a switch, which takes "true" or "false".
  std::string value_name;
  std::string help;
  /// Parses a value and stores it. Throws InputError.
  std::function<void(std::string_view)> set;
  /// The heading that help lists it under.
  std::string group;
  bool repeatable = false;
  /// Only for an option that takes a FILE: gives it data in memory instead.
  std::function<void(Source)> set_source = {};
  /// The values that it takes, if they are a fixed list.
  std::vector<std::string> choices = {};
  /// Those under which it has a use, for a form to show it. Empty: all.
  std::vector<Model> models = {};
  std::vector<Goal> goals = {};
};

/// The options that write to `target`, which must outlive them.
std::vector<Option> options_of(InputOptions& target);
std::vector<Option> options_of(SolveOptions& target);

/// Throws InputError on an unknown name or a bad value.
void set_option(std::span<const Option> options, std::string_view name, std::string_view value);

}  // namespace withstand
