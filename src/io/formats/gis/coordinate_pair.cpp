#include "io/formats/gis/coordinate_pair.hpp"

#include <algorithm>
#include <array>
#include <initializer_list>
#include <string>
#include <utility>

#include "io/formats/cell_text.hpp"
#include "io/formats/parse_number.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

using Order = CoordinatePair::Order;

bool is_small_letter(char letter) { return letter >= 'a' && letter <= 'z'; }

struct Coordinate {
  double value = 0;
  /// What the order is if this one comes first.
  Order axis = Order::unknown;
  bool in_degrees = false;
  bool has_fraction = false;
};

/// Takes the parts of a pair from the front of a text in lower case.
class PairScanner {
 public:
  PairScanner(std::string_view text, char decimal_mark) : rest_(text), mark_(decimal_mark) {}

  std::optional<CoordinatePair> pair() {
    const std::optional<Coordinate> first = coordinate();
    const std::optional<Coordinate> second = first && separator() ? coordinate() : std::nullopt;
    if (!second || (first->axis == second->axis && first->axis != Order::unknown)) return {};
    const bool fractions = first->has_fraction && second->has_fraction;
    // A height may follow, but "52,1,-1,9" and "1,200,300" have none.
    if (!unpadded(rest_).empty() && !(fractions && separator() && coordinate())) return {};
    if (!unpadded(rest_).empty()) return {};
    CoordinatePair found{first->value, second->value, first->axis};
    if (second->axis != Order::unknown) {
      found.stated = second->axis == Order::north_first ? Order::east_first : Order::north_first;
    }
    found.in_degrees = first->in_degrees || second->in_degrees;
    found.is_distinct = fractions || found.in_degrees || found.stated != Order::unknown;
    return found;
  }

 private:
  bool take(std::initializer_list<std::string_view> options) {
    const std::string_view text = unpadded(rest_);
    const auto* found = std::ranges::find_if(options, [&](std::string_view option) {
      const bool in_word = is_small_letter(option.back()) && text.size() > option.size() &&
                           is_small_letter(text[option.size()]);
      return text.starts_with(option) && !in_word;
    });
    if (found != options.end()) rest_ = text.substr(found->size());
    return found != options.end();
  }

  /// Spaces will do. So will nothing, after a letter or a sign of degrees.
  bool separator() {
    return take({",", ";", "/", "|", "，"}) || rest_.size() != unpadded(rest_).size() || closed_;
  }

  std::optional<double> unsigned_number(bool& has_fraction) {
    rest_ = unpadded(rest_);
    std::string digits;
    for (bool marked = false; !rest_.empty(); rest_.remove_prefix(1)) {
      const bool mark = !marked && rest_[0] == mark_ && rest_.size() > 1 && is_digit(rest_[1]);
      if (!mark && !is_digit(rest_[0])) break;
      marked = marked || mark;
      has_fraction = has_fraction || mark;
      digits += mark ? '.' : rest_[0];
    }
    // Python writes a small number as 5e-05.
    if (rest_.size() > 3 && rest_.starts_with("e-0") && is_digit(rest_[3])) {
      digits += rest_.substr(0, 4);
      rest_.remove_prefix(4);
    }
    return parse_number(digits);
  }

  /// Minutes or seconds, if they follow with one of their signs.
  double sixtieths(std::initializer_list<std::string_view> signs) {
    const std::string_view before = rest_;
    bool ignored = false;
    const std::optional<double> count = unsigned_number(ignored);
    if (count && *count <= 60 && take(signs)) return *count / 60;
    rest_ = before;
    return 0;
  }

  void take_name(Coordinate& found) {
    const std::string_view before = rest_;
    take({"\"", "'"});
    const bool north = take({"latitude", "lat"});
    found.in_degrees = north || take({"longitude", "long", "lng", "lon"});
    if (north || (!found.in_degrees && take({"y"}))) {
      found.axis = Order::north_first;
    } else if (found.in_degrees || take({"x"})) {
      found.axis = Order::east_first;
    } else {
      rest_ = before;
      return;
    }
    take({"\"", "'"});
    take({":", "="});
  }

  /// The sign that it gives, or 0 if there is none.
  int take_hemisphere(Coordinate& found) {
    const char letter = unpadded(rest_).empty() ? ' ' : unpadded(rest_).front();
    if (!take({"north", "south", "east", "west", "n", "s", "e", "w"})) return 0;
    found.axis = letter == 'n' || letter == 's' ? Order::north_first : Order::east_first;
    found.in_degrees = true;
    return letter == 's' || letter == 'w' ? -1 : 1;
  }

  std::optional<Coordinate> coordinate() {
    Coordinate found;
    take_name(found);
    int hemisphere = take_hemisphere(found);
    const bool negative = take({"-", "−", "–"});
    if (!negative) take({"+"});
    const std::optional<double> degrees = unsigned_number(found.has_fraction);
    if (!degrees) return std::nullopt;
    found.value = *degrees;
    const std::size_t after_number = rest_.size();
    if (take({"°", "º", "˚"})) {
      found.in_degrees = true;
      found.value += sixtieths({"'", "′", "’"});
      found.value += sixtieths({"\"", "″", "”", "''", "′′"}) / 60;
    }
    if (hemisphere == 0) hemisphere = take_hemisphere(found);
    closed_ = rest_.size() < after_number;
    if (negative && hemisphere != 0) return std::nullopt;
    if (negative || hemisphere < 0) found.value = -found.value;
    return found;
  }

  std::string_view rest_;
  char mark_;
  /// The last coordinate ended with something other than a digit.
  bool closed_ = false;
};

/// The "lat,lon" in a geo: URI, or in the address of Google's or Apple's map. In that of a place,
/// the pair after the @ is only the middle of the view.
std::optional<std::string> pair_in_address(std::string text) {
  if (!text.starts_with("geo:") && !text.starts_with("http")) return std::nullopt;
  for (const std::string_view comma : {"%2c", "!4d"}) {
    if (const std::size_t at = text.rfind(comma); at != none) text.replace(at, comma.size(), ",");
  }
  for (const std::string_view key : {"!3d", "?q=", "&q=", "query=", "?ll=", "&ll=", "/@", "geo:"}) {
    const std::size_t at = text.rfind(key);
    if (at == none) continue;
    const std::string rest = text.substr(at + key.size());
    const std::size_t comma = rest.find_first_not_of("-.0123456789");
    if (comma == none || rest[comma] != ',') continue;
    return "lat " + rest.substr(0, rest.find_first_not_of("-+.0123456789", comma + 1));
  }
  return std::nullopt;
}

}  // namespace

std::optional<CoordinatePair> parse_pair(std::string_view text) {
  constexpr std::size_t longest_pair = 2000;
  if (text.size() > longest_pair) return std::nullopt;
  std::string lower = lower_case(unpadded(text));
  if (auto pair = pair_in_address(lower)) lower = std::move(*pair);
  // Open-data portals write an address on the lines above it.
  if (const std::size_t line = lower.rfind("\n("); line != none) lower.erase(0, line + 1);
  std::string_view inside = lower;
  bool is_array = false;
  constexpr std::array<std::pair<std::string_view, char>, 4> brackets{
      {{"(", ')'}, {"{", '}'}, {"[", ']'}, {"c(", ')'}}};
  for (const auto& [opening, closing] : brackets) {
    if (!lower.starts_with(opening) || !lower.ends_with(closing)) continue;
    inside = inside.substr(opening.size(), inside.size() - opening.size() - 1);
    is_array = opening == "[" || opening == "c(";
  }
  // "12,5" and "1,200.5" are each one number.
  const WrittenNumber number = parse_written(lower);
  if (inside.size() == lower.size() && (number.with_point || number.with_comma)) return {};
  std::optional<CoordinatePair> pair = PairScanner(inside, '.').pair();
  if (!pair) pair = PairScanner(inside, ',').pair();
  if (pair) pair->is_array = is_array;
  return pair;
}

bool is_empty_geometry(std::string_view text) {
  const std::string lower = lower_case(text.substr(text.find(';') + 1));
  if (std::ranges::any_of(lower, is_digit)) return false;
  if (lower.find(" empty") != none) return lower.ends_with(" empty") || lower.ends_with(')');
  const std::size_t opening = lower.find_first_of("([");
  if (opening == none || lower.find_last_of(")]") + 1 != lower.size()) return false;
  const std::string_view inside = unpadded(std::string_view(lower).substr(opening + 1));
  return is_missing(inside.substr(0, inside.find_first_of(" ,)]"))) || inside.starts_with("empty");
}

}  // namespace withstand::io
