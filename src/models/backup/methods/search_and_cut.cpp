#include "models/backup/definition.hpp"
#include "models/backup/methods/descent.hpp"
#include "models/backup/methods/rmip.hpp"

// Search-and-cut (Aboolian, Cui and Shen 2011). Each neighbourhood that has been searched, around a
// design S, is cut off the lower bounding program RMIP by
//   Σ_{j in S} (1 − x_j) + Σ_{j not in S} x_j ≥ k + 1.
// See docs/papers.md.

namespace withstand::backup {
namespace {

Outcome search(const Problem& problem, const SolveOptions& options, Monitor& monitor, bool once) {
  const Ranking ranking(problem, monitor);
  if (monitor.stopped_by()) return {.bound = 0};
  const auto radius = static_cast<std::size_t>(options.parameters.at("k"));
  const bool by_level = options.parameters.at("level-weights") == 1;
  BestDesign best(ranking, options.gap, monitor);
  Descent descent(ranking, radius, best, monitor);
  Rmip rmip(ranking, by_level ? Weighting::by_level : Weighting::by_site, monitor);

  double iterations = 0;
  double cuts = 0;
  while (const std::optional<SiteSet> start = rmip.solve(best.cutoff(), once)) {
    ++iterations;
    const std::vector<SiteSet> centres = descent.run(*start);
    if (once || monitor.stopped_by()) break;
    for (const SiteSet& centre : centres) rmip.exclude(centre, radius);
    cuts += centres.size();
  }
  return best.outcome(rmip.bound(),
                      {{"iterations", iterations}, {"cuts", cuts}, {"nodes", rmip.nodes()}});
}

std::vector<Parameter> parameters() {
  return {{"k", 2, 1, 3, true}, {"level-weights", 0, 0, 1, true}};
}

}  // namespace

Method search_and_cut_method() {
  const auto run = [](const Problem& problem, const SolveOptions& options, Monitor& monitor) {
    return search(problem, options, monitor, false);
  };
  return {"search-and-cut", ranked_features, run, parameters()};
}

Method descent_method() {
  const auto run = [](const Problem& problem, const SolveOptions& options, Monitor& monitor) {
    return search(problem, options, monitor, true);
  };
  return {"descent", ranked_features, run, parameters()};
}

}  // namespace withstand::backup
