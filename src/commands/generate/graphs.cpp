#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/core.h>

#include "commands/generate/families.hpp"
#include "io/output/write_csv.hpp"
#include "support/disjoint_sets.hpp"
#include "withstand/error.hpp"

namespace withstand::generator {
namespace {

/// Each with its lower node first.
using Edges = std::set<std::pair<std::size_t, std::size_t>>;

/// As in the OR-Library: a ring, and random chords up to n^2 / 50 edges in all.
std::string random_links(std::size_t count, Draft& draft) {
  Edges edges;
  for (std::size_t node = 0; node < count; ++node) {
    const std::size_t next = (node + 1) % count;
    edges.insert(std::minmax(node, next));
  }
  // Past the library's largest graph the degree stays, so that the file grows with n, not n^2.
  const std::size_t wanted = count * std::min<std::size_t>(count, 900) / 50;
  while (edges.size() < wanted) {
    const std::size_t from = draft.random().below(count);
    const std::size_t to = draft.random().below(count);
    if (from != to) edges.insert(std::minmax(from, to));
  }
  std::string table = "from,to,cost\n";
  for (const auto& [from, to] : edges) {
    table += fmt::format("{},{}", from + 1, to + 1) + numbers({draft.whole(1, 100)});
  }
  return table;
}

std::string wide_table(const UnitCosts& costs) {
  std::string table = "id";
  for (std::size_t j = 0; j < costs.columns(); ++j) table += fmt::format(",{}", j + 1);
  for (std::size_t i = 0; i < costs.rows(); ++i) {
    table += fmt::format("\n{}", i + 1);
    for (std::size_t j = 0; j < costs.columns(); ++j) table += ',' + io::csv_number(costs(i, j));
  }
  return table + '\n';
}

double distance(Point a, Point b) {
  return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/// Finds near points by sweeping outwards along x.
class Neighbours {
 public:
  using Found = std::vector<std::pair<double, std::size_t>>;

  explicit Neighbours(const std::vector<Point>& points) : points_(points) {
    for (std::size_t k = 0; k < points.size(); ++k) by_x_.emplace_back(points[k].x, k);
    std::ranges::sort(by_x_);
  }

  /// The `most` nearest that `admits` and that are under `limit` away, with their distances.
  template <class Filter>
  Found of(std::size_t node, std::size_t most, double limit, Filter admits) const {
    const Point at = points_[node];
    Found found;
    const auto sweep = [&](auto entry, const auto& end) {
      for (; entry != end && std::abs(entry->first - at.x) < limit; ++entry) {
        const std::pair candidate(distance(at, points_[entry->second]), entry->second);
        if (candidate.first >= limit || !admits(entry->second)) continue;
        found.insert(std::ranges::lower_bound(found, candidate), candidate);
        if (found.size() > most) found.pop_back();
        if (found.size() == most) limit = found.back().first;
      }
    };
    const auto start = std::ranges::lower_bound(by_x_, std::pair(at.x, node));
    sweep(start + 1, by_x_.end());
    sweep(std::make_reverse_iterator(start), by_x_.rend());
    return found;
  }

 private:
  const std::vector<Point>& points_;
  Found by_x_;
};

/// The nodes of each connected part, the largest part last.
std::vector<std::vector<std::size_t>> parts_of(const Edges& edges, std::size_t count) {
  DisjointSets linked(count);
  for (const auto& [from, to] : edges) linked.join(to, from);
  std::vector<std::vector<std::size_t>> parts(count);
  for (std::size_t node = 0; node < count; ++node) parts[linked.leader_of(node)].push_back(node);
  std::erase_if(parts, [](const auto& part) { return part.empty(); });
  std::ranges::stable_sort(parts, {}, [](const auto& part) { return part.size(); });
  return parts;
}

/// Each node to its five nearest, and then each separate part to the nearest node outside it.
Edges candidate_links(const std::vector<Point>& points) {
  const Neighbours neighbours(points);
  Edges edges;
  for (std::size_t node = 0; node < points.size(); ++node) {
    for (const auto& near : neighbours.of(node, 5, infinity, [](std::size_t) { return true; })) {
      edges.insert(std::minmax(node, near.second));
    }
  }
  while (true) {
    auto parts = parts_of(edges, points.size());
    parts.pop_back();
    if (parts.empty()) return edges;
    for (const std::vector<std::size_t>& part : parts) {
      const auto outside = [&](std::size_t node) {
        return !std::ranges::binary_search(part, node);
      };
      double shortest = infinity;
      Edges::value_type bridge;
      for (const std::size_t node : part) {
        for (const auto& [length, other] : neighbours.of(node, 1, shortest, outside)) {
          shortest = length;
          bridge = std::minmax(node, other);
        }
      }
      edges.insert(bridge);
    }
  }
}

}  // namespace

void draw_graph(const GenerateOptions& options, Draft& draft) {
  if (options.from && options.customers) {
    throw InputError("--nodes cannot be honoured: the graph of --from has its own size.");
  }
  std::optional<UnitCosts> costs;
  if (options.from) {
    costs = read_problem({.places = *options.from, .format = Format::orlib_pmed}).costs;
  }
  const std::size_t count = costs ? costs->rows() : options.customers.value_or(100);
  std::string table = "id,demand,penalty,fixed_cost,failure_prob\n";
  for (std::size_t id = 1; id <= count; ++id) {
    table += std::to_string(id) + numbers({draft.whole(10, 110), 1000, draft.whole(1000, 11000),
                                           draft.real(0.01, 0.11, 4)});
  }
  draft.add_table("", "places.csv", std::move(table));
  if (costs) {
    draft.add_table("--costs", "costs.csv", wide_table(*costs));
  } else {
    draft.add_table("--links", "links.csv", random_links(count, draft));
  }
}

void draw_network(const GenerateOptions& options, Draft& draft) {
  const std::size_t count = options.customers.value_or(60);
  if (count < 2) throw InputError("a network needs at least 2 --nodes");
  std::vector<Point> points;
  std::string table = "id,x,y,demand,fixed_cost\n";
  for (std::size_t id = 1; id <= count; ++id) {
    points.push_back({draft.real(0, 100, 4), draft.real(0, 100, 4)});
    table += fmt::format("n{}", id) + numbers({points.back().x, points.back().y,
                                               draft.real(10, 150, 0), draft.real(1200, 3000, 0)});
  }
  draft.add_table("", "nodes.csv", std::move(table));
  draft.add_arguments({"--model", "network"});

  const std::size_t dearness = options.kind == "dear" ? 20 : 1;
  table = "from,to,cost,build_cost,failure_prob,disruption_factor\n";
  for (const auto& [from, to] : candidate_links(points)) {
    const double length = distance(points[from], points[to]);
    const double cost = rounded(length * draft.random().uniform(0.3, 1), 4);
    const double build_cost = cost * draft.whole(15 * dearness, 30 * dearness);
    const bool exists = draft.random().uniform() < 0.1;
    table += fmt::format("n{},n{}", from + 1, to + 1) +
             numbers({cost, exists ? 0 : build_cost, draft.real(0, 0.2, 3), draft.real(1.5, 4, 2)});
  }
  draft.add_table("--links", "links.csv", std::move(table));
  add_count(draft, options.facilities.value_or(std::llround(0.58 * std::sqrt(count))), count);
}

}  // namespace withstand::generator
