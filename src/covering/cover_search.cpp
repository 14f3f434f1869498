#include "covering/cover_search.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

#include "support/platform/parallel.hpp"

namespace withstand {
namespace {

constexpr std::size_t breeders = 2;
/// A round's moves for each open site and breeder: so many times its number, up to the second.
constexpr double moves_of_first_round = 500;
constexpr double most_moves_in_a_round = 25'000;

// A node of the tree is worth a move for each pair within reach. Branching is unlikely to close a
// gap above this share, so moves then get cheaper with every node.
constexpr double wide_gap = 0.005;
constexpr double cheap_move = 0.07;
/// Their price doubles after so many in vain, for each pair and open site.
constexpr double patience = 15;

// The LP begins after so many nodes, for at most so many pairs. A pivot takes the time of so many
// moves for each row and pair. While its cuts promise no proof, it gets only a share of its pivots.
constexpr std::size_t nodes_before_lp = 12;
constexpr std::size_t most_pairs_in_lp = 2'000'000;
constexpr double moves_for_a_row = 0.2;
constexpr double moves_for_a_pair = 0.004;
constexpr double share_without_promise = 0.1;

// Up to this share uncovered, all may be coverable. That search gets so much work for each move.
constexpr double nearly_covered = 0.003;
constexpr double work_for_a_move = 150;

}  // namespace

CoverSearch::CoverSearch(std::vector<SiteSet> sets, std::vector<double> demands, std::size_t sites)
    : table_(std::move(sets), std::move(demands), sites) {}

void CoverSearch::forget() {
  work_.population.reset();
  work_.annealings.clear();
  work_.cuts.reset();
  work_.most_shares.clear();
  work_.full_cover.reset();
  work_.has_new_x = false;
  work_.rounds = 0;
  work_.moves_charged = work_.idle_moves = 0;
}

double CoverSearch::take_turn(const engine::Lead& lead, engine::Incumbent& incumbent,
                              Monitor& monitor) {
  if (!incumbent.found()) return 0;
  const double allowed_gap = std::max(incumbent.cost() - lead.threshold, 0.0);
  const auto bound = [&] { return std::max(lead.bound, work_.cuts ? work_.cuts->bound() : 0); };
  while (incumbent.cost() - allowed_gap > bound() && !monitor.should_stop() &&
         work_.moves_charged <= static_cast<double>(table_.pairs() * lead.nodes)) {
    const double before = incumbent.cost();
    const double moves = run_round(lead, before - allowed_gap, incumbent, monitor);
    if (lead.nodes > 0) try_to_cover_all(lead, moves, incumbent, monitor);
    work_.idle_moves = incumbent.cost() < before ? 0 : work_.idle_moves + moves;
    work_.moves_charged += moves * price_of_a_move(lead, incumbent);
  }
  return bound();
}

double CoverSearch::price_of_a_move(const engine::Lead& lead,
                                    const engine::Incumbent& incumbent) const {
  const bool is_cheap =
      lead.nodes > 0 && lead.threshold < infinity && lead.bound < (1 - wide_gap) * incumbent.cost();
  const double idleness =
      work_.idle_moves / (patience * table_.pairs() * incumbent.selection().size() + 1);
  return (is_cheap ? std::max(cheap_move, 1.0 / lead.nodes) : 1) * (1 + idleness * idleness);
}

// Annealing favours patterns that have many near variants, which the best often lacks. Among the
// few sites that an LP has used, no pattern has many.
void CoverSearch::narrow_last_breeder(const engine::Lead& lead, std::span<const double> x) {
  work_.most_shares.resize(table_.sites());
  for (std::size_t site = 0; site < table_.sites(); ++site) {
    work_.most_shares[site] = std::max(work_.most_shares[site], x[site]);
  }
  work_.annealings.pop_back();
  work_.annealings.emplace_back(table_, lead.structure, work_.most_shares);
}

double CoverSearch::run_round(const engine::Lead& lead, double enough, engine::Incumbent& incumbent,
                              Monitor& monitor) {
  std::optional<Population>& population = work_.population;
  std::optional<CoverBound>& cuts = work_.cuts;
  Population::Member leader{incumbent.selection(), incumbent.cost()};
  if (!population) population.emplace(table_, lead.structure, leader);
  if (leader.uncovered < population->best().uncovered) population->admit(std::move(leader));
  while (work_.annealings.size() < breeders) work_.annealings.emplace_back(table_, lead.structure);
  if (!cuts && lead.nodes >= nodes_before_lp && lead.threshold < infinity &&
      table_.pairs() <= most_pairs_in_lp) {
    cuts.emplace(table_, lead.structure);
  }
  const double moves = (incumbent.selection().size() + 1.0) *
                       std::min(moves_of_first_round * ++work_.rounds, most_moves_in_a_round);
  const std::uint64_t seed = (lead.seed << 32) + work_.rounds * breeders;
  std::vector<double> x;
  if (std::exchange(work_.has_new_x, false)) {
    x.assign(cuts->x().begin(), cuts->x().end());
    narrow_last_breeder(lead, x);
  }

  std::array<Population::Brood, breeders + 1> broods;
  parallel_for(broods.size(), [&](std::size_t k, std::size_t /*worker*/) {
    if (k > 0) {
      broods[k] = population->breed(work_.annealings[k - 1], moves, seed + k, monitor);
      if (k == 1 && !x.empty()) broods[0] = population->follow(x, seed, monitor);
    } else if (cuts) {
      const double pivot = moves_for_a_row * table_.rows() + moves_for_a_pair * table_.pairs();
      const double share = cuts->promises(enough) ? 1 : share_without_promise;
      work_.has_new_x = cuts->advance(share * moves / pivot, enough, monitor);
    }
  });
  for (Population::Brood& brood : broods) {
    for (Population::Member& member : brood.members) {
      if (member.uncovered < incumbent.cost()) incumbent.offer(member.design);
      population->admit(std::move(member));
    }
  }
  population->renew_if_stale();
  return std::max(broods[1].moves, moves);
}

void CoverSearch::try_to_cover_all(const engine::Lead& lead, double moves,
                                   engine::Incumbent& incumbent, Monitor& monitor) {
  double total = 0;
  double beyond_reach = 0;
  for (std::size_t row = 0; row < table_.rows(); ++row) {
    (table_.sets()[row].empty() ? beyond_reach : total) += table_.demands()[row];
  }
  if (lead.bound > beyond_reach || incumbent.cost() > beyond_reach + nearly_covered * total) return;
  if (!work_.full_cover) {
    std::vector<SiteSet> sets = table_.sets();
    std::erase(sets, SiteSet());
    std::vector<engine::Cut> rows;
    for (const SiteSet& set : minimal_sets(std::move(sets), table_.sites())) {
      rows.push_back(row_of_at_least(1, set));
    }
    engine::Structure all = lead.structure;
    if (all.rules) rows.insert(rows.end(), all.rules->rows().begin(), all.rules->rows().end());
    all.rules = std::make_shared<const engine::Rules>(table_.sites(), std::move(rows));
    work_.full_cover =
        std::make_unique<RuleSearch>(std::move(all), incumbent.selection(), lead.seed);
  }
  double work = work_for_a_move * moves;
  if (const auto found = work_.full_cover->run(work, monitor)) incumbent.offer(*found);
}

}  // namespace withstand
