#include "io/input/unused/leftover.hpp"

#include <algorithm>
#include <iterator>
#include <span>

#include <fmt/format.h>

#include "io/formats/cell_text.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

// These keep the note short, however wide a table is.
constexpr std::size_t most_in_note = 40;
constexpr std::size_t most_in_caution = 12;
constexpr std::size_t most_sentences = 3;
constexpr std::size_t most_in_advice = 4;

std::string names_of(std::span<const Leftover> leftovers) {
  if (leftovers.size() > most_in_advice) return "NAME,...";
  std::vector<std::string> names;
  for (const Leftover& leftover : leftovers) {
    std::string name = quoted_item(leftover.name);
    if (std::ranges::count(names, name) == 0) names.push_back(std::move(name));
  }
  return as_typed(fmt::format("{}", fmt::join(names, ",")));
}

/// The first in doubt get a sentence each, and the rest a list.
std::string naming(std::span<const Leftover> leftovers, std::size_t most) {
  std::string text;
  std::size_t told = 0;
  for (; told < std::min(leftovers.size(), most_sentences) && !leftovers[told].doubt.empty();
       ++told) {
    const std::string& doubt = leftovers[told].doubt;
    const std::string opening = leftovers[told].source + ": column";
    const bool goes_on =
        told > 0 && leftovers[told - 1].doubt.starts_with(opening) && doubt.starts_with(opening);
    text += (goes_on ? "Column" + doubt.substr(opening.size()) : doubt) + ". ";
  }
  for (std::size_t k = told; k < std::min(leftovers.size(), most); ++k) {
    const Leftover& leftover = leftovers[k];
    const char* const opening = k > told ? ";" : told > 0 ? "Also not used" : "not used";
    const bool same_source = k > told && leftover.source == leftovers[k - 1].source;
    text +=
        (same_source ? ", " : fmt::format("{} in {}: ", opening, leftover.source)) + leftover.label;
  }
  if (leftovers.size() > most) {
    text += fmt::format(", and {} more, which withstand check lists",
                        grouped(leftovers.size() - most, 0));
  }
  return fmt::format("{}{}If that is meant, give --unused {}", text,
                     told < leftovers.size() ? ". " : "", names_of(leftovers));
}

/// Otherwise half of the sites would be free, or never fail, without a word.
void caution_about_uneven_stack(Reading& reading) {
  const std::vector<TableAccount>& tables = reading.log().account.tables;
  for (const TableAccount& table : tables) {
    for (const DefaultAccount& stand_in : table.defaults) {
      const std::string& role = stand_in.role;
      const auto sibling = std::ranges::find_if(tables, [&](const TableAccount& other) {
        return other.table.starts_with("sites") && column_playing(other, role) != nullptr;
      });
      if (stand_in.given || role == "status" || !table.table.starts_with("sites") ||
          sibling == tables.end())
        continue;
      reading.caution(fmt::format("{} has no column '{}', unlike {}, so there {}", table.source,
                                  role, sibling->source, stand_in.meaning));
    }
  }
}

}  // namespace

void note_unused(Reading& reading) {
  caution_about_uneven_stack(reading);
  std::vector<Leftover> all = unused_columns(reading);
  std::ranges::move(unused_sheets(reading), std::back_inserter(all));
  if (all.empty()) return;
  const auto in_doubt = [](const Leftover& leftover) { return !leftover.doubt.empty(); };
  const auto harmless = std::stable_partition(all.begin(), all.end(), in_doubt);
  reading.note(naming(all, most_in_note));
  if (harmless == all.begin()) return;
  reading.log().account.cautions.push_back(naming({all.begin(), harmless}, most_in_caution));
}

}  // namespace withstand::io
