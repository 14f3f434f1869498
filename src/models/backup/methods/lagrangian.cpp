#include <algorithm>
#include <memory>
#include <utility>

#include "models/backup/definition.hpp"
#include "models/backup/methods/descent.hpp"
#include "models/backup/methods/level_lp.hpp"
#include "models/backup/methods/relaxation.hpp"

// Lagrangian relaxation with branch and bound (Cui, Ouyang and Shen 2010). Subgradient steps solve
//   max_{μ ≥ 0} L(μ),
// with L as in relaxation.hpp. See docs/papers.md.

namespace withstand::backup {
namespace {

/// A multiplier that is not zero. Most are, so waiting nodes keep only these.
struct Multiplier {
  Index customer;
  Index position;
  double value;
};

struct Node {
  double bound = 0;
  Statuses decided;
  std::shared_ptr<const std::vector<Multiplier>> start;
};

/// The best multipliers of a run of subgradient steps, and what they give.
struct Peak {
  Multipliers multipliers;
  Relaxation::Solution solution;
};

class Search {
 public:
  Search(const Ranking& ranking, const SolveOptions& options, Monitor& monitor)
      : ranking_(ranking),
        parameters_(options.parameters),
        monitor_(monitor),
        best_(ranking, options.gap, monitor),
        trial_(ranking),
        descent_(ranking, static_cast<std::size_t>(parameters_.at("k")), best_, monitor),
        relaxation_(ranking, monitor) {}

  Outcome run() {
    std::map<std::string, double> details;
    push(root());
    while (!waiting_.empty() && !monitor_.stopped_by()) {
      Node node = std::move(waiting_.back());
      waiting_.pop_back();
      expand(std::move(node));
      if (details.empty()) {
        details["root_bound"] = std::min(bound(), best_.cost());
        if (best_.found()) details["root_objective"] = best_.cost();
      }
      monitor_.report_bound(std::min(bound(), best_.cost()));
    }
    details.insert({{"nodes", nodes_}, {"iterations", iterations_}});
    return best_.outcome(bound(), std::move(details));
  }

 private:
  double bound() const {
    double least = set_aside_;
    for (const Node& node : waiting_) least = std::min(least, node.bound);
    return least;
  }

  void push(Node node) {
    if (ranking_.settle(node.decided)) waiting_.push_back(std::move(node));
  }

  void offer(const SiteSet& open) {
    trial_.move_to(open);
    if (best_.offer(open, trial_.cost())) descent_.run(open);
  }

  Node root() {
    Node node{0, ranking_.statuses};
    if (parameters_.at("lp-start") == 0) return node;
    LevelLp lp(ranking_, Weighting::by_level, monitor_);
    const LevelLp::Solution solution = lp.solve(node.decided, ranking_.ceiling);
    node.bound = std::max(0.0, solution.bound);
    offer(ranking_.round(node.decided, solution.shares));
    if (monitor_.should_stop()) return node;
    Multipliers multipliers = multipliers_of(node);
    for (std::size_t i = 0; i < multipliers.size() && !monitor_.should_stop(); ++i) {
      const std::vector<double> duals = lp.link_duals(i);
      const std::vector<ListEntry>& entries = ranking_.customers[i].entries;
      for (std::size_t k = 0; k < entries.size(); ++k) multipliers[i][k] = duals[entries[k].site];
    }
    node.start = packed(multipliers);
    return node;
  }

  static std::shared_ptr<const std::vector<Multiplier>> packed(const Multipliers& multipliers) {
    auto kept = std::make_shared<std::vector<Multiplier>>();
    for (Index i = 0; i < multipliers.size(); ++i) {
      for (Index k = 0; k < multipliers[i].size(); ++k) {
        if (multipliers[i][k] > 0) kept->push_back({i, k, multipliers[i][k]});
      }
    }
    return kept;
  }

  /// A site that is decided needs none.
  Multipliers multipliers_of(const Node& node) const {
    Multipliers multipliers;
    for (const RankedCustomer& customer : ranking_.customers) {
      multipliers.emplace_back(customer.entries.size(), 0);
    }
    if (!node.start) return multipliers;
    for (const auto& [i, k, value] : *node.start) {
      const Index site = ranking_.customers[i].entries[k].site;
      if (node.decided[site] == SiteStatus::candidate) multipliers[i][k] = value;
    }
    return multipliers;
  }

  /// Subgradient steps by Fisher's rule, which aim at the upper bound.
  Peak climb(Multipliers multipliers, const Statuses& decided, bool exact, double iterations) {
    Peak peak{multipliers};
    Relaxation::Solution solution;
    SiteSet offered;
    double factor = parameters_.at("step");
    const double patience = parameters_.at("halve-after");
    for (std::size_t done = 0, stalled = 0; done < iterations && factor > 1e-6; ++done) {
      if (!relaxation_.solve(multipliers, decided, exact, solution)) break;
      ++iterations_;
      if (solution.open != offered) offer(offered = solution.open);
      if (solution.bound > peak.solution.bound) {
        peak.multipliers = multipliers;
        peak.solution = solution;
        stalled = 0;
        if (nodes_ == 1) monitor_.report_bound(std::min(solution.bound, best_.cost()));
      } else if (++stalled >= patience) {
        factor /= 2;
        stalled = 0;
      }
      if (peak.solution.bound >= best_.cutoff()) break;
      // Without a design, the aim is past the ceiling, where a bound proves that there is none.
      const double aim = best_.found() ? best_.cost() : 2 * best_.cost();
      if (!relaxation_.step(multipliers, decided, solution, factor * (aim - solution.bound))) break;
    }
    return peak;
  }

  /// The approximate iterations, and then the exact ones.
  Peak relax(const Node& node) {
    const std::string place = nodes_ == 1 ? "root" : "child";
    Multipliers inherited = multipliers_of(node);
    Peak rough = climb(inherited, node.decided, false, parameters_.at(place + "-approximate"));
    const double iterations = parameters_.at(place + "-exact");
    if (rough.solution.bound >= best_.cutoff() || iterations == 0) return rough;
    // What suits the approximate subproblem can undo what the parent's exact steps had gained.
    const auto exact_bound = [&](const Multipliers& multipliers) {
      return climb(multipliers, node.decided, true, 1).solution.bound;
    };
    if (exact_bound(rough.multipliers) > exact_bound(inherited)) inherited = rough.multipliers;
    Peak exact = climb(std::move(inherited), node.decided, true, iterations);
    return std::move(exact.solution.bound >= rough.solution.bound ? exact : rough);
  }

  void expand(Node node) {
    if (node.bound < best_.cutoff() || nodes_ == 0) ++nodes_;
    if (std::ranges::count(node.decided, SiteStatus::candidate) == 0) {
      offer(Ranking::choose(node.decided, {}, std::nullopt));
      return;
    }
    Peak peak;
    if (node.bound < best_.cutoff() && !monitor_.should_stop()) peak = relax(node);
    node.bound = std::max(node.bound, peak.solution.bound);
    best_.check(node.bound, node.decided, "lagrangian");
    if (node.bound >= best_.cutoff() || monitor_.stopped_by()) {
      set_aside_ = std::min(set_aside_, node.bound);
      return;
    }
    node.start = packed(peak.multipliers);
    branch(std::move(node), peak.solution);
  }

  /// Decides the sites whose reduced cost allows it, and branches on the busiest other.
  void branch(Node node, const Relaxation::Solution& solution) {
    const bool solved = !solution.open.empty();
    const auto load = [&](std::size_t j) { return solved ? solution.loads[j] : 0; };
    std::optional<std::size_t> chosen;
    const std::vector<double> rises =
        solved ? rises_if_reversed(node.decided, solution) : std::vector<double>();
    for (std::size_t j = 0; j < node.decided.size(); ++j) {
      if (node.decided[j] != SiteStatus::candidate) continue;
      if (solved && solution.bound + rises[j] >= best_.cutoff()) {
        set_aside_ = std::min(set_aside_, solution.bound + rises[j]);
        node.decided[j] = solution.open[j] != 0 ? SiteStatus::open : SiteStatus::closed;
      } else if (!chosen || load(j) > load(*chosen)) {
        chosen = j;
      }
    }
    if (chosen) {
      node.decided[*chosen] = SiteStatus::closed;
      push(node);
      node.decided[*chosen] = SiteStatus::open;
    }
    push(std::move(node));
  }

  /// What the bound gains if a candidate is forced the other way. Under a count, another site
  /// then takes or leaves its place.
  std::vector<double> rises_if_reversed(const Statuses& decided,
                                        const Relaxation::Solution& solution) const {
    double last_in = ranking_.facilities ? -infinity : 0;
    double first_out = -last_in;
    for (std::size_t j = 0; j < decided.size() && ranking_.facilities; ++j) {
      if (decided[j] != SiteStatus::candidate) continue;
      if (solution.open[j] != 0) last_in = std::max(last_in, solution.reduced_costs[j]);
      if (solution.open[j] == 0) first_out = std::min(first_out, solution.reduced_costs[j]);
    }
    std::vector<double> rises;
    for (std::size_t j = 0; j < decided.size(); ++j) {
      const double reduced = solution.reduced_costs[j];
      rises.push_back(solution.open[j] != 0 ? first_out - reduced : reduced - last_in);
    }
    return rises;
  }

  const Ranking& ranking_;
  const std::map<std::string, double>& parameters_;
  Monitor& monitor_;
  BestDesign best_;
  Trial trial_;
  Descent descent_;
  Relaxation relaxation_;
  /// A stack: the search is depth first.
  std::vector<Node> waiting_;
  double set_aside_ = infinity;
  double nodes_ = 0;
  double iterations_ = 0;
};

Outcome run(const Problem& problem, const SolveOptions& options, Monitor& monitor) {
  const Ranking ranking(problem, monitor);
  if (monitor.stopped_by()) return {.bound = 0};
  return Search(ranking, options, monitor).run();
}

}  // namespace

Method lagrangian_method() {
  return {"lagrangian",
          ranked_features,
          run,
          {{.name = "root-approximate", .standard = 500, .whole = true},
           {.name = "root-exact", .standard = 500, .whole = true},
           {.name = "child-approximate", .standard = 100, .whole = true},
           {.name = "child-exact", .standard = 100, .whole = true},
           {.name = "lp-start", .standard = 1, .most = 1, .whole = true},
           {.name = "step", .standard = 2, .least = 1e-3, .most = 2},
           {.name = "halve-after", .standard = 30, .least = 1, .whole = true},
           {.name = "k", .standard = 0, .most = 3, .whole = true}}};
}

}  // namespace withstand::backup
