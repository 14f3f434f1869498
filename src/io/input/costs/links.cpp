#include "io/input/costs/links.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <set>
#include <tuple>
#include <unordered_map>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/input/costs/cost_cells.hpp"
#include "io/input/costs/cost_gaps.hpp"
#include "io/input/incomplete_rows.hpp"
#include "io/input/number_columns.hpp"
#include "io/table/ids.hpp"
#include "io/table/number_reader.hpp"
#include "models/registry.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

void require_disruption_factors(const Reading& reading, const Table& table,
                                const std::vector<Link>& links) {
  const auto can_fail = [](const Link& link) { return link.failure_probability > 0; };
  if (std::ranges::none_of(links, can_fail) || reading.options().disruption_factor ||
      reading.peek(table, "disruption_factor")) {
    return;
  }
  throw InputError(fmt::format(
      "{}: links can be disrupted, but there is no column 'disruption_factor' to say what that "
      "costs. Add it, or give --disruption-factor K.",
      table.name()));
}

bool has_each_link_both_ways(const Network& network) {
  std::set<std::pair<std::size_t, std::size_t>> ends;
  for (const Link& link : network.links) ends.emplace(link.from, link.to);
  return std::ranges::all_of(network.links,
                             [&](const Link& link) { return ends.contains({link.to, link.from}); });
}

/// Road networks have parallel streets. But two costs that run opposite ways may be one-way links.
void note_parallel_links(Reading& reading, const Table& table, const Network& network) {
  const auto key = [&](std::size_t row) {
    const Link& link = network.links[row];
    const bool turn = !network.directed && link.to < link.from;
    return std::tuple(turn ? link.to : link.from, turn ? link.from : link.to, link.build_cost,
                      link.failure_probability, link.disruption_factor);
  };
  std::vector<std::size_t> order(network.links.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, key);
  // Of the first such pair, the rows; by whether they run opposite ways.
  std::array<std::string, 2> examples;
  for (std::size_t k = 1; k < order.size(); ++k) {
    const Link& earlier = network.links[order[k - 1]];
    const Link& later = network.links[order[k]];
    std::string& example = examples.at(earlier.from == later.from ? 0 : 1);
    if (!example.empty() || key(order[k - 1]) != key(order[k]) || earlier.cost == later.cost)
      continue;
    example =
        fmt::format("{} and {} ({} and {})", table.row_name(order[k - 1]), table.row_name(order[k]),
                    excerpt(network.nodes[later.from]), excerpt(network.nodes[later.to]));
  }
  if (!examples[0].empty()) {
    reading.note(fmt::format("{}: of parallel links, as in {}, the shorter counts", table.name(),
                             examples[0]));
  }
  if (!examples[1].empty() && has_each_link_both_ways(network)) {
    throw InputError(
        fmt::format("{}: each link is there both ways, and in {} with two costs. Keep one of the "
                    "two, or give --directed.",
                    table.name(), examples[1]));
  }
  if (!examples[1].empty()) {
    reading.caution(fmt::format(
        "{}: a link has another cost each way in {}, and the shorter counts for both. If links are "
        "one-way, give --directed",
        table.name(), examples[1]));
  }
}

/// An id that is no place is a junction, so a misspelt place would pass for one.
void check_junctions(Reading& reading, const Table& table, std::size_t from, std::size_t to,
                     const Network& network, std::size_t places) {
  if (network.nodes.size() == places) return;
  std::vector<bool> linked(network.nodes.size());
  for (const Link& link : network.links) linked[link.from] = linked[link.to] = true;
  std::unordered_map<std::string, std::size_t> loose_places;
  for (std::size_t node = 0; node < places; ++node) {
    loose_places.emplace(loose_id(network.nodes[node]), node);
  }
  const std::string sides =
      fmt::format("This table has {}; the places have {}.", examples_of(sample_of(table, from)),
                  examples_of({network.nodes.begin(), network.nodes.begin() + places}));
  for (std::size_t row = 0; row < table.rows(); ++row) {
    cancel_point(row);
    const Link& link = network.links[row];
    for (const auto& [node, column] : {std::pair(link.from, from), std::pair(link.to, to)}) {
      const std::string& id = network.nodes[node];
      const auto place = node < places ? loose_places.end() : loose_places.find(loose_id(id));
      if (place == loose_places.end()) continue;
      table.fail(row, column,
                 fmt::format("'{}' is no place's id. {} {}", excerpt(id), sides,
                             near_miss(id, network.nodes[place->second])));
    }
  }
  std::vector<std::string> stranded;
  for (std::size_t node = 0; node < places; ++node) {
    if (!linked[node]) stranded.push_back(network.nodes[node]);
  }
  if (stranded.size() == places) {
    table.fail(0, from,
               fmt::format("no link ends at a place. {} Use the same ids in both.", sides));
  }
  reading.note(fmt::format("{}: {} neither customers nor sites, taken as junctions: {}",
                           table.name(), counted(network.nodes.size() - places, "id"),
                           listed(std::span(network.nodes).subspan(places), 3)));
  if (!stranded.empty()) {
    reading.note(fmt::format("{}: no link ends at {}", table.name(), listed(stranded, 3)));
  }
}

/// Without the rows that are incomplete, or cost what --no-route says.
Table usable_links(Reading& reading) {
  Table table = reading.open("links");
  for (const char* end : {"from", "to"}) reading.require(table, end);
  const std::size_t cost = reading.require(table, "cost");
  std::vector<std::size_t> needed = needed_number_columns<Link>(reading, table);
  needed.insert(needed.begin(), cost);
  if (const auto rows = incomplete_rows(table, needed); !rows.empty()) {
    table = without_incomplete(reading, table, rows, needed);
  }
  const std::optional<double> no_route = reading.options().no_route;
  if (!no_route) return table;
  CostCells numbers(reading, table, std::array{cost});
  std::vector<std::size_t> closed;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (numbers.read(row, cost, {-infinity, infinity}) == no_route) closed.push_back(row);
  }
  if (closed.size() == table.rows()) table.fail(0, cost, "with --no-route, no link is left.");
  reading.note(
      fmt::format("{}: --no-route leaves out {}", table.name(), counted(closed.size(), "link")));
  table = table.without(closed, "no route");
  reading.log().enter(table);
  return table;
}

/// In a TNTP network the first nodes are zones, whose links only lead into the streets.
std::vector<bool> zones_of(Reading& reading, const Table& table, const Network& network) {
  const std::size_t first = table.cells().metadata.first_through_node.value_or(0);
  if (first <= 1) return {};
  if (has_feature(reading.options().model, Feature::link_design)) {
    throw InputError(
        fmt::format("{}: the {} model cannot honour FIRST THRU NODE. Set it to 1, to let routes "
                    "cross the zones.",
                    table.name(), name_of(reading.options().model)));
  }
  reading.note(
      fmt::format("{}: no path crosses a node below {}, its FIRST THRU NODE", table.name(), first));
  std::vector<bool> zones(network.nodes.size());
  for (std::size_t node = 0; node < zones.size(); ++node) {
    zones[node] = parse_number(network.nodes[node]).value_or(infinity) < first;
  }
  return zones;
}

}  // namespace

Links read_links(Reading& reading, const Problem& problem) {
  const InputOptions& options = reading.options();
  const Table table = usable_links(reading);
  NumberReader numbers(table, reading.notes());
  const bool tntp = table.cells().metadata.first_through_node.has_value();
  Network network{.directed = options.directed || tntp};
  reading.log().of("links").layout = network.directed ? "one-way" : "two-way";
  std::unordered_map<std::string_view, std::size_t> nodes;
  const auto node_of = [&](std::string_view id) {
    const auto [entry, fresh] = nodes.try_emplace(id, nodes.size());
    if (fresh) network.nodes.emplace_back(id);
    return entry->second;
  };
  for (const Customer& customer : problem.customers) {
    network.customer_nodes.push_back(node_of(customer.id));
  }
  for (const Site& site : problem.sites) network.site_nodes.push_back(node_of(site.id));

  const std::size_t from = reading.require(table, "from");
  const std::size_t to = reading.require(table, "to");
  const std::size_t cost = reading.require(table, "cost");
  std::vector<std::optional<std::size_t>> source_nodes;
  for (const SupplySource& source : problem.sources) {
    bool is_node = nodes.contains(source.id);
    for (std::size_t row = 0; row < table.rows() && !is_node; ++row) {
      cancel_point(row);
      is_node = table.text(row, from) == source.id || table.text(row, to) == source.id;
    }
    source_nodes.push_back(is_node ? std::optional(node_of(source.id)) : std::nullopt);
  }
  const std::size_t places = nodes.size();
  CostCells cells(reading, table, std::array{cost});
  std::vector<double> costs(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    cancel_point(row);
    for (const std::size_t end : {from, to}) {
      if (table.text(row, end).empty()) table.fail(row, end, "the id is blank. Name a place.");
    }
    costs[row] = cells.read(row, cost);
    network.links.push_back(
        {node_of(table.text(row, from)), node_of(table.text(row, to)), costs[row]});
  }
  check_junctions(reading, table, from, to, network, places);
  read_number_columns(reading, table, numbers, network.links);
  require_disruption_factors(reading, table, network.links);
  if (!tntp) note_parallel_links(reading, table, network);
  caution_if_placeholder(reading, table.name(), costs);
  std::vector<bool> zones = zones_of(reading, table, network);
  return {std::move(network), std::move(zones), std::move(source_nodes)};
}

}  // namespace withstand::io
