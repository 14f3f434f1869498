#include "engine/relax/mix.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/tuning.hpp"
#include "support/vectorised.hpp"

namespace withstand::engine {
namespace {

constexpr std::size_t most_rows_carried = 64;  ///< As many as a bit set holds.

/// A set of rows is a bit mask. With more rows than bits the masks are wrong, and go unused.
std::uint64_t bit(std::size_t row) { return std::uint64_t{1} << (row % most_rows_carried); }

}  // namespace

void Mix::start(std::span<const double> shares, double fallback, std::size_t likely) {
  weights_.assign(1, 1);
  row_of_.assign(shares.size(), none);
  for (std::size_t r = 0; r < std::min(likely, shares.size()); ++r) {
    if (shares[r] >= 1) continue;
    row_of_[r] = weights_.size();
    weights_.push_back(shares[r]);
  }
  size_ = weights_.size();
  stride_ = 1 + std::ranges::count_if(shares, [](double share) { return share < 1; });
  inverse_.resize(std::max(inverse_.size(), stride_ * stride_));
  for (std::size_t row = 0; row < size_; ++row) {
    std::fill_n(&inverse_[row * stride_], size_, 0);
    inverse_[row * stride_ + row] = 1;
  }
  members_.resize(size_);
  for (std::size_t row = 0; row < size_; ++row) members_[row] = bit(row);
  costs_.assign(size_, 0);
  duals_.assign(size_, 0);
  costs_[0] = duals_[0] = fallback;
  column_.resize(stride_);
  multipliers_.assign(shares.size(), 0);
  value_ = -infinity;
}

// No plan of the basis uses such a resource, so its slack is basic and stands alone.
void Mix::add_missing_rows(std::span<const double> shares) {
  for (const Index r : used_) {
    if (shares[r] >= 1 || row_of_[r] != none) continue;
    for (std::size_t k = 0; k < size_; ++k) inverse_[k * stride_ + size_] = 0;
    std::fill_n(&inverse_[size_ * stride_], size_, 0);
    inverse_[size_ * stride_ + size_] = 1;
    weights_.push_back(shares[r]);
    members_.push_back(bit(size_));
    costs_.push_back(0);
    duals_.push_back(0);
    row_of_[r] = size_++;
  }
}

// A crash basis by systematic sampling. Lay the shares end to end, and let the plan at u take those
// that lie over u, u + 1, u + 2 and so on. As u goes from 0 to 1, each share in turn hands over to
// the next. Those plans are a basis whose inverse is known, and which is optimal or nearly so.
void Mix::start_in_turns(std::span<const double> shares, PlanFinder& plans) {
  sums_.assign(size_, 0);
  std::partial_sum(weights_.begin() + 1, weights_.end(), sums_.begin() + 1);
  const auto whole = [&](Index row) { return static_cast<Index>(sums_[row]); };
  const auto fraction = [&](Index row) { return sums_[row] - whole(row); };
  turns_.resize(size_ - 1);
  std::iota(turns_.begin(), turns_.end(), 1);
  std::ranges::sort(turns_, {}, [&](Index row) { return std::pair(fraction(row), row); });

  rows_.assign(size_, 0);  // how many of the points lie before the end of each share
  for (Index row = 1; row < size_; ++row) rows_[row] = whole(row) + 1;
  for (std::size_t k = 0; k < size_; ++k) {
    if (k > 0) --rows_[turns_[k - 1]];
    used_.clear();
    for (Index r = 0; r < shares.size(); ++r) {
      const Index row = row_of_[r];
      if (row == none ? shares[r] >= 1 : rows_[row] > rows_[row - 1]) used_.push_back(r);
    }
    const std::optional<double> cost = plans.cost_within(used_);
    if (!cost) return;
    costs_[k] = *cost;
    members_[k] = bit(0);
    for (const Index r : used_) members_[k] |= row_of_[r] == none ? 0 : bit(row_of_[r]);
    const Index from = k > 0 ? turns_[k - 1] : 0;
    const Index to = k + 1 < size_ ? turns_[k] : 0;
    const double last = k + 1 < size_ ? 0 : 1;
    weights_[k] = last + fraction(to) - fraction(from);
    double* const row = &inverse_[k * stride_];
    row[0] = last + whole(from) - whole(to);
    for (Index c = 1; c < size_; ++c) row[c] = (c <= to ? 1 : 0) - (c <= from ? 1 : 0);
  }
  compute_duals();
}

// Once its slack is basic, a row and that slack can go, and the rest of the inverse stays as it is.
bool Mix::free_rows(std::uint64_t kept) {
  constexpr double never_used_up = 1e9;  ///< A weight, where the others sum to 1.
  for (Index row = 1; row < size_; ++row) {
    if ((kept & bit(row)) != 0) continue;
    rows_.assign(1, row);
    if (std::ranges::find(members_, bit(row)) == members_.end() && !pivot(0, 0)) return false;
    weights_[std::ranges::find(members_, bit(row)) - members_.begin()] = never_used_up;
  }
  return true;
}

std::optional<double> Mix::cost_within_rows(std::uint64_t rows, PlanFinder& plans) {
  used_.clear();
  for (Index r = 0; r < row_of_.size(); ++r) {
    if (row_of_[r] == none || (rows & bit(row_of_[r])) != 0) used_.push_back(r);
  }
  return plans.cost_within(used_);
}

bool Mix::carry_over(std::span<const Index> former, std::span<const double> shares,
                     PlanFinder& plans) {
  if (size_ < stride_ || size_ > most_rows_carried || shares.size() >= most_rows_carried)
    return false;
  std::array<Index, most_rows_carried> old_row{};  // by new row
  std::size_t size = 1;
  std::uint64_t kept = bit(0);
  for (std::size_t r = 0; r < shares.size(); ++r) {
    if (shares[r] >= 1) continue;
    old_row[size++] = former[r] == none ? none : row_of_[former[r]];
    if (former[r] != none) kept |= bit(row_of_[former[r]]);
  }
  if (!free_rows(kept)) return false;
  const std::size_t old_size = size_;
  old_inverse_.swap(inverse_);
  old_weights_.swap(weights_);
  old_members_.swap(members_);
  start(shares, 0, none);

  // The places of the rows that stay take the old basis; a new row keeps its slack.
  std::size_t k = 0;
  for (std::size_t old = 0; old < old_size; ++old) {
    if ((old_members_[old] & kept) == 0) continue;
    while (k < size && old_row[k] == none) ++k;
    if (k == size) return false;
    weights_[k] = old_weights_[old];
    members_[k] = 0;
    for (std::size_t c = 0; c < size; ++c) {
      const bool is_new = old_row[c] == none;
      inverse_[k * size + c] = is_new ? 0 : old_inverse_[old * old_size + old_row[c]];
      members_[k] |= !is_new && (old_members_[old] & bit(old_row[c])) != 0 ? bit(c) : 0;
    }
    if ((members_[k] & bit(0)) != 0) {
      const std::optional<double> cost = cost_within_rows(members_[k], plans);
      if (!cost) return false;
      costs_[k] = *cost;
    }
    ++k;
  }
  compute_duals();
  return true;
}

void Mix::compute_duals() {
  std::ranges::fill(duals_, 0);
  for (std::size_t k = 0; k < size_; ++k) {
    for (std::size_t c = 0; c < size_; ++c) duals_[c] += costs_[k] * inverse_[k * stride_ + c];
  }
}

WITHSTAND_VECTORISED
bool Mix::pivot(double cost, double reduced_cost) {
  std::size_t leaving = size_;
  double step = infinity;
  for (std::size_t k = 0; k < size_; ++k) {
    double entry = 0;
    for (const Index row : rows_) entry += inverse_[k * stride_ + row];
    column_[k] = entry;
    if (entry < tuning::mix::least_pivot) continue;
    // A tie in the ratio test: the dearer plan leaves, which keeps the multipliers low.
    const double ratio = weights_[k] / entry;
    if (ratio < step - tuning::mix::ratio_tie ||
        (ratio <= step + tuning::mix::ratio_tie && costs_[k] > costs_[leaving])) {
      step = ratio;
      leaving = k;
    }
  }
  if (leaving == size_) return false;

  double* const pivot_row = &inverse_[leaving * stride_];
  const double scale = 1 / column_[leaving];
  for (std::size_t c = 0; c < size_; ++c) pivot_row[c] *= scale;
  for (std::size_t k = 0; k < size_; ++k) {
    const double factor = column_[k];
    if (k == leaving || std::abs(factor) < tuning::mix::least_entry) continue;
    double* const row = &inverse_[k * stride_];
    for (std::size_t c = 0; c < size_; ++c) row[c] -= factor * pivot_row[c];
    weights_[k] = std::max(0.0, weights_[k] - factor * step);
  }
  weights_[leaving] = step;
  costs_[leaving] = cost;
  members_[leaving] = 0;
  for (const Index row : rows_) members_[leaving] |= bit(row);

  const double before = duals_[0];
  for (std::size_t c = 0; c < size_; ++c) duals_[c] += reduced_cost * pivot_row[c];
  // Cancellation: when a huge penalty leaves the basis, the updated duals lose their low digits.
  if (duals_[0] < tuning::mix::cancellation * before) compute_duals();
  return true;
}

bool Mix::solve(std::span<const double> shares, double fallback, PlanFinder& plans, double accuracy,
                double theta, std::span<const Index> former, std::size_t likely) {
  if (former.empty() || !carry_over(former, shares, plans)) {
    start(shares, fallback, likely);
    start_in_turns(shares, plans);
  }
  bool missed = false;
  // Any multipliers give a valid cut, so a limit on the steps is all the guard that cycling needs.
  for (std::size_t step = 0; step < tuning::mix::least_steps + tuning::mix::steps_per_row * stride_;
       ++step) {
    const double mix_cost = std::inner_product(costs_.begin(), costs_.end(), weights_.begin(), 0.0);
    if (mix_cost <= theta) return false;
    const double tolerance = std::max(accuracy, tuning::mix::finest_accuracy * mix_cost);
    if (mix_cost - value_ <= tolerance) break;

    const auto wrong_sign = std::max_element(duals_.begin() + 1, duals_.end());
    if (wrong_sign != duals_.end() && *wrong_sign > tolerance / size_) {
      rows_.assign(1, wrong_sign - duals_.begin());
      if (!pivot(0, -*wrong_sign)) break;
      continue;
    }

    // Dual smoothing: pricing halfway to the best multipliers so far finds better plans.
    const bool smoothed = !missed && value_ > -infinity;
    double paid = 0;
    for (std::size_t r = 0; r < shares.size(); ++r) {
      if (row_of_[r] != none) multipliers_[r] = std::max(0.0, -duals_[row_of_[r]]);
      if (smoothed) multipliers_[r] = (multipliers_[r] + best_multipliers_[r]) / 2;
      paid += multipliers_[r] * shares[r];
    }
    used_.clear();
    const double cost = plans.cheapest(multipliers_, used_);
    add_missing_rows(shares);
    double with_multipliers = cost;
    double reduced_cost = cost - duals_[0];
    rows_.assign(1, 0);
    for (const Index r : used_) {
      if (row_of_[r] == none) continue;
      with_multipliers += multipliers_[r];
      reduced_cost -= duals_[row_of_[r]];
      rows_.push_back(row_of_[r]);
    }
    if (with_multipliers - paid > value_) {
      value_ = with_multipliers - paid;
      constant_ = with_multipliers;
      best_multipliers_ = multipliers_;
    }
    if (mix_cost - value_ <= tolerance) break;
    missed = reduced_cost >= 0;
    if (missed ? !smoothed : !pivot(cost, reduced_cost)) break;
  }
  return true;
}

}  // namespace withstand::engine
