#include "models/kit/blackout.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/master/cut_sum.hpp"
#include "engine/master/separation.hpp"

namespace withstand {
namespace {

using engine::Index;

/// The chord of q^n between the whole numbers around n = Σ x.
engine::Cut chord(std::span<const Index> sites, double failure, std::span<const double> x) {
  double count = 0;
  for (const Index site : sites) count += x[site];
  count = std::floor(count + 1e-9);
  const double value = std::pow(failure, count);
  engine::Cut cut{value * (1 + count * (1 - failure))};
  for (const Index site : sites) cut.terms.push_back({site, value * (1 - failure)});
  return cut;
}

/// The tangent of exp(−z) that is highest at x, once no weight −ln q counts for more than 1 + z.
engine::Cut tangent(std::span<const Index> sites, std::span<const double> failure,
                    std::span<const double> x) {
  std::vector<std::pair<double, double>> weighted;
  double capped_share = 0;
  for (const Index site : sites) {
    if (x[site] == 0) continue;
    weighted.emplace_back(-std::log(failure[site]), x[site]);
    capped_share += x[site];
  }
  std::ranges::sort(weighted);
  // With the weights from the kth on capped, the value e^−z ((1 + z) (1 − share) − sum) has one
  // peak.
  double best_value = 0;
  double best = infinity;
  double sum = 0;
  for (std::size_t k = 0; k <= weighted.size() && sum < infinity; ++k) {
    if (k == weighted.size()) capped_share = 0;
    if (capped_share < 1) {
      const double z = sum / (1 - capped_share);
      const double value = std::exp(-z) * (1 - capped_share);
      if (value > best_value) best = z;
      best_value = std::max(best_value, value);
    }
    if (k == weighted.size()) break;
    sum += weighted[k].first * weighted[k].second;
    capped_share -= weighted[k].second;
  }
  if (best == infinity) return {};
  engine::Cut cut{std::exp(-best) * (1 + best)};
  for (const Index site : sites) {
    cut.terms.push_back({site, std::exp(-best) * std::min(-std::log(failure[site]), 1 + best)});
  }
  return cut;
}

/// For hazards, in which most sites keep the `least` probability q. With n of those, and the others
/// at a weight of y, exp(−y) q^n + e^−z y is at least a convex function of n: the tangent at z up
/// to n = z / −ln q, and q^n from there on. The cut is its chord.
engine::Cut tangent_with_chord(std::span<const Index> sites, std::span<const double> failure,
                               double least, std::span<const double> x) {
  double count = 0;
  double others = 0;
  for (const Index site : sites) {
    if (failure[site] == least) count += x[site];
    if (failure[site] > least) others -= x[site] * std::log(failure[site]);
  }
  const double whole = std::floor(count + 1e-9);
  const double weight = -std::log(least);
  const auto cut_at = [&](double z) {
    const double slope = std::exp(-z);
    const auto at = [&](double n) {
      return n * weight <= z ? slope * (1 + z - n * weight) : std::exp(-n * weight);
    };
    const double fall = at(whole) - at(whole + 1);
    engine::Cut cut{at(whole) + whole * fall};
    for (const Index site : sites) {
      cut.terms.push_back({site, failure[site] == least ? fall : -slope * std::log(failure[site])});
    }
    return cut;
  };
  return cut_at(whole * weight + others / std::max(1 - (count - whole), 1e-9));
}

engine::Cut all_down(std::span<const Index> sites, std::span<const double> failure,
                     std::span<const double> x) {
  const auto [least, most] = std::ranges::minmax(sites, {}, [&](Index j) { return failure[j]; });
  if (failure[least] == failure[most]) return chord(sites, failure[least], x);
  engine::Cut plain = tangent(sites, failure, x);
  if (failure[least] == 0) return plain;
  engine::Cut mixed = tangent_with_chord(sites, failure, failure[least], x);
  return engine::value_at(mixed, x) > engine::value_at(plain, x) ? mixed : plain;
}

class BlackoutSeparator final : public engine::Separator {
 public:
  BlackoutSeparator(std::unique_ptr<engine::Separator> inner, const PenaltySplit& split,
                    std::span<const State> states)
      : inner_(std::move(inner)), split_(split), states_(states) {}

  bool separate(std::size_t customer, const engine::Query& query, engine::Cut& cut) override {
    const std::size_t customers = split_.penalties.size();
    if (customer < customers) return inner_->separate(customer, query, cut);
    const Blackout& blackout = split_.blackouts[customer - customers];
    engine::CutSum sum(query.x.size());
    for (const State& state : states_) {
      sum.add(all_down(blackout.sites, state.failure, query.x), blackout.cost * state.probability);
    }
    cut = sum.take();
    return true;
  }

 private:
  std::unique_ptr<engine::Separator> inner_;
  const PenaltySplit& split_;
  std::span<const State> states_;
};

}  // namespace

std::unique_ptr<engine::Separator> with_blackouts(std::unique_ptr<engine::Separator> inner,
                                                  const PenaltySplit& split,
                                                  std::span<const State> states) {
  if (split.blackouts.empty()) return inner;
  return std::make_unique<BlackoutSeparator>(std::move(inner), split, states);
}

}  // namespace withstand
