#include "engine/master/separation.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <string_view>
#include <unordered_set>
#include <utility>

#include "engine/tuning.hpp"

namespace withstand::engine {
namespace {

/// Many customers may find the same requirement. Should two that differ collide, the one left
/// out comes back in the next round.
std::size_t fingerprint(const Cut& cut) {
  std::size_t sum = std::hash<double>{}(cut.constant);
  for (const Term& term : cut.terms) sum += std::hash<double>{}(term.resource + term.weight / 3);
  return sum;
}

}  // namespace

double highest_value(const Cut& cut) {
  double value = cut.constant;
  for (const Term& term : cut.terms) value -= std::min(term.weight, 0.0);
  return value;
}

void tighten(Cut& cut, double typical_cost) {
  const double highest = std::max(highest_value(cut), 0.0);
  const double largest = tuning::largest_cut_constant * typical_cost;
  const double scale = cut.constant > largest ? largest / cut.constant : 1;
  for (Term& term : cut.terms) term.weight = scale * std::min(term.weight, highest);
  cut.constant *= scale;
}

Cut as_requirement(Cut cut) {
  tighten(cut, infinity);
  double largest = 0;
  for (const Term& term : cut.terms) largest = std::max(largest, std::abs(term.weight));
  if (largest == 0) largest = cut.constant != 0 ? std::abs(cut.constant) : 1;
  cut.constant /= largest;
  for (Term& term : cut.terms) term.weight /= largest;
  cut.is_requirement = true;
  return cut;
}

double value_at(const Cut& cut, std::span<const double> x) {
  double value = cut.constant;
  for (const Term& term : cut.terms) value -= term.weight * x[term.resource];
  return value;
}

Separation::Separation(Oracle& oracle, std::size_t groups, Monitor& monitor)
    : oracle_(oracle),
      customers_(oracle.structure().customers),
      shared_terms_(oracle.structure().shared_terms),
      groups_(groups),
      monitor_(monitor),
      locks_(groups) {}

// Making them can take long, and an ascent may need none. A dive may be the first to ask.
void Separation::hire_workers() {
  std::call_once(hired_, [&] {
    while (workers_.size() < worker_count()) {
      workers_.push_back({oracle_.make_separator(), CutSum(oracle_.structure().resources.size())});
    }
  });
}

std::size_t Separation::first_of(std::size_t group) const {
  if (group + shared_terms_ >= groups_) return customers_ - (groups_ - group);
  return group * (customers_ - shared_terms_) / (groups_ - shared_terms_);
}

std::vector<GroupCut> Separation::separate_group(Index group, Query query, Separator& separator,
                                                 Worker& worker, double typical_cost) const {
  const std::size_t first = first_of(group);
  const std::size_t last = first_of(group + 1);
  if (last - first > 1) query.theta = -infinity;
  std::vector<GroupCut> found;
  Cut& cut = worker.cut;
  bool sum_of_one = false;
  // A customer left out counts as 0, which keeps the sum valid.
  for (std::size_t customer = first; customer < last && !monitor_.should_stop(); ++customer) {
    cut.terms.clear();
    cut.constant = 0;
    cut.is_requirement = false;
    query.follows = customer > first;
    if (!separator.separate(customer, query, cut)) continue;
    if (cut.is_requirement) {
      found.push_back({none, cut});
    } else {
      worker.sum.add(cut);
      sum_of_one = last - first == 1;
    }
  }
  // A sum keeps no negative weight.
  Cut sum = worker.sum.take();
  if (sum_of_one && oracle_.structure().has_single_term()) sum = cut;
  tighten(sum, typical_cost);
  if (highest_value(sum) > 0) found.push_back({group, std::move(sum)});
  return found;
}

std::vector<GroupCut> Separation::cuts_at(const Query& query, std::span<const double> theta,
                                          double typical_cost) {
  hire_workers();
  std::vector<std::vector<GroupCut>> by_group(groups_);
  parallel_for(groups_, [&](std::size_t group, std::size_t worker) {
    std::unique_lock lock(locks_[group], std::defer_lock);
    if (!oracle_.structure().has_single_term()) lock.lock();
    Query own = query;
    own.accuracy /= customers_;
    own.theta = theta[group];
    by_group[group] =
        separate_group(group, own, *workers_[worker].separator, workers_[worker], typical_cost);
  });
  std::vector<GroupCut> cuts;
  std::unordered_set<std::size_t> requirements;
  for (std::vector<GroupCut>& group : by_group) {
    for (GroupCut& found : group) {
      if (found.cut.is_requirement && !requirements.insert(fingerprint(found.cut)).second) continue;
      cuts.push_back(std::move(found));
    }
  }
  return cuts;
}

std::vector<GroupCut> Separation::cuts_of(Separator& separator, double typical_cost) {
  Worker worker{.sum = CutSum(oracle_.structure().resources.size())};
  std::vector<GroupCut> cuts;
  for (Index group = 0; group < groups_; ++group) {
    for (GroupCut& found : separate_group(group, {}, separator, worker, typical_cost)) {
      cuts.push_back(std::move(found));
    }
  }
  return cuts;
}

}  // namespace withstand::engine
