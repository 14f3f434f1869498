#include "engine/master/master_lp.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include <gtest/gtest.h>

#include "support/random.hpp"

namespace withstand::engine {
namespace {

/// Makes the same changes to a program in both solvers. Small whole numbers make it degenerate.
class TwoSolvers {
 public:
  explicit TwoSolvers(std::uint64_t seed) : random_(seed), prices_(1 + random_.below(30), 1) {
    prices_.back() = 1000;
    solvers_ = {make_compact_lp(prices_, 1e-9), make_general_lp(prices_, 1e-9)};
  }

  void change() {
    for (std::size_t k = random_.below(5); k > 0; --k) add_column();
    for (std::size_t k = random_.below(40); k > 0; --k) add_row();
    if (costs_.empty()) add_column();
    branch();
  }

  void branch() {
    const Index column = random_.below(costs_.size());
    lower_[column] = random_.below(3) == 0 ? 1 : 0;
    upper_[column] = std::max(lower_[column], draw(2));
    for (auto& lp : solvers_) lp->set_column_bounds(column, lower_[column], upper_[column]);
  }

  void go_on_with_a_copy() { solvers_[0] = solvers_[0]->copy(); }

  /// A few steps of the dual method must leave duals that bound the optimum. Returns whether it
  /// was stopped.
  bool probe(std::size_t steps) {
    const SolveOptions options;
    Monitor monitor(options);
    MasterLp::Solution early, exact;
    EXPECT_TRUE(solvers_[0]->copy()->solve(monitor, {.steps = steps}, early));
    EXPECT_TRUE(solvers_[1]->solve(monitor, {}, exact));
    EXPECT_LE(dual_objective(early), objective(exact) + 1e-6 * (1 + objective(exact)));
    return early.stopped_short;
  }

  void compare() {
    const SolveOptions options;
    Monitor monitor(options);
    std::array<MasterLp::Solution, 2> found;
    for (const int k : {0, 1}) ASSERT_TRUE(solvers_[k]->solve(monitor, {}, found[k]));
    const double optimum = objective(found[1]);
    EXPECT_NEAR(objective(found[0]), optimum, 1e-6 * (1 + optimum));
    EXPECT_NEAR(dual_objective(found[0]), optimum, 1e-6 * (1 + optimum));

    std::vector<int> slack;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      if (std::min(found[0].slacks[row], found[1].slacks[row]) > 2)
        slack.push_back(static_cast<int>(row));
    }
    for (auto& lp : solvers_) lp->delete_rows(slack);
    for (const int row : slack) rows_[row].constant = infinity;
    std::erase_if(rows_, [](const Row& row) { return row.constant == infinity; });
  }

 private:
  struct Row {
    double constant = 0;
    std::vector<double> weights;
  };

  double draw(std::size_t below) { return static_cast<double>(random_.below(below)); }
  double weight() { return random_.below(2) == 0 ? 0 : draw(6) - 1; }

  void add_column() {
    std::vector<lp::Term> terms;
    terms.reserve(rows_.size());
    for (Row& row : rows_) {
      terms.push_back({static_cast<int>(terms.size()), row.weights.emplace_back(weight())});
    }
    lp::Vectors column;
    column.add(lower_.emplace_back(0), upper_.emplace_back(1), terms);
    costs_.push_back(draw(20));
    for (auto& lp : solvers_) lp->add_columns(std::span(costs_).last(1), column);
  }

  void add_row() {
    Row& row = rows_.emplace_back(Row{draw(8)});
    std::vector<lp::Term> terms;
    while (terms.size() < costs_.size()) {
      terms.push_back({static_cast<int>(terms.size()), row.weights.emplace_back(weight())});
    }
    lp::Vectors added;
    added.add(row.constant, infinity, terms);
    const Index group = random_.below(prices_.size());
    for (auto& lp : solvers_) lp->add_rows({&group, 1}, added);
  }

  double objective(const MasterLp::Solution& at) const {
    return std::inner_product(costs_.begin(), costs_.end(), at.x.begin(), 0.0) +
           std::inner_product(prices_.begin(), prices_.end(), at.thetas.begin(), 0.0);
  }

  double dual_objective(const MasterLp::Solution& at) const {
    double sum = 0;
    std::vector<double> reduced = costs_;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      EXPECT_GE(at.duals[row], -1e-7);
      sum += at.duals[row] * rows_[row].constant;
      for (std::size_t k = 0; k < reduced.size(); ++k) {
        reduced[k] -= at.duals[row] * rows_[row].weights[k];
      }
    }
    for (std::size_t k = 0; k < reduced.size(); ++k) {
      sum += reduced[k] * (reduced[k] < 0 ? upper_[k] : lower_[k]);
    }
    return sum;
  }

  Random random_;
  std::vector<double> prices_, costs_, lower_, upper_;
  std::vector<Row> rows_;
  std::array<std::unique_ptr<MasterLp>, 2> solvers_;
};

TEST(CompactLp, AgreesWithHighsThroughChangesAndCopies) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    TwoSolvers solvers(seed);
    for (int round = 0; round < 10; ++round) {
      solvers.change();
      solvers.compare();
      if (seed % 2 == 1) solvers.go_on_with_a_copy();
    }
  }
}

TEST(CompactLp, FollowsBranchesByTheDualMethod) {
  int stopped = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    TwoSolvers solvers(seed);
    for (int round = 0; round < 8; ++round) solvers.change();
    solvers.compare();
    for (int round = 0; round < 10; ++round) {
      solvers.branch();
      stopped += solvers.probe(2) ? 1 : 0;
      solvers.compare();
    }
  }
  EXPECT_GT(stopped, 50);
}

}  // namespace
}  // namespace withstand::engine
