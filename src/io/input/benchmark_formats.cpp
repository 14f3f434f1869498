#include "io/input/benchmark_formats.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "geo/shortest_paths.hpp"
#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/parse_number.hpp"
#include "io/formats/signatures.hpp"
#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

/// Each comment, from # to the end of its line, and DOS's mark for the end of a file.
std::string with_comments_blanked(std::string text) {
  bool in_comment = false;
  for (char& letter : text) {
    in_comment = letter == '#' || (in_comment && letter != '\n' && letter != '\r');
    if (in_comment || letter == '\x1A') letter = ' ';
  }
  return text;
}

/// A file of words and numbers with any white space between them.
class Words {
 public:
  Words(std::string_view text, std::string_view name) : text_(text), name_(name) {}

  [[noreturn]] void fail(std::string_view message) const {
    const auto row = std::ranges::count(text_.substr(0, at_), '\n') + 1;
    throw InputError(
        fmt::format("{}, row {}: {}. Check the file and --format.", name_, row, message));
  }

  std::string_view until(std::string_view stops, std::string_view what) {
    const std::size_t start = text_.find_first_not_of(" \t\r\n", at_);
    if (start == std::string_view::npos) fail(fmt::format("the file ends before {}", what));
    at_ = std::min(text_.find_first_of(stops, start), text_.size());
    return text_.substr(start, at_ - start);
  }

  std::string_view word(std::string_view what) { return until(" \t\r\n", what); }

  double number(std::string_view what, double least = 0, double most = largest_amount) {
    const std::string_view text = word(what);
    const std::optional<double> value = parse_number(text);
    if (!value || !(*value >= least && *value <= most)) {
      fail(fmt::format("{} should be a number from {} to {}, not '{}'", what, least, most,
                       excerpt(text)));
    }
    return *value;
  }

  std::size_t whole(std::string_view what, std::size_t least, std::size_t most) {
    const double value = number(what, least, most);
    if (value != std::floor(value)) fail(fmt::format("{} should be a whole number", what));
    return static_cast<std::size_t>(value);
  }

  void expect_end() {
    const std::string_view rest = trimmed(text_.substr(at_));
    if (!rest.empty() && rest != "EOF") fail("the file goes on past the sizes that it states");
  }

  /// No list in the file can be longer.
  std::size_t size() const { return text_.size(); }
  std::string_view name() const { return name_; }

 private:
  std::string_view text_, name_;
  std::size_t at_ = 0;
};

template <class Place>
std::vector<Place> numbered(std::size_t count) {
  std::vector<Place> places(count);
  for (std::size_t k = 0; k < count; ++k) places[k].id = std::to_string(k + 1);
  return places;
}

Problem parse_pmed(Words& words, double rate) {
  const std::size_t count = words.whole("the number of nodes", 1, words.size());
  const std::size_t edges = words.whole("the number of edges", 0, words.size());
  require_room_for_matrix(count, count, words.name());
  Problem problem{.customers = numbered<Customer>(count), .sites = numbered<Site>(count)};
  problem.facilities = words.whole("the number of facilities", 1, count);
  std::map<std::pair<std::size_t, std::size_t>, double> lengths;  // the last of a repeat counts
  for (std::size_t edge = 0; edge < edges; ++edge) {
    const std::size_t from = words.whole("an edge's node", 1, count) - 1;
    const std::size_t to = words.whole("an edge's node", 1, count) - 1;
    lengths[std::minmax(from, to)] = words.number("an edge's length");
  }
  words.expect_end();
  Network network{.nodes = std::vector<std::string>(count)};
  for (const auto& [ends, length] : lengths) {
    network.links.push_back({ends.first, ends.second, length});
  }
  std::vector<std::size_t> all(count);
  std::iota(all.begin(), all.end(), 0);
  problem.costs = shortest_paths(network, all, all).at_rate(rate);
  return problem;
}

Problem parse_cap(Words& words, const InputOptions& options) {
  const bool capacitated = has_feature(options.model, Feature::capacities);
  const std::size_t sites = words.whole("the number of sites", 1, words.size());
  const std::size_t customers = words.whole("the number of customers", 1, words.size());
  require_room_for_places(std::max(customers, sites), words.name());
  require_room_for_matrix(customers, sites, words.name());
  Problem problem{.customers = numbered<Customer>(customers), .sites = numbered<Site>(sites)};
  for (Site& site : problem.sites) {
    if (capacitated && !options.capacity) {
      site.capacity = words.number("a capacity (which --capacity U can stand in for)");
    } else {
      words.word("a capacity");
    }
    site.fixed_cost = words.number("a fixed cost");
  }
  std::vector<double> costs;
  for (Customer& customer : problem.customers) {
    // The file's costs are for all of the demand, and count even where that is 0.
    const double demand = words.number("a demand");
    if (capacitated && demand == 0) words.fail("with capacities, a demand must be above 0");
    customer.demand = demand > 0 ? demand : 1;
    for (std::size_t j = 0; j < sites; ++j)
      costs.push_back(words.number("a cost") / customer.demand);
  }
  words.expect_end();
  problem.costs = UnitCosts::from_matrix(customers, sites, std::move(costs), options.rate);
  return problem;
}

std::size_t parse_tsplib_header(Words& words) {
  std::size_t count = 0;
  while (true) {
    const std::string_view line = words.until("\r\n", "NODE_COORD_SECTION");
    const std::string_view key = trimmed(line.substr(0, line.find(':')));
    const std::string_view value = trimmed(line.substr(line.find(':') + 1));
    if (key == "NODE_COORD_SECTION") break;
    if (key == "EDGE_WEIGHT_TYPE" && value != "EUC_2D") {
      words.fail(fmt::format("only EUC_2D distances are read, not {}", excerpt(value)));
    }
    if (key != "DIMENSION") continue;
    const double dimension = parse_number(value).value_or(0);
    if (!(dimension >= 1 && dimension <= words.size()))
      words.fail("DIMENSION does not fit the file");
    count = static_cast<std::size_t>(dimension);
  }
  if (count == 0) words.fail("DIMENSION is missing");
  return count;
}

Problem parse_tsplib(Words& words, double rate) {
  const std::size_t count = parse_tsplib_header(words);
  require_computable(count, count, words.name());
  Problem problem{.geometry = Geometry::plane,
                  .customers = std::vector<Customer>(count),
                  .sites = std::vector<Site>(count)};
  std::vector<Point> points;
  for (std::size_t k = 0; k < count; ++k) {
    problem.customers[k].id = problem.sites[k].id = words.word("a node");
    points.push_back({words.number("x", -largest_amount), words.number("y", -largest_amount)});
    problem.customers[k].location = problem.sites[k].location = points.back();
  }
  words.expect_end();
  problem.costs = UnitCosts::euclidean(points, points, rate, true);
  return problem;
}

}  // namespace

Problem parse_benchmark(std::string text, std::string_view name, const InputOptions& options) {
  refuse_binary(text, std::string(name));
  text = with_comments_blanked(std::move(text));
  Words words(text, name);
  if (options.format == Format::orlib_pmed) return parse_pmed(words, options.rate);
  if (options.format == Format::orlib_cap) return parse_cap(words, options);
  return parse_tsplib(words, options.rate);
}

}  // namespace withstand::io
