#include "io/input/chain/inbound.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "geo/shortest_paths.hpp"
#include "io/formats/cell_text.hpp"
#include "io/formats/limits.hpp"
#include "io/input/costs/coordinate_costs.hpp"
#include "io/input/costs/cost_table.hpp"
#include "support/cancel.hpp"

namespace withstand::io {
namespace {

UnitCosts inbound_from_table(Reading& reading, const Problem& problem) {
  const Ids sources(problem.sources, "source", reading.left_out("source"));
  const Ids sites(problem.sites, "site", reading.left_out("site"));
  // Its unit need not be that of the customers' distances.
  std::string& unit = reading.log().account.distance.unit;
  std::string of_customers = std::exchange(unit, "");
  UnitCosts costs = read_cost_table(reading, "inbound-costs", {sources, "source"}, {sites, "site"});
  unit = std::move(of_customers);
  return costs;
}

/// Empty if some source is no node, and the coordinates can stand in.
std::optional<UnitCosts> inbound_from_links(Reading& reading, const PlaceReader& sources,
                                            const Links& links, const Problem& problem) {
  std::vector<std::size_t> nodes;
  for (const std::optional<std::size_t> node : links.source_nodes) {
    if (node) nodes.push_back(*node);
  }
  if (nodes.size() == problem.sources.size()) {
    require_room_for_matrix(nodes.size(), problem.sites.size(), sources.table().name());
    return shortest_paths(links.network, nodes, links.network.site_nodes, links.dead_ends);
  }
  const std::size_t row = std::ranges::find(links.source_nodes, std::optional<std::size_t>()) -
                          links.source_nodes.begin();
  const std::string fault =
      fmt::format("no link ends at the source '{}'", excerpt(problem.sources[row].id));
  if (!problem.sources[row].location) {
    sources.table().fail(
        row, sources.id_column(),
        fault + ". Add one, give the sources and the sites coordinates, or give --inbound-costs.");
  }
  if (!nodes.empty()) reading.caution(fault + ", so all inbound costs come from the coordinates");
  return std::nullopt;
}

void require_a_site_in_reach(const PlaceReader& sources, const Problem& problem, bool by_table) {
  for (std::size_t k = 0; k < problem.sources.size(); ++k) {
    cancel_point();
    bool reaches = problem.sources[k].status == SiteStatus::closed;
    for (std::size_t j = 0; j < problem.sites.size() && !reaches; ++j)
      reaches = problem.inbound_costs(k, j) < infinity;
    if (reaches) continue;
    sources.table().fail(
        k, sources.id_column(),
        fmt::format("the source '{}' reaches no site. Add {}, or give it the status closed.",
                    excerpt(problem.sources[k].id),
                    by_table ? "its costs to --inbound-costs" : "a link to --links"));
  }
}

}  // namespace

bool read_inbound_costs(Reading& reading, const PlacesRead& places,
                        const std::optional<Links>& links, Problem& problem) {
  if (!places.sources) return false;
  const InputOptions& options = reading.options();
  const double rate = inbound_rate_of(options);
  const std::optional<UnitCosts> given =
      options.inbound_costs ? inbound_from_table(reading, problem)
      : links               ? inbound_from_links(reading, *places.sources, *links, problem)
                            : std::nullopt;
  if (given) {
    problem.inbound_costs = given->at_rate(rate);
    require_a_site_in_reach(*places.sources, problem, options.inbound_costs.has_value());
    return false;
  }
  require_computable(problem.sources.size(), problem.sites.size(), places.sources->table().name());
  problem.inbound_costs = distances_between(locations_of(problem.sources), problem.sites,
                                            places.system.geometry(), options, rate);
  if ((options.costs || options.links) && !options.inbound_rate && options.goal == Goal::cost) {
    reading.caution(
        fmt::format("an inbound cost is the distance by the coordinates, times the rate of the "
                    "other costs ({}); see --inbound-rate",
                    rate));
  }
  return true;
}

}  // namespace withstand::io
