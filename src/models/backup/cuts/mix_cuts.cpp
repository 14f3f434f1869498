#include "models/backup/cuts/mix_cuts.hpp"

#include <algorithm>

#include "engine/master/separation.hpp"

namespace withstand::backup {
namespace {

/// With more sites than this that the neighbour's mix lacks, a fresh start is quicker.
constexpr std::ptrdiff_t most_new_sites = 2;
constexpr double spent_share = 0.875;  ///< Of the accuracy. The rest is for rounding.
constexpr double penalty_share = 0.8;  ///< Of what the mix leaves of that, to lower the penalty.

}  // namespace

MixCuts::MixCuts(NearestSites::Reader& list, std::size_t levels)
    : list_(list), levels_(levels), least_reach_(levels + 1, 0), tails_(levels + 1) {}

bool MixCuts::make(const Risk& risk, const engine::Query& query, engine::Cut& cut) {
  risk_ = risk;
  for (std::size_t r = 0; levels_ > 0 && r <= levels_; ++r) {
    least_reach_[r] = r == 0 ? 1 : least_reach_[r - 1] * risk.least_failure;
  }
  // With a limit on levels a far site may matter however safe the near ones are. It then gets a
  // weight, the cut falls short at x, and the support is widened.
  for (double least_share = levels_ == 0 ? 0 : levels_ + 2;; least_share *= 2) {
    const bool more = gather_support(query, least_share);
    const double mix_accuracy = risk.mix_share * query.accuracy;
    double spare = spent_share * query.accuracy - mix_accuracy;
    mixed_ = support_.size();
    if (levels_ == 0) spare -= lower_penalty(penalty_share * spare);
    match_last_mix(query.follows);
    if (!mix_.solve(shares().first(mixed_), risk_.penalty, *this, mix_accuracy, query.theta,
                    former_)) {
      return false;
    }
    cut.terms.clear();
    cut.constant = std::max(0.0, mix_.constant() - spare);
    lift(query, cut);
    if (levels_ == 0 || !more ||
        engine::value_at(cut, query.x) >= mix_.value() * (1 - 1e-12) - query.accuracy) {
      return true;
    }
  }
}

void MixCuts::survey(const Risk& risk, const engine::Query& query) {
  risk_ = risk;
  gather_support(query, 0);
}

bool MixCuts::gather_support(const engine::Query& query, double least_share) {
  support_.clear();
  positions_.clear();
  shares_.clear();
  passing_.clear();
  // Systematic sampling takes one site from each whole share, so some mix passes them all with the
  // probability `reached`.
  double reached = 1;
  double block_share = 0;
  double block_failure = 0;
  double total = 0;
  for (std::size_t k = 0; list_.has(k) && list_.cost(k) < risk_.penalty; ++k) {
    const Index site = list_.site(k);
    const double share = query.x[site];
    if (share <= 0 || risk_.failure[site] == 1) continue;
    support_.push_back({list_.cost(k), risk_.failure[site], site});
    positions_.push_back(k);
    shares_.push_back(share);
    total += share;
    const double taken = std::min(share, 1 - block_share);
    block_share += taken;
    block_failure += taken * risk_.failure[site];
    const bool block_full = block_share >= 1 - 1e-9;
    if (block_full) {
      reached *= block_failure + (1 - block_share);
      block_share = share - taken;
      block_failure = block_share * risk_.failure[site];
    }
    passing_.push_back(reached * (block_failure + (1 - block_share)));
    if (!block_full) continue;
    if (total >= least_share &&
        (levels_ > 0 || reached * (risk_.penalty - list_.cost(k)) <= query.accuracy / 4)) {
      return true;
    }
  }
  return false;
}

// A unit cost is the integral, up to the penalty, of the probability of going that far.
double MixCuts::lower_penalty(double accuracy) {
  double lost = 0;
  for (; mixed_ > 0; --mixed_) {
    const double passing = passing_[mixed_ - 1];
    const double stretch = risk_.penalty - support_[mixed_ - 1].cost;
    if (lost + passing * stretch > accuracy) {
      risk_.penalty -= (accuracy - lost) / passing;
      return accuracy;
    }
    lost += passing * stretch;
    risk_.penalty = support_[mixed_ - 1].cost;
  }
  return lost;
}

void MixCuts::match_last_mix(bool follows) {
  former_.clear();
  for (std::size_t s = 0; follows && s < mixed_; ++s) {
    const auto found = std::ranges::find(last_mixed_, support_[s].site);
    former_.push_back(found == last_mixed_.end() ? engine::none : found - last_mixed_.begin());
  }
  if (std::ranges::count(former_, engine::none) > most_new_sites) former_.clear();
  last_mixed_.clear();
  for (std::size_t s = 0; s < mixed_; ++s) last_mixed_.push_back(support_[s].site);
}

void MixCuts::start_heads(Layers& heads) const {
  heads.resize(levels_ + 1);
  for (Envelope& layer : heads) layer.clear();
  heads[0].push_back({.slope = 1});
}

template <class Tag>
void MixCuts::extend_heads(Layers& heads, const ListEntry& entry, double multiplier, Tag tag) {
  const double served = (1 - entry.failure) * entry.cost;
  const auto with_entry = [&](const Line& head) {
    return Line{head.slope * entry.failure, head.intercept + head.slope * served + multiplier,
                tag(head)};
  };
  for (std::size_t from = std::max<std::size_t>(levels_, 1); from-- > 0;) {
    if (heads[from].empty()) continue;
    Envelope& into = heads[levels_ == 0 ? 0 : from + 1];
    merge_envelopes(into, heads[from], with_entry, entry.cost, risk_.penalty, merged_);
    into.swap(merged_);
  }
}

double MixCuts::cheapest(std::span<const double> multipliers, std::vector<Index>& used) {
  start_heads(heads_);
  trail_.clear();
  for (Index s = 0; s < mixed_; ++s) {
    extend_heads(heads_, support_[s], multipliers[s], [&](const Line& head) {
      trail_.emplace_back(s, head.tag);
      return static_cast<Index>(trail_.size() - 1);
    });
  }
  Line best{.intercept = infinity};
  for (const Envelope& layer : heads_) {
    for (const Line& head : layer) {
      if (head.at(risk_.penalty) < best.at(risk_.penalty)) best = head;
    }
  }
  double cost = risk_.penalty;
  for (Index tag = best.tag; tag != engine::none; tag = trail_[tag].second) {
    const ListEntry& entry = support_[trail_[tag].first];
    cost = (1 - entry.failure) * entry.cost + entry.failure * cost;
    used.push_back(trail_[tag].first);
  }
  return cost;
}

std::optional<double> MixCuts::cost_within(std::span<const Index> available) {
  some_support_.clear();
  for (const Index s : available) some_support_.push_back(support_[s]);
  return list_cost(some_support_, risk_.penalty, levels_);
}

double MixCuts::least_tail(double cost, std::size_t levels) const {
  return cost + least_reach_[levels] * (risk_.penalty - cost);
}

// The inverse of least_tail().
double MixCuts::horizon(const Layers& heads, double constant) const {
  double cost = 0;
  for (std::size_t used = 0; used < heads.size(); ++used) {
    const double reach = least_reach_[levels_ - used];
    for (const Line& head : heads[used]) {
      if (head.slope == 0 || reach == 1) continue;
      const double tail_needed = (constant - head.intercept) / head.slope;
      cost = std::max(cost, (tail_needed - reach * risk_.penalty) / (1 - reach));
    }
  }
  return std::min(cost, risk_.penalty);
}

double MixCuts::weight_needed(const Layers& heads, const ListEntry& entry, double constant,
                              double& reached) const {
  const double served = (1 - entry.failure) * entry.cost;
  double least = constant;
  double highest = 0;
  for (std::size_t used = 0; used < std::max<std::size_t>(levels_, 1); ++used) {
    const Envelope& tails = tails_[levels_ == 0 ? 0 : levels_ - used - 1];
    for (const Line& head : heads[used]) {
      const double cost = head.at(served) + value_at(tails, head.slope * entry.failure);
      least = std::min(least, cost);
      highest = std::max(highest, cost < constant ? head.slope : 0);
    }
  }
  if (highest > 0) reached = highest;
  return constant - least;
}

void MixCuts::extend_tails(const ListEntry& entry, double weight, double exact) {
  const double served = (1 - entry.failure) * entry.cost;
  const auto with_entry = [&](const Line& tail) {
    return Line{served + entry.failure * tail.slope, tail.intercept + weight};
  };
  // Nothing goes before a tail that may use every level, so that layer is not kept.
  for (std::size_t into = std::max<std::size_t>(levels_, 1); into-- > (levels_ == 0 ? 0 : 1);) {
    Envelope& tails = tails_[into];
    const Envelope& from = tails_[levels_ == 0 ? 0 : into - 1];
    // Each tail is dearer than the site, so the site saves the most where it is reached most often.
    const double most = most_failure_.back();
    const double least = least_tail(entry.cost, into);
    if (tails.back().at(most) - from.front().intercept - most * least <= weight) continue;
    merge_envelopes(tails, from, with_entry, 0, std::min(exact, most), merged_);
    tails.swap(merged_);
    if (exact < most) tails.push_back({least, tails.back().at(exact) - exact * least});
  }
}

// Lifts from far to near. The invariant: a head from the support, at the mix's multipliers,
// followed by any sites already lifted, costs at least the constant. At the end the only head is
// the empty one, so the cut is valid.
void MixCuts::lift(const engine::Query& query, engine::Cut& cut) {
  if (heads_before_.size() <= support_.size()) heads_before_.resize(support_.size() + 1);
  start_heads(heads_before_[0]);
  std::size_t passed = 0;
  double limit = horizon(heads_before_[0], cut.constant);
  for (; passed < mixed_ && support_[passed].cost < limit; ++passed) {
    Layers& heads = heads_before_[passed + 1] = heads_before_[passed];
    extend_heads(heads, support_[passed], mix_.multipliers()[passed],
                 [](const Line&) { return engine::none; });
    limit = std::max(horizon(heads, cut.constant), support_[passed].cost);
  }
  std::size_t end = passed == 0 ? 0 : positions_[passed - 1] + 1;
  while (list_.has(end) && list_.cost(end) < limit) ++end;
  reach_ = end;
  limit = list_.has(end) ? std::min(list_.cost(end), risk_.penalty) : risk_.penalty;

  for (std::size_t r = 0; r <= levels_; ++r) {
    tails_[r].assign(1, {.slope = least_tail(limit, r)});
  }
  for (std::size_t used = 0; used <= levels_; ++used) {
    const double tail = tails_[levels_ - used][0].slope;
    cut.constant = std::min(cut.constant, value_at(heads_before_[passed][used], tail));
  }
  most_failure_.assign(1, 0);
  for (std::size_t k = 0; k < end; ++k) {
    const double failure = risk_.failure[list_.site(k)];
    most_failure_.push_back(std::max(most_failure_.back(), failure < 1 ? failure : 0));
  }
  double reached = 1;
  for (std::size_t k = end; k-- > 0;) {
    most_failure_.pop_back();
    const bool in_support = passed > 0 && positions_[passed - 1] == k;
    if (in_support) --passed;
    const ListEntry entry{list_.cost(k), risk_.failure[list_.site(k)], list_.site(k)};
    if (entry.failure == 1 || (!in_support && query.refuses(entry.site))) continue;
    double weight = weight_needed(heads_before_[passed], entry, cut.constant, reached);
    if (in_support) weight = std::min(weight, mix_.multipliers()[passed]);
    if (weight > 0) cut.terms.push_back({entry.site, weight});
    // A short list leaves much of the penalty in its tail, where an underestimate would inflate the
    // nearer sites' weights.
    extend_tails(entry, weight, levels_ == 0 ? reached : 1);
  }
}

}  // namespace withstand::backup
