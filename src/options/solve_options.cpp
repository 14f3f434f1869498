#include <algorithm>

#include <fmt/format.h>

#include "models/registry.hpp"
#include "options/declare.hpp"

namespace withstand {
namespace {

/// They stay in order, so that a saved sweep knows them however they were given.
void switch_off(std::string_view names, std::vector<std::string>& off) {
  for (std::string& name : list_option(names, ',')) off.push_back(std::move(name));
  std::ranges::sort(off);
  off.erase(std::ranges::unique(off).begin(), off.end());
}

OptionList declare_search(SolveOptions& target) {
  OptionList list;
  list.group("Search");
  list.word("method", method_names() + " (default: the first)", target.method);
  list.word("formulation", "For mip: " + formulation_names(), target.formulation);
  const auto set_parameter = [&target](std::string_view text) {
    const auto [name, value] = pair_option("param", text, "NAME=VALUE");
    if (name == "off") return switch_off(value, target.devices_off);
    target.parameters[name] =
        number_option("param " + name, value, -largest_amount, largest_amount);
  };
  const auto record_parameters = [&target](Settings& settings) {
    for (const auto& [name, value] : target.parameters) record_in(settings, "param " + name, value);
    if (!target.devices_off.empty())
      record_in(settings, "param off", fmt::format("{}", fmt::join(target.devices_off, ",")));
  };
  list.add("param", "NAME=VALUE",
           "A setting of a paper's method, or off=DEVICE,... to switch search devices off; "
           "repeatable",
           set_parameter, record_parameters)
      .repeatable = true;
  list.number("gap", "G", "Stop at (cost - bound) / cost <= G (default 1e-4)", target.gap, 0, 1);
  list.number("time-limit", "S", "End after S seconds, with the best design so far",
              target.time_limit);
  list.whole("threads", "Use at most N threads (default: all cores)", target.threads);
  list.whole("seed", "Seed of the random choices (default 1)", target.seed, 0);
  return list;
}

}  // namespace

std::vector<Option> options_of(SolveOptions& target) { return declare_search(target).take(); }

Settings given_in(const SolveOptions& search) {
  SolveOptions copy = search;  // options bind to fields that they can set
  return changed_settings(copy, declare_search);
}

}  // namespace withstand
