#include "io/output/write_geojson.hpp"

#include <algorithm>
#include <type_traits>

#include "io/output/customer_rows.hpp"
#include "io/output/write_json.hpp"
#include "problem/links.hpp"
#include "problem/loads.hpp"

namespace withstand::io {
namespace {

using Location = std::optional<Point>;

/// "[x,y]", or nothing.
std::string coordinates_of(const Location& at) {
  std::string text;
  if (!at) return text;
  text += '[';
  append_json(text, at->x);
  text += ',';
  append_json(text, at->y);
  text += ']';
  return text;
}

/// Appends one feature: its geometry, its kind, the other properties, then end().
class FeatureText {
 public:
  FeatureText(std::string& text, bool is_first) : text_(text) {
    text_ += is_first ? "\n" : ",\n";
    text_ += R"({"type":"Feature","geometry":)";
  }

  FeatureText& point(std::string_view kind, std::string_view at) {
    if (at.empty()) return without_geometry(kind);
    text_.append(R"({"type":"Point","coordinates":)").append(at) += '}';
    return of_kind(kind);
  }

  FeatureText& line(std::string_view kind, std::string_view from, std::string_view to) {
    if (from.empty() || to.empty()) return without_geometry(kind);
    text_.append(R"({"type":"LineString","coordinates":[)").append(from) += ',';
    text_.append(to) += "]}";
    return of_kind(kind);
  }

  template <class Value>
  FeatureText& with(std::string_view property, const Value& value) {
    text_.append(",\"").append(property) += "\":";
    if constexpr (std::is_same_v<Value, bool>) {
      text_ += value ? "true" : "false";
    } else {
      append_json(text_, value);
    }
    return *this;
  }

  void end() { text_ += "}}"; }

 private:
  FeatureText& without_geometry(std::string_view kind) {
    text_ += "null";
    return of_kind(kind);
  }

  FeatureText& of_kind(std::string_view kind) {
    text_.append(R"(,"properties":{"kind":")").append(kind) += '"';
    return *this;
  }

  std::string& text_;
};

void append_links(std::string& text, const Problem& problem, const Design& design, bool are_first) {
  const Network& network = problem.network;
  std::vector<Location> locations(network.nodes.size());
  for (std::size_t j = 0; j < network.site_nodes.size(); ++j) {
    locations[network.site_nodes[j]] = problem.sites[j].location;
  }
  for (std::size_t i = 0; i < network.customer_nodes.size(); ++i) {
    locations[network.customer_nodes[i]] = problem.customers[i].location;
  }
  for (const UsedLink& used : design.links) {
    const Link& link = network.links[used.link];
    const auto [from, to] = ends_of(network, used);
    FeatureText(text, are_first && text.empty())
        .line("link", coordinates_of(locations[from]), coordinates_of(locations[to]))
        .with("from", network.nodes[from])
        .with("to", network.nodes[to])
        .with("built", link.build_cost > 0)
        .end();
  }
}

}  // namespace

void write_geojson(const TextSink& sink, const Problem& problem, const Result& result,
                   const WriteOptions& options) {
  std::string text = R"({"type":"FeatureCollection",)";
  if (options.lists) text += R"("list_limit":)" + std::to_string(*options.lists) + ',';
  text += R"("features":[)";
  const std::vector<std::size_t>& open = result.design.open;
  const std::vector<SiteLoad> loads = site_loads(problem, result);
  std::vector<std::string> site_coordinates(problem.sites.size());
  for (const std::size_t j : open) {
    const Site& site = problem.sites[j];
    site_coordinates[j] = coordinates_of(site.location);
    FeatureText(text, j == open.front())
        .point("site", site_coordinates[j])
        .with("id", site.id)
        .with("name", site.name)
        .with("hardened", std::ranges::binary_search(result.design.hardened, j))
        .with("failure_prob", site.failure_probability)
        .with("expected_demand", loads[j].expected_demand)
        .end();
  }
  sink(text);
  write_customers(sink, result, options, [&](std::size_t i, std::string& piece) {
    const Customer& customer = problem.customers[i];
    const std::string at = coordinates_of(customer.location);
    FeatureText(piece, i == 0 && open.empty())
        .point("customer", at)
        .with("id", customer.id)
        .with("name", customer.name)
        .with("demand", customer.demand)
        .with("unserved_probability", result.assignments[i].unserved_probability)
        .end();
    const std::span<const Service> list = written_list(result.assignments[i], options);
    const std::vector<double>& shares = result.assignments[i].everyday_shares;
    // Every site that serves when nothing fails, and the first that does not.
    for (std::size_t level = 0; level < list.size(); ++level) {
      const bool primary = shares.empty() ? level == 0 : shares[level] > 0;
      FeatureText line(piece, false);
      line.line(primary ? "primary" : "backup", at, site_coordinates[list[level].site])
          .with("customer", customer.id)
          .with("site", problem.sites[list[level].site].id)
          .with("probability", list[level].probability);
      if (!shares.empty()) line.with("everyday_share", shares[level]);
      line.end();
      if (!primary) break;
    }
  });
  text.clear();
  append_links(text, problem, result.design,
               open.empty() && (result.assignments.empty() || options.lists == 0U));
  sink(text + "\n]}\n");
}

}  // namespace withstand::io
