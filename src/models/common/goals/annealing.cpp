#include "models/common/goals/annealing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "models/common/goals/chain.hpp"
#include "support/parallel.hpp"

namespace withstand {
namespace {

using engine::Index;

double knob(const char* name, double usual) {
  const char* v = getenv(name);
  return v ? atof(v) : usual;
}

constexpr std::size_t chains_side_by_side = 2;
// A run's moves for each open site: at first, and at most. Each is longer than the last by a
// factor.
const double first_moves = knob("K_FIRST", 1000);
const double most_moves = knob("K_MOST", 300'000);
const double longer_run = 2;
/// The moves that a node of the tree is worth, for each pair within reach.
const double moves_for_a_node = knob("K_NODE", 1);
const double hottest = knob("K_HOT", 0.03);
const double coldest = knob("K_COLD", 0.001);

}  // namespace

Annealing::Annealing(std::vector<SiteSet> sets, std::vector<double> demands, std::size_t sites)
    : table_(std::move(sets), std::move(demands), sites) {}

void Annealing::forget() {
  runs_ = 0;
  moves_made_ = 0;
}

void Annealing::take_turn(const engine::Lead& lead, engine::Incumbent& incumbent,
                          Monitor& monitor) {
  const double due =
      moves_for_a_node * table_.pairs() * (lead.nodes == 0 ? 0 : lead.nodes + knob("K_ROOT", 20));
  while (incumbent.found() && incumbent.cost() > lead.bound && moves_made_ <= due &&
         !monitor.should_stop()) {
    const double moves = (incumbent.selection().size() + 1) *
                         std::min(first_moves * std::pow(longer_run, runs_), most_moves);
    run_chains(lead, static_cast<std::size_t>(moves), incumbent, monitor);
    moves_made_ += moves;
    ++runs_;
  }
}

void Annealing::run_chains(const engine::Lead& lead, std::size_t moves,
                           engine::Incumbent& incumbent, Monitor& monitor) {
  std::vector<bool> candidates(table_.sites());
  std::vector<double> rc;
  for (Index site = 0; site < candidates.size(); ++site) {
    const engine::Decision decision =
        lead.decisions.empty() ? lead.structure.resources[site].decision : lead.decisions[site];
    candidates[site] = decision != engine::Decision::refused;
    if (candidates[site] && !lead.reduced_costs.empty()) {
      candidates[site] =
          lead.x[site] > 0 ||
          lead.reduced_costs[site] <= knob("K_CORE", 1) * (incumbent.cost() - lead.bound);
    }
  }
  std::array<engine::Selection, chains_side_by_side> found;
  parallel_for(found.size(), [&](std::size_t k, std::size_t /*worker*/) {
    const Chain::Schedule schedule{moves, hottest, coldest,
                                   (lead.seed << 32) + runs_ * chains_side_by_side + k};
    found[k] =
        Chain(table_, lead.structure, candidates).run(incumbent.selection(), schedule, monitor);
  });
  for (const engine::Selection& selection : found) {
    incumbent.offer(selection);
    if (getenv("K_LOG")) {
      std::vector<char> open(table_.sites());
      for (auto s : selection) open[s] = 1;
      double u = 0;
      for (std::size_t i = 0; i < table_.rows(); ++i)
        if (std::ranges::none_of(table_.sets()[i], [&](Index s) { return open[s]; }))
          u += table_.demands()[i];
      fprintf(
          stderr,
          "t=%.2f nodes=%zu bound=%.0f moves=%zu cands=%zu rows=%zu pairs=%zu got=%.0f best=%.0f\n",
          monitor.seconds(), lead.nodes, lead.bound, moves,
          (size_t)std::count(candidates.begin(), candidates.end(), true), table_.rows(),
          table_.pairs(), u, incumbent.cost());
    }
  }
}

}  // namespace withstand
