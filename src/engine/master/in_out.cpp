#include "engine/master/in_out.hpp"

#include <algorithm>

#include "engine/tuning.hpp"

namespace withstand::engine {

void InOut::centre_on(std::span<const double> point) { centre_.assign(point.begin(), point.end()); }

void InOut::enter(const Structure& structure, const Domain& domain) {
  cost_ = infinity;
  step_ = tuning::single_term::first_step;
  const auto is_free_site = [&](std::size_t r) {
    return structure.resources[r].is_site && domain.decisions[r] == Decision::open_question &&
           centre_[r] > 0;
  };
  double sites = 0;
  double free_share = 0;
  double free_room = 0;
  for (std::size_t r = 0; r < centre_.size(); ++r) {
    if (domain.decisions[r] != Decision::open_question)
      centre_[r] = domain.decisions[r] == Decision::bought ? 1 : 0;
    sites += structure.resources[r].is_site ? centre_[r] : 0;
    free_share += is_free_site(r) ? centre_[r] : 0;
    free_room += is_free_site(r) ? 1 - centre_[r] : 0;
  }
  for (std::size_t r = 0; r < centre_.size(); ++r) {
    if (!is_free_site(r)) continue;
    if (sites > domain.most_sites)
      centre_[r] *= std::max(1 - (sites - domain.most_sites) / free_share, 0.0);
    if (sites < domain.fewest_sites && free_room > 0)
      centre_[r] += (1 - centre_[r]) * std::min((domain.fewest_sites - sites) / free_room, 1.0);
  }
}

void InOut::forget_cost() {
  cost_ = infinity;
  stays_ = true;
}

std::vector<double> InOut::towards(std::span<const double> x, const Domain& domain) const {
  std::vector<double> point(x.size());
  for (std::size_t r = 0; r < x.size(); ++r) {
    point[r] = stays_ ? centre_[r] : step_ * x[r] + (1 - step_) * centre_[r];
    // What is left of a site that x has long since dropped only slows the subproblem.
    if (x[r] == 0 && point[r] < tuning::single_term::least_share) point[r] = 0;
    if (domain.decisions[r] != Decision::open_question)
      point[r] = domain.decisions[r] == Decision::bought ? 1 : 0;
  }
  return point;
}

void InOut::learn(std::span<const double> point, double cost, bool separates) {
  stays_ = false;
  const bool better = cost < cost_ || !separates;
  if (cost_ < infinity) {
    step_ =
        std::clamp(step_ * (better ? tuning::single_term::longer : tuning::single_term::shorter),
                   tuning::single_term::least_step, 1.0);
  }
  if (!better) return;
  centre_on(point);
  cost_ = cost;
}

}  // namespace withstand::engine
