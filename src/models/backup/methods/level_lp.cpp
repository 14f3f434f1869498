#include "models/backup/methods/level_lp.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "support/tolerances.hpp"

namespace withstand::backup {
namespace {

constexpr double accuracy = 1e-7;         ///< Of a cut, in a customer's typical costs.
constexpr double largest_entry = 1e7;     ///< Of the LP, in the same unit.
constexpr double smallest_entry = 1e-10;  ///< The same.

bool all_whole(std::span<const double> shares) {
  return std::ranges::all_of(shares, [](double x) { return std::abs(x - std::round(x)) < 1e-6; });
}

}  // namespace

LevelLp::LevelLp(const Ranking& ranking, Weighting weighting, Monitor& monitor)
    : ranking_(ranking),
      monitor_(monitor),
      costs_(ranking, weighting, &monitor),
      decided_(ranking.statuses.size(), SiteStatus::candidate) {
  const std::vector<std::vector<double>> points = choose_scale();
  last_shares_ = points.back();
  add_columns();
  std::vector<Row> rows;
  for (const std::vector<double>& shares : points) {
    for (std::size_t i = 0; i < ranking.customers.size(); ++i) {
      monitor.throw_if_stopped();
      rows.push_back(customer_row(i, shares));
    }
  }
  for (const double sign : {1, -1}) {
    if (!ranking.facilities) break;
    Row row{.cut = {sign * *ranking.facilities}, .lasting = true};
    for (int j = 0; std::cmp_less(j, decided_.size()); ++j) row.cut.terms.push_back({j, sign});
    rows.push_back(std::move(row));
  }
  add_rows(std::move(rows));
}

/// Opens the sites evenly, less and less, while that pays. Returns the last two such points.
std::vector<std::vector<double>> LevelLp::choose_scale() {
  std::vector<double> positive = ranking_.fixed_costs;
  std::erase(positive, 0.0);
  std::ranges::sort(positive);
  const double prohibitive = positive.empty() ? 0 : 100 * positive[positive.size() / 2];
  std::vector<double> shares(ranking_.fixed_costs.size());
  std::ranges::transform(ranking_.fixed_costs, shares.begin(),
                         [&](double cost) { return cost <= prohibitive ? 1 : 0; });

  std::vector<std::vector<double>> points;
  double least = infinity;
  do {
    const double cost = costs_.total(shares);
    if (cost > least) break;
    least = cost > 0 ? cost : least;
    if (points.size() == 2) points.erase(points.begin());
    points.push_back(shares);
    for (double& share : shares) share /= 2;
  } while (std::accumulate(shares.begin(), shares.end(), 0.0) >= 1 && !monitor_.should_stop());
  scale_ = std::min(least, ranking_.ceiling) / (ranking_.customers.size() + 1);
  return points;
}

/// The sites, the customers, and a slack that keeps the LP feasible.
void LevelLp::add_columns() {
  std::vector<double> costs;
  lp::Vectors columns;
  for (const double cost : ranking_.fixed_costs) {
    costs.push_back(std::min(cost / scale_, largest_entry));
    columns.add(0, 1, {});
  }
  costs.insert(costs.end(), ranking_.customers.size(), 1);
  costs.push_back(1e3 * (ranking_.customers.size() + 1));
  while (std::cmp_less(columns.size(), costs.size())) columns.add(0, infinity, {});
  simplex_.add_columns(costs, columns);
}

LevelLp::Row LevelLp::customer_row(std::size_t customer, std::span<const double> shares) const {
  Row row{customer};
  LevelCut& cut = row.cut;
  costs_.cut(customer, shares, accuracy * scale_, cut);
  // Costs are not negative, so a fraction of a cut holds too.
  const double divisor = std::max(scale_, cut.constant / largest_entry);
  cut.constant /= divisor;
  for (lp::Term& term : cut.terms) term.value /= divisor;
  while (!cut.terms.empty() && cut.terms.back().value < smallest_entry) {
    cut.constant -= cut.terms.back().value;
    cut.terms.pop_back();
  }
  return row;
}

double LevelLp::Ball::depth(std::span<const double> shares, double total) const {
  double distance = total;
  for (const Index site : centre) distance += 1 - 2 * shares[site];
  return radius + 1 - distance;
}

void LevelLp::exclude(const SiteSet& centre, std::size_t radius) {
  Ball& ball = balls_.emplace_back(Ball{.radius = radius});
  for (Index j = 0; j < centre.size(); ++j) {
    if (centre[j] != 0) ball.centre.push_back(j);
  }
}

double LevelLp::value(const SiteSet& open) const {
  const std::vector<double> shares(open.begin(), open.end());
  const double total = std::ranges::count(open, 1);
  const auto holds_it = [&](const Ball& ball) { return ball.depth(shares, total) > 0.5; };
  return std::ranges::any_of(balls_, holds_it) ? infinity : costs_.total(shares);
}

/// Sets `violation` to the cost that the LP overlooks; infinite if it is inside a ball.
std::vector<LevelLp::Row> LevelLp::broken_rows(std::span<const double> values,
                                               double& violation) const {
  const std::span<const double> shares = values.first(decided_.size());
  std::vector<Row> rows;
  violation = 0;
  for (std::size_t i = 0; i < ranking_.customers.size() && !monitor_.should_stop(); ++i) {
    Row row = customer_row(i, shares);
    const double excess = row.cut.at(shares) - values[shares.size() + i];
    if (excess <= accuracy) continue;
    violation += excess * scale_;
    rows.push_back(std::move(row));
  }
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  const Ball* deepest = nullptr;
  double greatest = values.back() + 1e-4;
  for (const Ball& ball : balls_) {
    if (const double depth = ball.depth(shares, total); depth > greatest) {
      greatest = depth;
      deepest = &ball;
    }
  }
  if (deepest == nullptr) return rows;
  violation = infinity;
  LevelCut& cut = rows.emplace_back().cut;
  cut.constant = deepest->radius + 1.0 - deepest->centre.size();
  for (int j = 0; std::cmp_less(j, shares.size()); ++j) cut.terms.push_back({j, 1});
  for (const Index site : deepest->centre) cut.terms[site].value = -1;
  return rows;
}

void LevelLp::add_rows(std::vector<Row> rows) {
  lp::Vectors added;
  for (Row& row : rows) {
    std::vector<lp::Term> terms = row.cut.terms;
    const std::size_t column = decided_.size() + row.customer.value_or(ranking_.customers.size());
    terms.push_back({static_cast<int>(column), 1});
    added.add(row.cut.constant, infinity, terms);
    rows_.push_back(std::move(row));
  }
  if (added.size() > 0) simplex_.add_rows(added);
}

void LevelLp::drop_idle_rows() {
  const auto is_idle = [](const Row& row) { return !row.lasting && row.idle_solves >= 3; };
  std::vector<int> idle;
  for (int k = 0; std::cmp_less(k, rows_.size()); ++k) {
    if (is_idle(rows_[k])) idle.push_back(k);
  }
  if (idle.size() <= rows_.size() / 4) return;
  simplex_.delete_rows(idle);
  std::erase_if(rows_, is_idle);
}

LevelLp::Solution LevelLp::read_solution() {
  // A customer's cost counts once, so the duals of its rows may add up to 1 at most.
  std::vector<double> dual_sums(ranking_.customers.size(), 0);
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    Row& row = rows_[k];
    row.dual = std::max(0.0, simplex_.duals()[k]);
    if (row.customer) dual_sums[*row.customer] += row.dual;
    const bool slack = simplex_.activities()[k] > row.cut.constant + accuracy;
    row.idle_solves = slack ? row.idle_solves + 1 : 0;
  }
  const auto values = simplex_.values().begin();
  Solution solution{0, {values, values + decided_.size()}, ranking_.fixed_costs};
  double magnitude = 0;
  for (Row& row : rows_) {
    if (row.dual == 0) continue;
    row.dual *= scale_ / (row.customer ? std::max(1.0, dual_sums[*row.customer]) : 1);
    solution.bound += row.dual * row.cut.constant;
    magnitude += row.dual * (std::abs(row.cut.constant) + (row.customer ? 0 : decided_.size()));
    for (const lp::Term& term : row.cut.terms) {
      solution.reduced_costs[term.index] -= row.dual * term.value;
    }
  }
  for (std::size_t j = 0; j < decided_.size(); ++j) {
    const double reduced = solution.reduced_costs[j];
    if (decided_[j] == SiteStatus::open) solution.bound += reduced;
    if (decided_[j] == SiteStatus::candidate) solution.bound += std::min(0.0, reduced);
  }
  solution.bound -= tolerance::sum_rounding * magnitude;
  return solution;
}

LevelLp::Solution LevelLp::solve(const Statuses& decided, double cutoff) {
  for (int j = 0; std::cmp_less(j, decided.size()); ++j) {
    if (decided[j] == decided_[j]) continue;
    simplex_.set_column_bounds(j, decided[j] == SiteStatus::open ? 1 : 0,
                               decided[j] == SiteStatus::closed ? 0 : 1);
  }
  decided_ = decided;
  double highest = -infinity;
  for (int stalled = 0;; ++stalled) {
    drop_idle_rows();
    const bool solved = simplex_.solve(monitor_, 1.0001 * cutoff / scale_);
    Solution solution = read_solution();
    if (solved) last_shares_ = solution.shares;
    if (monitor_.stopped_by()) solution.shares = last_shares_;
    if (!solved || solution.bound >= cutoff || stalled == 20) return solution;
    if (solution.bound > highest + accuracy * scale_) {
      highest = solution.bound;
      stalled = 0;
    }
    double violation = 0;
    std::vector<Row> rows = broken_rows(simplex_.values(), violation);
    // Rows that could not move a fractional solution's bound much are left to its children.
    const bool minor = violation < 1e-4 * solution.bound && solution.bound + violation < cutoff;
    if (rows.empty() || (minor && !all_whole(solution.shares)) || monitor_.should_stop()) {
      return solution;
    }
    add_rows(std::move(rows));
  }
}

std::vector<double> LevelLp::link_duals(std::size_t customer) const {
  std::vector<double> duals(decided_.size(), 0);
  for (const Row& row : rows_) {
    if (row.customer != customer) continue;
    for (const lp::Term& term : row.cut.terms) duals[term.index] += row.dual * term.value;
  }
  return duals;
}

}  // namespace withstand::backup
