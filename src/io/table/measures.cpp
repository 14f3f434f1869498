#include "io/table/measures.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "io/formats/cell_text.hpp"
#include "io/table/lookalikes.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

struct UnitName {
  std::string_view spellings;
  std::string_view unit;
  /// One of it is `times` / `per` of that unit. Dividing keeps 90 s at exactly 1.5.
  double times = 1;
  double per = 1;
};

constexpr std::array unit_names{
    UnitName{"d day days", "min", 1440},
    UnitName{"h hr hrs hour hours std ч 시간 小时 時間", "min", 60},
    UnitName{"min mins minute minutes mn minuten minutos мин 분 分钟 分", "min"},
    UnitName{"s sec secs second seconds", "min", 1, 60},
    UnitName{"km kms kilometre kilometres kilometer kilometers км", "km"},
    UnitName{"metre metres meter meters", "km", 1, 1000},
    UnitName{"mi mile miles", "mi"},
    UnitName{"ft feet", "mi", 1, 5280},
    UnitName{"m", "m"},
};
constexpr const UnitName& hours = unit_names[1];

/// The start of `rest` up to `end`, which leaves it with the spaces after it.
std::string_view take_until(std::string_view& rest, std::size_t end) {
  const std::string_view taken = rest.substr(0, end);
  rest = unpadded(rest.substr(taken.size()));
  return unpadded(taken);
}

void add_part(Measure& measure, const WrittenNumber& count, const UnitName& name) {
  for (const auto mark : {&WrittenNumber::with_point, &WrittenNumber::with_comma}) {
    std::optional<double>& sum = measure.amount.*mark;
    sum = sum && count.*mark ? std::optional(*sum + *(count.*mark) * name.times / name.per)
                             : std::nullopt;
  }
  measure.unit = name.unit;
}

bool add_clock(Measure& measure, std::string_view clock) {
  for (; !clock.empty() && measure.clock_parts < 3; ++measure.clock_parts) {
    const std::string_view part = clock.substr(0, clock.find(':'));
    clock.remove_prefix(std::min(part.size() + 1, clock.size()));
    const std::optional<double> count = parse_number(part);
    if (!count || !is_digit(part.front()) || (measure.clock_parts > 0 && *count >= 60))
      return false;
    add_part(measure, {count, count}, unit_names.at(1 + measure.clock_parts));
  }
  return clock.empty() && measure.clock_parts > 1;
}

/// Null if it is none, or does not go with the unit before it.
const UnitName* unit_called(std::string_view word, const UnitName* before, bool is_time) {
  if (word.ends_with(',') || word.ends_with('.')) word.remove_suffix(1);
  // As in 1h06 and 1h 6m.
  if ((word.empty() && before == &hours) || (word == "m" && is_time)) word = "min";
  const auto* const found = std::ranges::find_if(
      unit_names, [&](const UnitName& name) { return is_among(word, name.spellings); });
  if (found == unit_names.end()) return nullptr;
  return before == nullptr || (found > before && found->unit == before->unit) ? found : nullptr;
}

}  // namespace

std::optional<Measure> parse_measure(std::string_view text) {
  constexpr std::size_t longest = 40;
  if (text.size() > longest) return std::nullopt;
  const std::string lower = lower_case(text);
  std::string_view rest = lower;
  // A workbook's cell that is formatted as a time: see CellFormat::show().
  if (rest.starts_with("the time ") && rest.find(':') != none) rest.remove_prefix(9);
  const bool iso = rest.starts_with("pt");
  if (iso) rest.remove_prefix(2);
  if (rest.empty() || !is_digit(rest.front())) return std::nullopt;

  Measure measure{.amount = {0, 0}};
  for (const UnitName* before = nullptr; !rest.empty();) {
    if (rest.find_first_not_of("0123456789:.") == none && rest.find(':') != none) {
      const bool fits = before == nullptr || before < &hours;
      return fits && add_clock(measure, rest) ? std::optional(measure) : std::nullopt;
    }
    const WrittenNumber count =
        parse_written(take_until(rest, rest.find_first_not_of("0123456789.,")));
    const std::string_view word = take_until(rest, rest.find_first_of("0123456789"));
    before = unit_called(word, before, iso || before != nullptr || !rest.empty());
    if (before == nullptr) return std::nullopt;
    add_part(measure, count, *before);
  }
  if (!measure.amount.with_point && !measure.amount.with_comma) return std::nullopt;
  return measure;
}

}  // namespace withstand::io
