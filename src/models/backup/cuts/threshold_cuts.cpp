#include "models/backup/cuts/threshold_cuts.hpp"

#include <algorithm>

namespace withstand::backup {
namespace {

constexpr double least_weight = 1e-9;  ///< A lighter part of a mix is the LP's rounding.
constexpr double unseen_share = 0.25;  ///< Of the accuracy, for the sites not looked at.
constexpr double dropped_share = 0.5;  ///< Of the accuracy, for the sites dropped.

constexpr double covering_penalty = 3;   ///< In farthest costs: a covering list's least penalty.
constexpr double covering_share = 0.01;  ///< Of its cost, which the penalty makes up at least.

}  // namespace

double ThresholdCuts::hand_out(double share, double failure) {
  const double first = atoms_.front().reached;
  const double last = atoms_.back().reached;
  served_.clear();
  std::size_t next = 0;
  for (; next < atoms_.size() && share > least_weight; ++next) {
    Atom& atom = atoms_[next];
    const bool split = atom.weight > share + least_weight;
    const double weight = split ? share : atom.weight;
    served_.push_back({atom.reached * failure, weight});
    share -= weight;
    atom.weight -= weight;
    if (split) break;
  }
  const double threshold =
      next < atoms_.size() ? atoms_[next].reached : std::min(last, first * failure);
  // Both are in order. At most one atom was split, so there is room in front for all but one.
  if (served_.size() > next) {
    atoms_.emplace(atoms_.begin());
    ++next;
  }
  std::size_t out = 0;
  passing_ = 0;
  const auto put = [&](Atom atom) {
    passing_ += atom.weight * atom.reached;
    if (out > 0 && atoms_[out - 1].reached == atom.reached) {
      atoms_[out - 1].weight += atom.weight;
    } else {
      atoms_[out++] = atom;
    }
  };
  for (const Atom& atom : served_) {
    while (next < atoms_.size() && atoms_[next].reached >= atom.reached) put(atoms_[next++]);
    put(atom);
  }
  while (next < atoms_.size()) put(atoms_[next++]);
  atoms_.resize(out);
  return threshold;
}

void ThresholdCuts::start(double penalty) {
  penalty_ = penalty;
  atoms_.assign(1, {});
  steps_.clear();
  passing_ = 1;
  spent_ = from_ = most_failure_ = 0;
}

// A unit cost is the integral, up to the penalty, of the probability of going that far.
inline bool ThresholdCuts::add(const ListEntry& entry, double share) {
  double threshold = atoms_.front().reached;
  const double rarest = atoms_.back().reached;
  if (share > least_weight) {
    spent_ += passing_ * (entry.cost - from_);
    from_ = entry.cost;
    threshold = hand_out(share, entry.failure);
  }
  steps_.emplace_back() = {entry, share, threshold, rarest, passing_, most_failure_};
  if (entry.failure < 1) most_failure_ = std::max(most_failure_, entry.failure);
  if (passing_ * (penalty_ - entry.cost) > unseen_share * accuracy_) return true;
  penalty_ = entry.cost;
  return false;
}

double ThresholdCuts::spread(std::span<const double> failure, double penalty,
                             const engine::Query& query) {
  accuracy_ = query.accuracy;
  start(penalty);
  for (std::size_t k = 0; list_.has(k) && list_.cost(k) < penalty; ++k) {
    const Index site = list_.site(k);
    if (!add({list_.cost(k), query.refuses(site) ? 1 : failure[site], site}, query.x[site])) break;
  }
  reach_ = steps_.size();
  is_covering_ = !steps_.empty() && penalty_ > covering_penalty * steps_.back().entry.cost &&
                 passing_ * penalty_ > covering_share * spent_;
  return spent_ + passing_ * (penalty - from_);
}

double ThresholdCuts::make_part(double penalty, engine::Cut& cut) {
  start(penalty);
  for (const auto& [entry, share] : entries_) {
    if (!add(entry, share)) break;
  }
  return make(cut);
}

double ThresholdCuts::make_in_two_parts(engine::Cut& cut) {
  const std::size_t reach = reach_;
  entries_.clear();
  for (const Step& step : steps_) entries_.emplace_back(step.entry, step.share);
  const double farthest = steps_.empty() ? 0 : steps_.back().entry.cost;
  const double excess = penalty_ - farthest;
  accuracy_ /= 2;
  const double near_value = make_part(farthest, cut);

  for (auto& [entry, share] : entries_) entry.cost = 0;
  std::ranges::sort(entries_, {}, [](const auto& entry) {
    return std::pair(entry.first.failure, entry.first.site);
  });
  const double far_value = make_part(excess, second_part_);

  reach_ = reach;
  cut.constant += second_part_.constant;
  std::ranges::sort(cut.terms, {}, &engine::Term::resource);
  const std::size_t known = cut.terms.size();
  for (const engine::Term& term : second_part_.terms) {
    const std::span first = std::span(cut.terms).first(known);
    const auto same = std::ranges::lower_bound(first, term.resource, {}, &engine::Term::resource);
    if (same != first.end() && same->resource == term.resource) {
      same->weight += term.weight;
    } else {
      cut.terms.push_back(term);
    }
  }
  return near_value + far_value;
}

std::size_t ThresholdCuts::fractions() const {
  return std::ranges::count_if(steps_,
                               [](const Step& step) { return step.share > 0 && step.share < 1; });
}

void ThresholdCuts::lower_penalty(double accuracy) {
  for (; !steps_.empty(); steps_.pop_back()) {
    const Step& step = steps_.back();
    const double lost = step.passing * (penalty_ - step.entry.cost);
    if (lost > accuracy) {
      penalty_ -= accuracy / step.passing;
      return;
    }
    accuracy -= lost;
    penalty_ = step.entry.cost;
  }
}

void ThresholdCuts::extend_tails(const Step& step, double multiplier) {
  const double most = step.most_failure;
  const double failure = step.entry.failure;
  // Each tail is dearer than the site, so no list saves more by it than this.
  if (tails_.back().at(most) - tails_.front().intercept - most * step.entry.cost <= multiplier)
    return;
  const double served = (1 - failure) * step.entry.cost;
  const auto with_entry = [&](const Line& tail) {
    return Line{served + failure * tail.slope, tail.intercept + multiplier};
  };
  merge_envelopes(tails_, tails_, with_entry, 0, most, merged_);
  tails_.swap(merged_);
}

double ThresholdCuts::make(engine::Cut& cut) {
  lower_penalty(dropped_share * accuracy_);
  cut.terms.clear();
  tails_.assign(1, {.slope = penalty_});
  double alone = penalty_;  // V(1)
  double paid = 0;
  for (std::size_t k = steps_.size(); k-- > 0;) {
    const Step& step = steps_[k];
    const double failure = step.entry.failure;
    if (failure == 1) continue;
    const double served = (1 - failure) * step.entry.cost;
    const double first = served + value_at(tails_, failure);
    const auto saving = [&](double reached) {
      if (reached == 1) return alone - first;
      return value_at(tails_, reached) - reached * served - value_at(tails_, reached * failure);
    };
    double multiplier = saving(step.threshold);
    // A site on every list must not be priced off any of them.
    if (step.threshold < step.rarest) multiplier = std::min(multiplier, saving(step.rarest));
    multiplier = std::max(multiplier, 0.0);
    alone = std::min(alone, first + multiplier);
    if (multiplier > 0) cut.terms.push_back({step.entry.site, multiplier});
    paid += multiplier * step.share;
    extend_tails(step, multiplier);
  }
  cut.constant = alone;
  reach_ = std::min(reach_, steps_.size());
  return alone - paid;
}

}  // namespace withstand::backup
