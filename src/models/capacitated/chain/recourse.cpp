#include "models/capacitated/chain/recourse.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "models/capacitated/chain/certificate.hpp"
#include "support/cancel.hpp"
#include "support/tolerances.hpp"

namespace withstand::capacitated {
namespace {

constexpr double first_breach_cost = 4;  ///< In dearest units of demand, for each part.
constexpr double breach_cost_factor = 300;
constexpr int most_breach_cost_rises = 4;
constexpr std::size_t most_patterns = 60;       ///< Of one search for ν.
constexpr std::size_t patterns_per_group = 20;  ///< On top of those.

double dot(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

Objective first_objective(const Chain& chain, std::size_t parts, double most_multiplier) {
  const double dearest = std::max({chain.dearest_cost, chain.highest_penalty, chain.usual_cost});
  const double cost = first_breach_cost * (parts + 1.0) * dearest;
  // A cell that seeks to keep the promise by itself must not break a floor for that.
  return {.breach_cost = cost, .shortfall_cost = std::min(cost / 2, most_multiplier)};
}

Pattern pattern_of(std::span<const RoutedCell> cells, std::size_t master) {
  Pattern pattern{.near = std::vector<double>(cells[0].near.size())};
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (k == master) continue;
    const double weight = cells[k].cell.probability / cells[master].cell.probability;
    pattern.cost += weight * cells[k].cost;
    for (std::size_t g = 0; g < pattern.near.size(); ++g)
      pattern.near[g] += weight * cells[k].near[g];
  }
  return pattern;
}

}  // namespace

std::vector<ChainCell> cells_of_states(const Chain& chain, std::span<const Index> parts) {
  std::vector<ChainCell> cells;
  for (std::size_t s = 0; s < chain.states.size(); ++s) {
    ChainCell& cell = cells.emplace_back(ChainCell{s, chain.states[s].probability});
    for (const Index part : parts) cell.working.push_back(1 - chain.states[s].failure[part]);
  }
  std::ranges::iter_swap(cells.begin(),
                         std::ranges::max_element(cells, {}, &ChainCell::probability));
  return cells;
}

Recourse::Recourse(const Chain& chain, const std::vector<Index>& parts, std::vector<double> shares,
                   std::vector<ChainCell> cells, std::span<ChainFlows> workers, Evidence evidence,
                   const Multipliers& guess, double most_multiplier)
    : support_(chain, parts, std::move(shares),
               first_objective(chain, parts.size(), most_multiplier)),
      workers_(workers),
      evidence_(evidence) {
  for (ChainCell& cell : cells) cells_.push_back({std::move(cell)});
  restart(support_.objective(), guess);
}

RoutedCell Recourse::capture(ChainCell cell, const ChainFlows& flows) const {
  const auto [cost_weight, breach_cost, shortfall_cost] = support_.objective();
  RoutedCell routed{.cell = std::move(cell),
                    .cost = cost_weight * flows.cost() + breach_cost * flows.breach(),
                    .breach = flows.breach(),
                    .near = flows.near(),
                    .loads = flows.loads()};
  Multipliers multipliers = flows.multipliers();
  routed.value = evidence_ == Evidence::certificate
                     ? certified_value(support_, routed.cell, flows, multipliers)
                     : routed.cost - dot(routed.near, multipliers.groups);
  if (evidence_ != Evidence::duals) return routed;
  routed.multipliers = std::move(multipliers);
  routed.customer_duals = flows.customer_duals();
  routed.stock_duals = flows.stock_duals();
  return routed;
}

void Recourse::route(std::span<RoutedCell> cells, const Multipliers& guess,
                     std::size_t except) const {
  const auto route_one = [&](std::size_t k, std::size_t worker) {
    if (k == except) return;
    workers_[worker].route(support_, cells[k].cell, guess);
    cells[k] = capture(std::move(cells[k].cell), workers_[worker]);
  };
  if (workers_.size() > 1 && cells.size() > 2) return parallel_for(cells.size(), route_one);
  for (std::size_t k = 0; k < cells.size(); ++k) route_one(k, 0);
}

/// The first ν is that with which the first cell would keep the promise by itself.
void Recourse::restart(Objective objective, const Multipliers& guess) {
  if (objective != support_.objective())
    support_ = Support(support_.chain(), support_.parts(), support_.shares(), objective);
  ChainFlows& flows = workers_[0];
  flows.route(support_, cells_[0].cell, guess,
              has_targets_ ? PromiseTerms{support_.chain().targets} : PromiseTerms());
  guess_ = flows.multipliers();
  shortfall_ = cells_.size() == 1 ? flows.shortfall() : 0;
  cells_[0] = capture(std::move(cells_[0].cell), flows);
  route(cells_, guess_, 0);
}

void Recourse::split(std::size_t cell, std::vector<ChainCell> parts) {
  std::vector<RoutedCell> routed;
  routed.reserve(parts.size());
  for (ChainCell& part : parts) routed.push_back({std::move(part)});
  route(routed, guess_, none);
  cells_[cell] = std::move(routed[0]);
  std::move(routed.begin() + 1, routed.end(), std::back_inserter(cells_));
}

double Recourse::bound_of(std::span<const RoutedCell> cells, const Multipliers& multipliers) const {
  double bound = dot(support_.chain().targets, multipliers.groups);
  for (const RoutedCell& routed : cells) bound += routed.cell.probability * routed.value;
  return bound;
}

double Recourse::bound() const { return bound_of(cells_, guess_); }

double Recourse::slack() const {
  return tolerance::chain_breach * support_.chain().instance.total_demand;
}

bool Recourse::breaks_a_cell() const {
  return std::ranges::max_element(cells_, {}, &RoutedCell::breach)->breach > slack();
}

/// Makes them the policy, if they keep the promise and are cheap enough.
bool Recourse::accepts_present_flows(double accuracy) {
  const std::vector<double>& targets = support_.chain().targets;
  double cost = 0;
  std::vector<double> near(targets.size());
  for (const RoutedCell& routed : cells_) {
    cost += routed.cell.probability * routed.cost;
    for (std::size_t g = 0; g < near.size(); ++g)
      near[g] += routed.cell.probability * routed.near[g];
  }
  policy_cost_ = cost;
  policy_ = {.mix = {{1, guess_}}};
  if (targets.empty() || !has_targets_) return true;
  if (cells_.size() == 1) {
    policy_.master = cells_[0].cell;
    policy_.master_targets = cells_[0].near;
    policy_cost_ += support_.objective().shortfall_cost * shortfall_;
    return true;
  }
  // Under a ν above 0 the first cell has split a tie, which only its own targets would do again.
  shortfall_ = 0;
  return std::ranges::max(guess_.groups) == 0 && cost - bound() <= accuracy &&
         std::ranges::equal(near, targets, std::greater_equal());
}

void Recourse::keep_promise(double accuracy, double enough) {
  if (accepts_present_flows(accuracy) || bound() >= enough) return;
  const auto [cost_weight, breach_cost, shortfall_cost] = support_.objective();
  const std::size_t master =
      std::ranges::max_element(cells_, {},
                               [](const RoutedCell& own) { return own.cell.probability; }) -
      cells_.begin();
  const ChainCell cell = cells_[master].cell;
  std::vector<double> targets = support_.chain().targets;
  for (double& target : targets) target /= cell.probability;

  // A policy must be played again to the same flows, so a pattern's cells all have one guess.
  if (master != 0 && evidence_ == Evidence::certificate)
    route(std::span(cells_).first(1), guess_, none);
  std::vector<Pattern> patterns{pattern_of(cells_, master)};
  std::vector<Multipliers> guesses{guess_};
  std::vector<RoutedCell> trial;
  ChainFlows& flows = workers_[0];
  while (true) {
    flows.route(support_, cell, guesses.back(), {targets, patterns});
    shortfall_ = cell.probability * flows.shortfall();
    double cost = cost_weight * flows.cost() + breach_cost * flows.breach() +
                  shortfall_cost * flows.shortfall();
    policy_ = {.master = cell, .master_targets = flows.near()};
    for (std::size_t k = 0; k < patterns.size(); ++k) {
      const double weight = flows.pattern_weight(k);
      cost += weight * patterns[k].cost;
      if (weight > 0) policy_.mix.emplace_back(weight, guesses[k]);
    }
    policy_cost_ = cell.probability * cost;
    Multipliers next = flows.multipliers();
    const bool is_known = std::ranges::count(guesses, next.groups, &Multipliers::groups) > 0;
    // A shortfall that a dear enough charge could mend would leave a wider gap.
    const bool stays_short = cost_weight > 0 && shortfall_ > slack() &&
                             policy_cost_ - bound() < shortfall_cost * shortfall_ / 2;
    if (policy_cost_ - bound() <= accuracy || bound() >= enough || is_known || stays_short ||
        patterns.size() >= most_patterns + patterns_per_group * targets.size()) {
      return;
    }
    trial.resize(cells_.size());
    for (std::size_t k = 0; k < trial.size(); ++k) trial[k].cell = cells_[k].cell;
    trial[master] = capture(cell, flows);
    route(trial, next, master);
    patterns.push_back(pattern_of(trial, master));
    if (bound_of(trial, next) > bound()) {
      std::swap(cells_, trial);
      guess_ = next;
    }
    guesses.push_back(std::move(next));
  }
}

/// However rare a cell is, its floors must hold. If one cannot, it is the only cell left.
bool Recourse::must_break_a_cell() {
  const RoutedCell& worst = *std::ranges::max_element(cells_, {}, &RoutedCell::breach);
  if (worst.breach <= slack()) return false;
  Recourse alone = *this;
  alone.cells_ = {{worst.cell}};
  alone.cells_[0].cell.probability = 1;
  alone.has_targets_ = false;
  alone.restart({0, 1}, {});
  if (!alone.has_breach()) return false;
  *this = std::move(alone);
  return true;
}

bool Recourse::can_keep_promise() {
  restart({0, 1}, {});
  keep_promise(slack() / 2);
  return bound() <= slack() / 2;
}

bool Recourse::mend_breach(double accuracy) {
  if (!has_breach()) return true;
  if (must_break_a_cell()) return false;
  Objective objective = support_.objective();
  if (support_.chain().groups() > 0 && !can_keep_promise()) return false;
  for (int rises = 0; rises == 0 || (rises < most_breach_cost_rises && has_breach()); ++rises) {
    objective.breach_cost *= breach_cost_factor;
    objective.shortfall_cost = objective.breach_cost / 2;
    restart(objective, {});
    keep_promise(accuracy);
  }
  return true;
}

}  // namespace withstand::capacitated
