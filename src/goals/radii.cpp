#include "goals/radii.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "problem/locality.hpp"
#include "support/bisection.hpp"
#include "support/platform/parallel.hpp"

namespace withstand {

using engine::Index;

Radii::Radii(const Problem& problem)
    : problem_(problem),
      allowed_(sites_that_may_open(problem)),
      customers_(customers_by_locality(problem)) {}

double Radii::last_rank_under(double radius) const {
  if (radius <= 0) return -1;
  return highest_where(std::numeric_limits<double>::max(),
                       [&](double rank) { return problem_.costs.distance_of_rank(rank) < radius; });
}

std::vector<SiteSet> Radii::sets_under(double radius, std::span<const Index> customers) const {
  return minimal_sets({problem_.costs, allowed_, last_rank_under(radius)}, customers,
                      problem_.sites.size());
}

std::vector<SiteSet> Radii::sets_of(const SiteSet& sites, double radius) const {
  return minimal_sets({problem_.costs, sites, last_rank_under(radius)}, customers_,
                      problem_.sites.size());
}

double Radii::next_from(double radius, std::span<const Index> customers) const {
  const double last = last_rank_under(radius);
  std::vector<double> ranks(allowed_.size());
  double next = infinity;
  for (const Index i : customers) {
    problem_.costs.row_ranks(i, allowed_, ranks);
    for (const double rank : ranks) next = rank > last && rank < next ? rank : next;
  }
  return problem_.costs.distance_of_rank(next);
}

Radii::Survey Radii::survey(const SiteSet& open, double radius) const {
  const std::size_t gone = problem_.survive.value_or(0);
  // By customer: the rank that counts, and the position of its nearest site.
  std::vector<std::pair<double, std::size_t>> served(customers_.size(), {infinity, 0});
  std::vector scratch(worker_count(), std::vector<double>(open.size()));
  parallel_for(gone < open.size() ? served.size() : 0, [&](std::size_t k, std::size_t worker) {
    std::vector<double>& ranks = scratch[worker];
    problem_.costs.row_ranks(customers_[k], open, ranks);
    const auto nearest = std::ranges::min_element(ranks);
    served[k] = {*nearest, nearest - ranks.begin()};
    if (gone == 0) return;
    std::ranges::nth_element(ranks, ranks.begin() + static_cast<std::ptrdiff_t>(gone));
    served[k].first = ranks[gone];
  });
  const double last = last_rank_under(radius);
  double worst = 0;
  std::vector<std::pair<double, Index>> farthest(open.size() + 1, {last, engine::none});
  for (std::size_t k = 0; k < served.size(); ++k) {
    const auto [rank, site] = served[k];
    worst = std::max(worst, rank);
    // Those who reach no site are spread over all places, as neighbours follow each other.
    auto& place = farthest[rank < infinity ? site : k * farthest.size() / served.size()];
    if (rank > place.first) place = {rank, customers_[k]};
  }
  Survey survey{problem_.costs.distance_of_rank(worst)};
  for (const auto& [rank, customer] : farthest) {
    if (customer != engine::none) survey.left_out.push_back(customer);
  }
  return survey;
}

}  // namespace withstand
