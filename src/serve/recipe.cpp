#include "serve/recipe.hpp"

#include <algorithm>
#include <cctype>
#include <string_view>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"

namespace withstand::serve {
namespace {

struct Argument {
  const Option* option;
  std::vector<std::string> values;
};

/// Each option once, the places first. Of one that cannot be repeated, the last value counts.
std::vector<Argument> arguments_of(const Call& call) {
  std::vector<Argument> arguments;
  for (const auto& [name, value] : call.options) {
    const Option* option = &declaration_of(name);
    auto found = std::ranges::find(arguments, option, &Argument::option);
    if (found == arguments.end()) {
      found = arguments.insert(name == "places" ? arguments.begin() : arguments.end(), {option});
    }
    if (!option->repeatable) found->values.clear();
    found->values.push_back(takes_file(*option) && value.starts_with('-') ? "./" + value : value);
  }
  return arguments;
}

std::string shell_word(const std::string& text) {
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("_-+=.,:/@%").find(static_cast<char>(letter)) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, plain)) return text;
  std::string quoted = "'";
  for (const char letter : text) quoted += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return quoted + "'";
}

std::string joined(const std::vector<std::string>& items, std::string_view between,
                   std::string (*spelled)(const std::string&)) {
  std::string text;
  for (const std::string& item : items) {
    text.append(&item == items.data() ? "" : between).append(spelled(item));
  }
  return text;
}

/// JSON's escapes are Python's too.
std::string python_text(const std::string& text) { return io::dump(Json(text)); }

std::string python_value(const Argument& argument) {
  const Option& option = *argument.option;
  if (option.value_name.empty()) return "True";
  if (option.repeatable) return "[" + joined(argument.values, ", ", python_text) + "]";
  const std::string& text = argument.values.back();
  const Json number = io::parse_json(text, nullptr, false);
  const bool is_word =
      takes_file(option) || option.value_name == "NAME" || option.value_name == "COLUMN";
  return number.is_number() && !is_word ? text : python_text(text);
}

}  // namespace

std::string command_line_of(const Call& call) {
  constexpr std::size_t width = 60;
  std::string text = "withstand " + call.command;
  std::size_t line_start = 0;
  const auto add = [&](const std::string& words) {
    if (text.size() - line_start + words.size() > width) {
      text += " \\\n ";
      line_start = text.size();
    }
    text += " " + words;
  };
  for (auto [option, values] : arguments_of(call)) {
    if (takes_names(*option)) values = {joined(values, ",", io::quoted_item)};
    for (const std::string& value : values) {
      if (option->name == "places") {
        add(shell_word(value));
      } else if (option->value_name.empty()) {
        add("--" + option->name);
      } else {
        // Apart, a value with a dash in front would be taken for an option.
        add("--" + option->name + (value.starts_with('-') ? "=" : " ") + shell_word(value));
      }
    }
  }
  add("--out plan --report plan.html");
  return text + "\n";
}

std::string python_of(const Call& call) {
  std::string text = fmt::format("import withstand\n\nplan = withstand.{}(\n", call.command);
  for (const Argument& argument : arguments_of(call)) {
    std::string keyword = argument.option->name == "places" ? "" : argument.option->name + "=";
    std::ranges::replace(keyword, '-', '_');
    text += fmt::format("    {}{},\n", keyword, python_value(argument));
  }
  return text + ")\nprint(plan)\n";
}

}  // namespace withstand::serve
