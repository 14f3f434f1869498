#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "commands/sweep/cases.hpp"
#include "io/formats/parse_number.hpp"
#include "options/declare.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"
#include "withstand/sweep.hpp"

namespace withstand {
namespace {

/// The values of FROM:TO:STEP, both ends included; or else the item itself.
std::vector<std::string> expand_range(const std::string& item) {
  const std::vector<std::string> parts = list_option(item, ':');
  if (item.find(':') == std::string::npos || parts.empty() || !io::parse_number(parts[0]))
    return {item};
  std::vector<double> numbers;
  numbers.reserve(parts.size());
  for (const std::string& part : parts)
    numbers.push_back(io::parse_number(part).value_or(infinity));
  if (numbers.size() != 3 ||
      !std::ranges::all_of(numbers, [](double x) { return std::isfinite(x); })) {
    throw InputError(fmt::format("--vary needs a range as FROM:TO:STEP, not '{}'", item));
  }
  const double from = numbers[0];
  const double step = numbers[2];
  // A last step that falls short by rounding alone still counts.
  const double steps = std::floor((numbers[1] - from) / step + 1e-9);
  if (step == 0 || steps < 0) {
    throw InputError(fmt::format("--vary: the step of '{}' does not lead from FROM to TO", item));
  }
  if (steps >= analysis::most_cases) {
    throw InputError(
        fmt::format("--vary: '{}' has more than {}", item, counted(analysis::most_cases, "value")));
  }
  std::vector<std::string> values;
  for (std::size_t k = 0; k <= static_cast<std::size_t>(steps); ++k) {
    const double value = from + k * step;
    values.push_back(fmt::format("{:.12g}", std::abs(value) < 1e-9 * std::abs(step) ? 0 : value));
  }
  return values;
}

Variation variation_of(std::string_view text) {
  auto [name, list] = pair_option("vary", text, "OPTION=A,B,C or OPTION=FROM:TO:STEP");
  // A column's spelling, failure_prob, is an easy slip.
  std::ranges::replace(name, '_', '-');
  Variation variation{.option = name.starts_with("--") ? name.substr(2) : name};
  for (const std::string& item : list_option(list, ',')) {
    // A promise has a colon of its own.
    std::ranges::move(variation.option == "promise" ? std::vector{item} : expand_range(item),
                      std::back_inserter(variation.values));
  }
  return variation;
}

}  // namespace

std::vector<Option> options_of(SweepOptions& target) {
  OptionList list;
  list.group("Sweep");
  const auto vary = [&target](std::string_view text) { target.vary.push_back(variation_of(text)); };
  list.add("vary", "OPTION=VALUES", "A,B,C or FROM:TO:STEP; repeat it for every combination", vary)
      .repeatable = true;
  return list.take();
}

}  // namespace withstand
