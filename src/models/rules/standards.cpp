#include "models/rules/standards.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <utility>

#include "problem/goal.hpp"
#include "problem/locality.hpp"
#include "problem/service/coverage.hpp"
#include "support/cancel.hpp"

namespace withstand {
namespace {

using engine::Cut;
using engine::Index;

/// The fewest of these weights, taken in their order, that add up to 1. One more than all if none.
std::size_t count_needed(std::span<const double> weights) {
  double sum = 0;
  for (std::size_t k = 0; k < weights.size(); ++k) {
    sum += weights[k];
    if (sum >= 1) return k + 1;
  }
  return weights.size() + 1;
}

/// Rows that keep the product of the open sites' probabilities at or under `most`.
void add_product_rows(const SiteSet& sites, std::span<const double> failure, double most,
                      std::vector<Cut>& rows) {
  if (most >= 1) return;
  Cut weighted{.constant = 1};
  SiteSet useful;
  std::vector<double> weights;
  for (const Index site : sites) {
    const double q = failure[site];
    const double weight = q <= most ? 1 : most > 0 ? std::log(q) / std::log(most) : 0;
    if (!(weight > 0)) continue;
    weighted.terms.push_back({site, weight});
    useful.push_back(site);
    weights.push_back(weight);
  }
  // The count that even the safest sites need is a row too, and often says as much.
  std::ranges::sort(weights, std::greater());
  const std::size_t fewest = count_needed(weights);
  std::ranges::reverse(weights);
  const bool count_is_enough = count_needed(weights) == fewest;
  if (fewest > 1 || count_is_enough) rows.push_back(row_of_at_least(fewest, useful));
  if (!count_is_enough) rows.push_back(std::move(weighted));
}

class Availability {
 public:
  Availability(const Problem& problem, std::vector<SiteSet> sets)
      : sets_(std::move(sets)),
        all_down_(problem),
        correlation_(problem.correlation),
        most_(most_all_down(*problem.availability)) {}

  bool is_linear() const { return correlation_ == 0 && all_down_.states().size() == 1; }

  void add_rows(std::vector<Cut>& rows) const {
    if (most_ >= 1) return;
    for (const SiteSet& sites : sets_) {
      cancel_point();
      if (correlation_ > 0) {
        add_correlated_rows(sites, rows);
        continue;
      }
      for (const State& state : all_down_.states()) {
        add_product_rows(sites, state.failure, most_ / state.probability, rows);
      }
    }
  }

  std::vector<Cut> broken_by(const engine::Selection& open) const {
    std::vector<Cut> rows;
    SiteSet near;
    for (const SiteSet& sites : sets_) {
      cancel_point();
      near.clear();
      std::ranges::set_intersection(sites, open, std::back_inserter(near));
      const double down = all_down_(near);
      if (down <= most_) continue;
      Cut& row = rows.emplace_back(Cut{.constant = 1, .is_requirement = true});
      for (const Index site : sites) {
        if (std::ranges::binary_search(open, site)) continue;
        near.push_back(site);
        // A little more, for the rounding of both differences.
        const double gain = down * (1 + 1e-14) - all_down_(near);
        near.pop_back();
        row.terms.push_back({site, std::min(gain / (down - most_), 1.0)});
      }
    }
    return rows;
  }

 private:
  /// Each part of  R min q + (1 − R) Π q  must leave room for the least of the other.
  void add_correlated_rows(const SiteSet& sites, std::vector<Cut>& rows) const {
    const std::vector<double>& failure = all_down_.states()[0].failure;
    SiteSet safe;
    double least = 1;
    for (const Index site : sites) {
      least = std::min(least, failure[site]);
      if (correlation_ * failure[site] <= most_) safe.push_back(site);
    }
    rows.push_back(row_of_at_least(1, safe));
    if (correlation_ == 1 || safe.empty()) return;
    add_product_rows(sites, failure, (most_ - correlation_ * least) / (1 - correlation_), rows);
  }

  std::vector<SiteSet> sets_;
  AllDown all_down_;
  double correlation_;
  double most_;
};

}  // namespace

AllDown::AllDown(const Problem& problem)
    : states_(states_of(problem)), correlation_(problem.correlation) {
  std::erase_if(states_, [](const State& state) { return state.probability == 0; });
}

double AllDown::operator()(const SiteSet& open) const {
  double down = 0;
  for (const State& state : states_) {
    double product = 1;
    double least = 1;
    for (const Index site : open) {
      product *= state.failure[site];
      least = std::min(least, state.failure[site]);
    }
    down += state.probability * (correlation_ * least + (1 - correlation_) * product);
  }
  return down;
}

Standards standards_of(const Problem& problem) {
  const std::size_t needed = goal_of(problem).finds_reach ? 0 : sites_needed(problem);
  Standards standards;
  if (needed == 0 && !problem.availability) return standards;
  const SiteSet allowed = sites_that_may_open(problem);
  std::vector<SiteSet> sets =
      minimal_sets({problem.costs, allowed}, customers_by_locality(problem), problem.sites.size());
  for (const SiteSet& sites : sets) {
    if (needed > 0) standards.rows.push_back(row_of_at_least(needed, sites));
  }
  if (!problem.availability) return standards;
  const auto availability = std::make_shared<const Availability>(problem, std::move(sets));
  availability->add_rows(standards.rows);
  if (!availability->is_linear()) {
    standards.further = [availability](const auto& open) { return availability->broken_by(open); };
  }
  return standards;
}

}  // namespace withstand
