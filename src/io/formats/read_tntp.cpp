#include "io/formats/read_tntp.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <vector>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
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

class TntpReader {
 public:
  TntpReader(std::string_view text, const std::string& name)
      : rest_(text), cells_(name, Cells::Origin::memory) {}

  Cells read(const NoteHandler& note) {
    std::optional<std::string_view> line = next_data();
    if (line && lower_case(line->substr(0, 6)) == "origin") {
      read_trips(line);
      note(cells_.name() + ": a zone's demand is the sum of the trips that start there");
      return std::move(cells_);
    }
    const std::size_t width = line ? words_between(*line, " \t;").size() : 0;
    add_header(width);
    std::size_t links = 0;
    for (; line; line = next_data(), ++links) {
      const std::vector<std::string_view> words = words_between(*line, " \t;");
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
    return std::move(cells_);
  }

 private:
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
      } else if (line.find_first_not_of("; \t\x1A") != none) {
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

  /// The last comment that has a name for each column, which a link put out of use has not.
  void add_header(std::size_t width) {
    std::vector<std::string_view> names(usual_columns.begin(), usual_columns.end());
    for (const std::string_view comment : comments_) {
      for (const std::string_view separators : {" \t;", "\t;"}) {
        const std::vector<std::string_view> words = words_between(comment, separators);
        if (width > 0 && words.size() == width && !is_digit(words[0][0])) names = words;
      }
    }
    if (width > 0 && (width < 3 || (width < 5 && names.size() != width))) {
      fail("a link needs its two nodes and a cost, under a line ~ that names the columns");
    }
    names.resize(width);
    // The ends always come first, whatever they are called.
    for (std::size_t k = 0; k < width; ++k) cells_.add(k == 0 ? "from" : k == 1 ? "to" : names[k]);
    cells_.end_row(0);
  }

  /// "Origin 1", then pairs like "2 : 100.0;".
  void read_trips(std::optional<std::string_view> line) {
    cells_.add("id");
    cells_.add("demand");
    cells_.end_row(0);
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
        }
      }
      cells_.add(origin[1]);
      cells_.add(fmt::format("{}", trips), true);
      cells_.end_row(first_line);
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
  return (start.starts_with('<') || start.starts_with('~')) &&
         lower_case(start).find("<number of ") != none;
}

Cells parse_tntp(std::string_view text, const std::string& name, const NoteHandler& note) {
  return TntpReader(text, name).read(note);
}

}  // namespace withstand::io
