#include "io/table/lookalikes.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "io/formats/cell_text.hpp"
#include "io/table/tables.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

/// The first that fits counts: a "penalty cost" is no fixed cost.
constexpr std::array<std::pair<std::string_view, std::string_view>, 7> telltale_words{{
    {"hardened_cost", "hardened hardening"},
    {"penalty", "penalty penalties"},
    {"capacity",
     "capacity capacities cap supply throughput beds seats kapazität capacidad capacité"},
    {"fixed_cost", "cost costs rent capex lease setup kosten costo coste coût"},
    {"failure_prob", "fail fails failure failures disruption outage reliability"},
    {"demand",
     "demand demands pop totpop totalpop population weight weights volume quantity qty households "
     "orders sales patients residents inhabitants people persons bedarf nachfrage einwohner "
     "demanda "
     "demande"},
    {"status",
     "status existing exists exist current open closed required mandatory must forced built active "
     "predefined preselected candidate eligible"},
}};

bool is_among(std::string_view word, std::string_view words) {
  return (" " + std::string(words) + " ").find(" " + std::string(word) + " ") != none;
}

}  // namespace

std::vector<std::string> words_of(std::string_view header) {
  enum class Kind { gap, digit, small, capital };
  std::vector<std::string> words;
  Kind before = Kind::gap;
  for (const char letter : header) {
    const bool small =
        (letter >= 'a' && letter <= 'z') || static_cast<unsigned char>(letter) >= 0x80;
    const Kind kind = small                            ? Kind::small
                      : letter >= 'A' && letter <= 'Z' ? Kind::capital
                      : is_digit(letter)               ? Kind::digit
                                                       : Kind::gap;
    const bool goes_on = kind == before || (before == Kind::capital && kind == Kind::small);
    before = kind;
    if (kind == Kind::gap) continue;
    if (!goes_on) words.emplace_back();
    words.back() += lower_case({&letter, 1});
  }
  return words;
}

bool has_word(std::string_view header, std::string_view words) {
  return std::ranges::any_of(words_of(header), [&](auto& word) { return is_among(word, words); });
}

std::string_view suggested_role(std::string_view header) {
  const std::string key = header_key(header);
  if (key == "everydaydemand" || key == "expecteddemand") return {};  // as in our own sites.csv
  if (key == "facilitytype") return "status";                         // as in ArcGIS
  for (const auto& [role, words] : telltale_words) {
    for (const Role& known : roles_of("places")) {
      if (known.name == role && known.claim(header)) return role;
    }
  }
  for (const auto& [role, words] : telltale_words) {
    if (has_word(header, words)) return role;
  }
  return {};
}

bool is_record_number(std::string_view header) {
  return is_among(header_key(header), "objectid objectid1 oid fid ogcfid");
}

bool suggests_ids(std::string_view header) {
  if (is_record_number(header)) return false;
  if (has_word(header, "id ids code fips zip zipcode postcode key")) return true;
  return std::ranges::any_of(words_of(header), [](const std::string& word) {
    return word.size() > 4 && word.ends_with("id") &&
           !is_among(
               word,
               "valid invalid centroid liquid fluid solid hybrid rapid unpaid prepaid madrid");
  });
}

}  // namespace withstand::io
