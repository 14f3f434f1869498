#include "manual.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "withstand/version.hpp"

namespace withstand::cli {
namespace {

std::string roff(std::string_view text) {
  std::string escaped = "\\&";  // A line that begins with a point would be a request.
  for (const char letter : text) {
    if (letter == '-' || letter == '\\') escaped += '\\';
    escaped += letter == '\\' ? 'e' : letter;
  }
  return escaped;
}

std::string entry(const std::string& name, const std::string& value, const std::string& help) {
  return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(name), roff(value), roff(help));
}

std::string section_of(const Command& command) {
  std::string text =
      fmt::format(".SH \"withstand {}\"\n{}.\n", command.name, roff(command.purpose));
  text += entry(command.argument.name, "", command.argument.help);
  std::vector<std::string> groups;
  for (const Option& option : command.options) {
    if (!option.group.empty() && std::ranges::count(groups, option.group) == 0)
      groups.push_back(option.group);
  }
  for (const std::string& group : groups) {
    text += fmt::format(".SS \"{}\"\n", roff(group));
    for (const Option& option : command.options) {
      if (option.group == group) text += entry("--" + option.name, option.value_name, option.help);
    }
  }
  return text + fmt::format(".SS Examples\n.nf\n{}.fi\n", roff(command.examples));
}

}  // namespace

std::string manual_page(const std::vector<Command>& commands) {
  std::string text = fmt::format(
      ".TH WITHSTAND 1 \"\" \"withstand {}\"\n.SH NAME\nwithstand \\- reliable facility location\n"
      ".SH SYNOPSIS\n",
      version());
  for (const Command& command : commands) {
    const std::string& argument = command.argument.name;
    text += fmt::format("\\fBwithstand {}\\fR {} [options]\n.br\n", command.name,
                        command.argument_required ? argument : "[" + argument + "]");
  }
  text += fmt::format(".SH DESCRIPTION\n{}\n", roff(purpose));
  for (const Command& command : commands) text += section_of(command);
  return text + fmt::format(".SH \"EXIT STATUS\"\n{}\n", roff(exit_statuses));
}

std::string bash_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    names += command.name + " ";
    cases += fmt::format("    {}) words=\"--help", command.name);
    for (const Option& option : command.options) {
      if (!option.group.empty()) cases += " --" + option.name;
    }
    cases += "\" ;;\n";
  }
  return fmt::format(R"(_withstand() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=
  COMPREPLY=()
  if ((COMP_CWORD == 1)); then
    words="{}--help --version --manual --completion"
  elif [[ $word == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  fi
  [[ -z $words ]] || COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _withstand withstand
)",
                     names, cases);
}

}  // namespace withstand::cli
