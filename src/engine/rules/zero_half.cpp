#include "engine/rules/zero_half.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <set>
#include <utility>

#include "engine/master/separation.hpp"
#include "engine/tuning.hpp"

namespace withstand::engine {
namespace {

namespace halves = tuning::zero_half;

class Bits {
 public:
  Bits() = default;
  explicit Bits(std::size_t size) : words_((size + 63) / 64) {}

  bool has(std::size_t k) const { return (words_[k / 64] >> (k % 64) & 1U) != 0; }
  void flip(std::size_t k) { words_[k / 64] ^= std::uint64_t{1} << (k % 64); }
  void flip(const Bits& other) {
    for (std::size_t w = 0; w < words_.size(); ++w) words_[w] ^= other.words_[w];
  }

  /// Calls visit(position) for each bit that is set, while it returns true.
  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t w = 0; w < words_.size(); ++w) {
      for (std::uint64_t bits = words_[w]; bits != 0; bits &= bits - 1) {
        if (!visit(64 * w + std::countr_zero(bits))) return;
      }
    }
  }

  bool operator<(const Bits& other) const { return words_ < other.words_; }

 private:
  std::vector<std::uint64_t> words_;
};

/// A sum of rows modulo 2, in which each x over a half stands for 1 − x.
struct Sum {
  Bits odd_columns, rows;
  bool is_odd = false;
  double slack = 0;
  std::size_t count = 1;
  bool was_pivot = false;
};

bool is_small_whole(double value) { return value == std::floor(value) && std::abs(value) < 1e6; }
bool is_odd_number(double value) { return static_cast<std::int64_t>(value) % 2 != 0; }
double distance_to_bound(double share) { return std::min(share, 1 - share); }

class Elimination {
 public:
  Elimination(std::span<const Cut* const> rows, std::span<const double> x) : x_(x) {
    std::vector<Index> fractional;
    for (Index r = 0; r < x.size(); ++r) {
      if (distance_to_bound(x[r]) > tuning::integrality) fractional.push_back(r);
    }
    std::ranges::stable_sort(fractional, std::greater(),
                             [&](Index r) { return distance_to_bound(x[r]); });
    std::vector<Index> column_of(x.size(), none);
    for (const Index r : fractional) {
      column_of[r] = distances_.size();
      distances_.push_back(distance_to_bound(x[r]));
    }
    for (const Cut* row : rows) {
      if (sums_.size() < halves::most_rows) take(*row, column_of);
    }
    for (std::size_t k = 0; k < sums_.size(); ++k) {
      sums_[k].rows = Bits(sums_.size());
      sums_[k].rows.flip(k);
    }
  }

  /// The sets of rows that give a cut, the most promising first.
  std::vector<Bits> run() {
    for (std::size_t column = 0; column < distances_.size(); ++column) eliminate(column);
    std::vector<Bits> sets;
    sets.reserve(found_.size());
    for (const auto& [demerit, rows] : found_) sets.push_back(rows);
    return sets;
  }

  Cut cut_of(const Bits& rows) const {
    std::vector<double> weights(x_.size(), 0);
    double constant = 0;
    rows.for_each([&](std::size_t k) {
      constant += rows_[k]->constant;
      for (const Term& term : rows_[k]->terms) weights[term.resource] += term.weight;
      return true;
    });
    Cut cut{.is_requirement = true};
    for (Index r = 0; r < weights.size(); ++r) {
      if (is_odd_number(weights[r])) {
        weights[r] += x_[r] > 0.5 ? -1 : 1;
        constant -= x_[r] > 0.5 ? 1 : 0;
      }
      if (weights[r] != 0) cut.terms.push_back({r, weights[r] / 2});
    }
    cut.constant = std::ceil(constant / 2);
    return cut;
  }

 private:
  void take(const Cut& row, std::span<const Index> column_of) {
    const double slack = std::max(-value_at(row, x_), 0.0);
    if (slack > halves::most_slack || !is_small_whole(row.constant) ||
        !std::ranges::all_of(row.terms, is_small_whole, &Term::weight)) {
      return;
    }
    Sum sum{.odd_columns = Bits(distances_.size()),
            .is_odd = is_odd_number(row.constant),
            .slack = slack};
    bool has_column = false;
    for (const auto& [resource, weight] : row.terms) {
      if (!is_odd_number(weight)) continue;
      sum.is_odd = sum.is_odd != (x_[resource] > 0.5);
      if (column_of[resource] == none) continue;
      sum.odd_columns.flip(column_of[resource]);
      has_column = true;
    }
    if (!has_column && !sum.is_odd) return;
    sums_.push_back(std::move(sum));
    rows_.push_back(&row);
    slacks_.push_back(slack);
  }

  void eliminate(std::size_t column) {
    const auto burden = [](const Sum& sum) {
      return sum.slack + halves::slack_of_a_row * sum.count;
    };
    Sum* pivot = nullptr;
    for (Sum& sum : sums_) {
      if (sum.was_pivot || !sum.odd_columns.has(column)) continue;
      if (pivot == nullptr || burden(sum) < burden(*pivot)) pivot = &sum;
    }
    // Otherwise the column's bound is the cheaper way to make it even.
    if (pivot == nullptr || pivot->slack > distances_[column]) return;
    pivot->was_pivot = true;
    for (Sum& sum : sums_) {
      if (&sum == pivot || !sum.odd_columns.has(column)) continue;
      sum.odd_columns.flip(pivot->odd_columns);
      sum.rows.flip(pivot->rows);
      sum.is_odd = sum.is_odd != pivot->is_odd;
      sum.slack = 0;
      sum.count = 0;
      sum.rows.for_each([&](std::size_t k) {
        sum.slack += slacks_[k];
        return ++sum.count > 0;
      });
      if (sum.is_odd) consider(sum);
    }
  }

  void consider(const Sum& sum) {
    double slack = sum.slack;
    sum.odd_columns.for_each([&](std::size_t column) {
      slack += distances_[column];
      return slack < halves::most_summed_slack;
    });
    if (slack >= halves::most_summed_slack) return;
    const double demerit = (slack - 1) / std::sqrt(sum.count);
    if (found_.size() == halves::most_candidates && demerit >= found_.rbegin()->first) return;
    found_.emplace(demerit, sum.rows);
    if (found_.size() > halves::most_candidates) found_.erase(std::prev(found_.end()));
  }

  std::span<const double> x_;
  /// By column: from its share to the nearer bound, the longest first.
  std::vector<double> distances_;
  std::vector<const Cut*> rows_;
  std::vector<double> slacks_;
  std::vector<Sum> sums_;
  std::set<std::pair<double, Bits>> found_;
};

double length_of(const Cut& cut) {
  double sum = 0;
  for (const Term& term : cut.terms) sum += term.weight * term.weight;
  return std::sqrt(sum);
}

}  // namespace

std::vector<Cut> zero_half_cuts(std::span<const Cut* const> rows, std::span<const double> x,
                                std::size_t most) {
  Elimination elimination(rows, x);
  struct Candidate {
    Cut cut;
    double length = 0;
    double depth = 0;
  };
  std::vector<Candidate> candidates;
  for (const Bits& set : elimination.run()) {
    Cut cut = elimination.cut_of(set);
    const double length = std::max(length_of(cut), 1.0);
    const double depth = value_at(cut, x) / length;
    if (depth > 0) candidates.push_back({std::move(cut), length, depth});
  }
  std::ranges::stable_sort(candidates, std::greater(), &Candidate::depth);

  // The deepest first, and none that is nearly parallel to one before it.
  std::vector<Cut> cuts;
  std::vector<double> direction(x.size(), 0);
  for (auto next = candidates.begin(); next != candidates.end() && cuts.size() < most; ++next) {
    if (next->depth == 0) continue;
    for (const Term& term : next->cut.terms) direction[term.resource] = term.weight / next->length;
    for (auto later = next + 1; later != candidates.end(); ++later) {
      if (later->depth == 0) continue;
      const double along = later->cut.constant - value_at(later->cut, direction);
      if (along > halves::most_parallel * later->length) later->depth = 0;
    }
    for (const Term& term : next->cut.terms) direction[term.resource] = 0;
    cuts.push_back(std::move(next->cut));
  }
  return cuts;
}

}  // namespace withstand::engine
