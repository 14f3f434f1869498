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
// The LP is for at most so many pairs. A pivot takes the time of so many moves for each row and pair.
constexpr std::size_t most_pairs_in_lp = 2'000'000;
const double moves_for_a_row = knob("K_ROW", 0.2);
const double moves_for_a_pair = knob("K_PAIR", 0.002);
constexpr double least_share_followed = 0.01;
constexpr std::size_t nodes_before_cuts_lead = 20;
constexpr double share_while_cuts_lead = 0.2;
// Up to this share uncovered, all may be coverable. That search gets so much work for each move.
constexpr double nearly_covered = 0.003;
constexpr double work_for_a_move = 150;

}  // namespace

Annealing::Annealing(std::vector<SiteSet> sets, std::vector<double> demands, std::size_t sites)
    : table_(std::move(sets), std::move(demands), sites) {}

void Annealing::forget() {
  walks_.clear();
  full_cover_.reset();
  cuts_.reset();
  has_new_x_ = false;
  rounds_ = idle_rounds_ = 0;
  moves_made_ = 0;
}

double Annealing::take_turn(const engine::Lead& lead, engine::Incumbent& incumbent, Monitor& monitor) {
  const double nodes = lead.nodes == 0 ? 0 : nodes_for_the_root + lead.nodes;
  const double slack = incumbent.cost() - lead.threshold;
  const auto bound = [&] { return std::max(lead.bound, cuts_ ? cuts_->bound() : 0); };
  while (incumbent.found() && incumbent.cost() - slack > bound() && !monitor.should_stop() &&
         moves_made_ <= moves_for_a_node * table_.pairs() * nodes) {
    const double before = incumbent.cost();
    const double moves = run_round(lead, incumbent, monitor);
    if (lead.nodes > 0) try_to_cover_all(lead, work_for_a_move * moves, incumbent, monitor);
    idle_rounds_ = incumbent.cost() < before ? 0 : idle_rounds_ + 1;
    // Once the tree has had its chance, it is of little use for as long as cuts are.
    const bool cuts_lead = cuts_ && !cuts_->is_spent() && lead.nodes >= nodes_before_cuts_lead;
    moves_made_ += moves * (cuts_lead ? share_while_cuts_lead : 1 + idle_rounds_ / patience);
    if (getenv("K_LOG") && (idle_rounds_ == 0 || has_new_x_)) fprintf(stderr, "t=%.2f nodes=%zu bound=%.0f round=%zu best=%.0f\n", monitor.seconds(), lead.nodes, bound(), rounds_, incumbent.cost());
  }
  return bound();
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
  const double sites = incumbent.selection().size() + 1.0;
  const double moves = rounds_ < whole_rounds
                           ? first_moves * std::pow(longer_run, rounds_) * sites
                           : runs_in_a_round * moves_for_a_site *
                                 std::min(sites, (fewest_sites_moved + most_sites_moved) / 2.0);
  const bool wants_bound = lead.threshold < infinity && table_.pairs() <= most_pairs_in_lp;
  if (!cuts_ && wants_bound && rounds_ >= whole_rounds) cuts_.emplace(table_, lead.structure);
  std::vector<double> x;
  if (std::exchange(has_new_x_, false)) x.assign(cuts_->x().begin(), cuts_->x().end());
  engine::Selection followed;
  parallel_for(1 + walks_.size(), [&](std::size_t k, std::size_t /*worker*/) {
    if (k == 1 && !x.empty()) {
      followed = follow_lp(lead, incumbent.selection(), x, monitor);
    } else if (k > 0) {
      advance(walks_[k - 1], (lead.seed << 32) + rounds_ * walks_side_by_side + k, monitor);
    } else if (cuts_) {
      const double pivot = moves_for_a_row * table_.rows() + moves_for_a_pair * table_.pairs();
      const double enough = std::min(lead.threshold, incumbent.cost());
      has_new_x_ = cuts_->advance(static_cast<std::size_t>(1 + moves / pivot), enough, monitor);
    }
  });
  if (!followed.empty()) incumbent.offer(followed);
  for (const Walk& walk : walks_) {
    if (walk.least < incumbent.cost()) incumbent.offer(walk.best);
  }
  ++rounds_;
  return moves;
}

engine::Selection Annealing::follow_lp(const engine::Lead& lead, const engine::Selection& best,
                                       std::span<const double> x, Monitor& monitor) const {
  engine::Structure narrow = lead.structure;
  for (engine::Index site = 0; site < table_.sites(); ++site) {
    if (x[site] < least_share_followed && !std::ranges::binary_search(best, site)) {
      narrow.resources[site].decision = engine::Decision::refused;
    }
  }
  const std::size_t moves = runs_in_a_round * moves_for_a_site * most_sites_moved / (best.size() + 1);
  return Chain(table_, narrow).run(best, {moves, knob("K_LPHOT", 0.05), coldest, SIZE_MAX, lead.seed + rounds_}, monitor);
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
