#include "io/formats/read_tntp.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/parse_number.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

constexpr std::array<std::string_view, 10> usual_columns{
    "init_node", "term_node", "capacity", "length", "free_flow_time",
    "b",         "power",     "speed",    "toll",   "link_type"};

std::vector<std::string_view> words_between(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (const auto word = unpadded(text.substr(0, end)); !word.empty()) words.push_back(word);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return words;
}

/// Between tabs, where a value may be blank, up to the semicolon.
std::vector<std::string_view> fields_between_tabs(std::string_view line) {
  std::vector<std::string_view> fields;
  line = line.substr(0, line.find(';'));
  while (!line.empty()) {
    const std::size_t end = std::min(line.find('\t'), line.size());
    fields.push_back(unpadded(line.substr(0, end)));
    line.remove_prefix(std::min(end + 1, line.size()));
  }
  return fields;
}

/// "Node X Y ;". Without the semicolon, one with tabs is ordinary delimited text.
bool heads_nodes(std::string_view line) {
  const std::string lower = lower_case(unpadded(line));
  const bool closed = lower.ends_with(';');
  const std::string_view names = std::string_view(lower).substr(0, lower.size() - (closed ? 1 : 0));
  return std::ranges::equal(words_between(names, closed ? " \t" : " "),
                            std::array<std::string_view, 3>{"node", "x", "y"});
}

/// Half a unit in the last place of a number such as 1.36148e+006.
double rounding_of(std::string_view written) {
  std::string unit(written);
  const auto digits = std::span(unit).first(std::min(unit.find_first_of("eE"), unit.size()));
  std::ranges::replace_if(digits, is_digit, '0');
  if (const std::size_t last = unit.find_last_of('0', digits.size() - 1); last != none) {
    unit[last] = '1';
  }
  return parse_number(unit).value_or(0) / 2;
}

class TntpReader {
 public:
  TntpReader(std::string_view text, const std::string& name)
      : rest_(text), cells_(name, Cells::Origin::memory) {}

  Cells read(const NoteHandler& note) {
    std::optional<std::string_view> line = next_data();
    if (line && lower_case(line->substr(0, 6)) == "origin") {
      read_trips(line);
      note(cells_.name() + ": a zone's demand is the sum of the trips that start there");
    } else if (line && heads_nodes(*line)) {
      read_nodes(line);
    } else {
      if (!line && tags_.contains(total_tag)) fail("it ends before its first origin");
      read_links(line);
    }
    return std::move(cells_);
  }

 private:
  static constexpr const char* total_tag = "total od flow";

  void read_nodes(std::optional<std::string_view> line) {
    for (; line; line = next_data()) {
      const std::vector<std::string_view> words = words_between(*line, " \t;");
      if (words.size() != 3) fail("a node needs its number, x and y");
      for (const std::string_view word : words) cells_.add(word, cells_.rows() > 0);
      cells_.end_row(line_);
    }
  }

  void read_links(std::optional<std::string_view> line) {
    const std::size_t width = add_header(line.value_or(""));
    std::size_t links = 0;
    for (; line; line = next_data(), ++links) {
      std::vector<std::string_view> words = words_between(*line, " \t;");
      if (words.size() < width && fields_between_tabs(*line).size() == width) {
        words = fields_between_tabs(*line);
      }
      if (words.size() != width) {
        fail(fmt::format("{}, but the first link has {}", counted(words.size(), "value"), width));
      }
      for (const std::string_view word : words) cells_.add(word, true);
      cells_.end_row(line_);
    }
    if (const auto stated = number_stated("number of links"); stated && links < *stated) {
      fail(fmt::format("it ends after {} of its {} links", links, *stated));
    }
    cells_.metadata.first_through_node = number_stated("first thru node").value_or(1);
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(
        fmt::format("{}, row {}: {}. Mend the TNTP file.", cells_.name(), line_, cause));
  }

  /// Takes in the metadata and the comments on the way.
  std::optional<std::string_view> next_data() {
    while (!rest_.empty()) {
      const std::size_t end = std::min(rest_.find_first_of("\r\n"), rest_.size());
      const std::string_view line = unpadded(rest_.substr(0, end));
      rest_.remove_prefix(std::min(end + (rest_.substr(end, 2) == "\r\n" ? 2 : 1), rest_.size()));
      ++line_;
      if (line.starts_with('<')) {
        const std::size_t close = line.find('>');
        if (close == none) fail("a tag has no end");
        tags_[lower_case(line.substr(1, close - 1))] = unpadded(line.substr(close + 1));
      } else if (line.starts_with('~')) {
        if (cells_.rows() == 0) comments_.push_back(line.substr(1));
      } else if (!line.starts_with('#') && line.find_first_not_of("; \t\x1A") != none) {
        return line.substr(0, line.find('~'));
      }
    }
    return std::nullopt;
  }

  std::optional<std::size_t> number_stated(const std::string& tag) const {
    if (!tags_.contains(tag)) return std::nullopt;
    const double number = parse_number(tags_.at(tag)).value_or(-1);
    if (number >= 0 && number <= 1e15) return static_cast<std::size_t>(number);
    throw InputError(fmt::format("{}: its {} is '{}'. Write a whole number.", cells_.name(), tag,
                                 excerpt(tags_.at(tag))));
  }

  /// The last comment that has a name for each column, which a link put out of use has not. Returns
  /// the number of columns.
  std::size_t add_header(std::string_view first_link) {
    const std::size_t filled = words_between(first_link, " \t;").size();
    const std::size_t with_blanks = fields_between_tabs(first_link).size();
    std::size_t width = filled;
    std::vector<std::string_view> names(usual_columns.begin(), usual_columns.end());
    for (const std::string_view comment : comments_) {
      for (const std::string_view separators : {" \t;", "\t;"}) {
        const std::vector<std::string_view> words = words_between(comment, separators);
        const bool fits =
            words.size() == filled || (words.size() == with_blanks && with_blanks > filled);
        if (filled == 0 || !fits || is_digit(words[0][0])) continue;
        names = words;
        width = words.size();
      }
    }
    if (width > 0 && (width < 3 || (width < 5 && names.size() != width))) {
      fail("a link needs its two nodes and a cost, under a line ~ that names the columns");
    }
    names.resize(width);
    // The ends always come first, whatever they are called.
    for (std::size_t k = 0; k < width; ++k) cells_.add(k == 0 ? "from" : k == 1 ? "to" : names[k]);
    cells_.end_row(0);
    return width;
  }

  /// "Origin 1", then pairs like "2 : 100.0;".
  void read_trips(std::optional<std::string_view> line) {
    cells_.add("id");
    cells_.add("demand");
    cells_.end_row(0);
    std::set<std::string_view> origins, destinations;
    double total = 0;
    while (line) {
      const std::vector<std::string_view> origin = words_between(*line, " \t");
      if (origin.size() != 2) fail("an origin needs one zone");
      const std::size_t first_line = line_;
      double trips = 0;
      while ((line = next_data()) && lower_case(line->substr(0, 6)) != "origin") {
        for (const std::string_view pair : words_between(*line, ";")) {
          const std::optional<double> flow = parse_number(pair.substr(pair.find(':') + 1));
          if (!flow || pair.find(':') == none) fail("a trip is not written as 'zone : number;'");
          trips += *flow;
          destinations.insert(unpadded(pair.substr(0, pair.find(':'))));
        }
      }
      cells_.add(origin[1]);
      cells_.add(fmt::format("{}", trips), true);
      cells_.end_row(first_line);
      origins.insert(origin[1]);
      total += trips;
    }
    check_total(total);
    add_silent_zones(origins, destinations);
  }

  void check_total(double total) {
    if (!tags_.contains(total_tag)) return;
    const std::string_view written = tags_.at(total_tag);
    const std::optional<double> stated = parse_number(written);
    if (!stated || std::abs(total - *stated) <= rounding_of(written) + 1e-6 * total) return;
    const std::string mismatch =
        fmt::format("{}: its trips add up to {:.10g}, but its <TOTAL OD FLOW> is {}", cells_.name(),
                    total, excerpt(written));
    // The trips may each have been rounded since they were added up.
    constexpr double share_lost_to_rounding = 1e-3;
    if (std::abs(total - *stated) <= share_lost_to_rounding * total) {
      return cells_.metadata.cautions.push_back(mismatch);
    }
    throw InputError(mismatch + (total < *stated ? ". If it is not cut short, correct that line."
                                                 : ". Correct that line."));
  }

  /// A zone that sends nothing may be left out, but is a place all the same. Most files number the
  /// zones from 1.
  void add_silent_zones(const std::set<std::string_view>& origins,
                        std::set<std::string_view> named) {
    named.insert(origins.begin(), origins.end());
    const std::size_t count = number_stated("number of zones").value_or(0);
    const bool numbered = std::ranges::all_of(named, [&](std::string_view zone) {
      const double number = parse_number(zone).value_or(0);
      return is_whole_number(zone) && zone.front() != '0' && number <= count;
    });
    const auto add = [&](std::string_view zone) {
      if (origins.contains(zone)) return;
      cells_.add(zone);
      cells_.add("0", true);
      cells_.end_row(++line_);
    };
    if (numbered) {
      require_room_for_places(count, cells_.name());
      for (std::size_t zone = 1; zone <= count; ++zone) add(std::to_string(zone));
    } else {
      std::ranges::for_each(named, add);
    }
  }

  std::string_view rest_;
  Cells cells_;
  std::size_t line_ = 0;
  std::map<std::string, std::string_view> tags_;
  std::vector<std::string_view> comments_;
};

}  // namespace

bool looks_like_tntp(std::string_view text) {
  const std::string_view start = unpadded(text.substr(0, 4096));
  if (heads_nodes(start.substr(0, start.find_first_of("\r\n")))) return true;
  return start.find_first_of("<~#") == 0 && lower_case(start).find("<number of ") != none;
}

Cells parse_tntp(std::string_view text, const std::string& name, const NoteHandler& note) {
  return TntpReader(text, name).read(note);
}

}  // namespace withstand::io
