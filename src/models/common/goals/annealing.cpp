#include "models/common/goals/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <numeric>
#include <utility>

#include "models/common/rules/standards.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"

namespace withstand {
namespace {

double knob(const char* name, double usual) { const char* v = getenv(name); return v ? atof(v) : usual; }

constexpr std::size_t walks_side_by_side = 2;
// The first rounds are one run on all sites, each with so many times the moves of the last.
constexpr std::size_t whole_rounds = 3;
constexpr double first_moves = 1000;
constexpr double longer_run = 4;
// The others have so many runs, each on from so few to so many sites, with so many moves for each.
constexpr std::size_t runs_in_a_round = 8;
const std::size_t fewest_sites_moved = knob("K_FEW", 8);
const std::size_t most_sites_moved = knob("K_MANY", 24);
const std::size_t moves_for_a_site = knob("K_MOVES", 3000);
const double hottest = knob("K_HOT", 0.03);
const double coldest = knob("K_COLD", 0.002);
/// A walk goes on from a design that is worse than its best by this share of what a site covers.
const double drift = knob("K_DRIFT", 0.02);
/// A node of the tree is worth so many moves for each pair within reach, and the root so many nodes.
const double moves_for_a_node = knob("K_NODE", 1);
constexpr double nodes_for_the_root = 20;
/// After so many rounds in vain, it takes half as much.
const double patience = knob("K_PAT", 100);
// Up to this share uncovered, all may be coverable. That search gets so much work for each move.
constexpr double nearly_covered = 0.003;
constexpr double work_for_a_move = 150;

}  // namespace

Annealing::Annealing(std::vector<SiteSet> sets, std::vector<double> demands, std::size_t sites)
    : table_(std::move(sets), std::move(demands), sites) {}

void Annealing::forget() {
  walks_.clear();
  full_cover_.reset();
  rounds_ = idle_rounds_ = 0;
  moves_made_ = 0;
}

void Annealing::take_turn(const engine::Lead& lead, engine::Incumbent& incumbent, Monitor& monitor) {
  const double nodes = lead.nodes == 0 ? 0 : nodes_for_the_root + lead.nodes;
  while (incumbent.found() && incumbent.cost() > lead.bound && !monitor.should_stop() &&
         moves_made_ <= moves_for_a_node * table_.pairs() * nodes) {
    const double before = incumbent.cost();
    const double moves = run_round(lead, incumbent, monitor);
    if (lead.nodes > 0) try_to_cover_all(lead, work_for_a_move * moves, incumbent, monitor);
    idle_rounds_ = incumbent.cost() < before ? 0 : idle_rounds_ + 1;
    moves_made_ += moves * (1 + idle_rounds_ / patience);
    if (getenv("K_LOG") && idle_rounds_ == 0) fprintf(stderr, "t=%.2f nodes=%zu bound=%.0f round=%zu best=%.0f\n", monitor.seconds(), lead.nodes, lead.bound, rounds_, incumbent.cost());
  }
}

double Annealing::run_round(const engine::Lead& lead, engine::Incumbent& incumbent,
                            Monitor& monitor) {
  while (walks_.size() < walks_side_by_side) walks_.push_back({Chain(table_, lead.structure)});
  for (Walk& walk : walks_) {
    // The first follows the incumbent, and the others stay apart from it.
    if (walk.least <= incumbent.cost() || (&walk != walks_.data() && rounds_ > 0)) continue;
    walk.design = walk.best = incumbent.selection();
    walk.uncovered = walk.least = incumbent.cost();
  }
  parallel_for(walks_.size(), [&](std::size_t k, std::size_t /*worker*/) {
    advance(walks_[k], (lead.seed << 32) + rounds_ * walks_side_by_side + k, monitor);
  });
  for (const Walk& walk : walks_) {
    if (walk.least < incumbent.cost()) incumbent.offer(walk.best);
  }
  const std::size_t sites = incumbent.selection().size() + 1;
  if (rounds_++ < whole_rounds) return first_moves * std::pow(longer_run, rounds_ - 1) * sites;
  return runs_in_a_round * moves_for_a_site *
         std::min<double>(sites, (fewest_sites_moved + most_sites_moved) / 2.0);
}

void Annealing::advance(Walk& walk, std::uint64_t seed, Monitor& monitor) const {
  Random random(seed);
  const bool is_whole = rounds_ < whole_rounds;
  const double total = std::accumulate(table_.demands().begin(), table_.demands().end(), 0.0);
  for (std::size_t run = 0; run < (is_whole ? 1 : runs_in_a_round); ++run) {
    Chain::Schedule schedule{
        moves_for_a_site, hottest, coldest,
        fewest_sites_moved + random.below(most_sites_moved - fewest_sites_moved + 1),
        random.below(SIZE_MAX)};
    if (is_whole) {
      schedule.moves = static_cast<std::size_t>(first_moves * std::pow(longer_run, rounds_));
      schedule.sites = SIZE_MAX;
    }
    engine::Selection found = walk.chain.run(walk.design, schedule, monitor);
    const double uncovered = walk.chain.least();
    const double allowed = drift * (total - walk.least) / (found.size() + 1) * random.uniform();
    if (uncovered > std::max(walk.uncovered, walk.least + allowed)) continue;
    walk.design = std::move(found);
    walk.uncovered = uncovered;
    if (uncovered >= walk.least) continue;
    walk.best = walk.design;
    walk.least = uncovered;
  }
}

void Annealing::try_to_cover_all(const engine::Lead& lead, double work,
                                 engine::Incumbent& incumbent, Monitor& monitor) {
  double total = 0;
  double beyond_reach = 0;
  for (std::size_t row = 0; row < table_.rows(); ++row) {
    (table_.sets()[row].empty() ? beyond_reach : total) += table_.demands()[row];
  }
  if (lead.bound > beyond_reach || incumbent.cost() > beyond_reach + nearly_covered * total) return;
  if (!full_cover_) {
    std::vector<SiteSet> sets = table_.sets();
    std::erase(sets, SiteSet());
    std::vector<engine::Cut> rows;
    for (const SiteSet& set : minimal_sets(std::move(sets), table_.sites())) {
      rows.push_back(row_of_at_least(1, set));
    }
    engine::Structure all = lead.structure;
    if (all.rules) rows.insert(rows.end(), all.rules->rows().begin(), all.rules->rows().end());
    all.rules = std::make_shared<const engine::Rules>(table_.sites(), std::move(rows));
    full_cover_.emplace(std::move(all), incumbent.selection(), lead.seed);
  }
  if (const auto found = full_cover_->run(work, monitor)) incumbent.offer(*found);
}

}  // namespace withstand
