#include "commands/estimate/placement/service.hpp"

#include <algorithm>
#include <cmath>

#include "geo/point_index.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::continuum {
namespace {

/// An outcome that cannot happen costs nothing, even without a penalty.
double weighted(double probability, double cost) {
  return probability > 0 ? probability * cost : 0;
}

struct Served {
  Costs costs;
  std::vector<Trip> trips;
};

/// Finds a sample's list among its nearest sites, and looks farther until none beyond can help.
class ListMaker {
 public:
  ListMaker(const PointIndex& index, const std::vector<Plot>& sites, const Rules& rules)
      : index_(index), sites_(sites), rules_(rules) {
    double most_failure = 0;
    for (const Plot& site : sites) {
      least_failure_ = std::min(least_failure_, site.failure);
      most_failure = std::max(most_failure, site.failure);
    }
    if (rules.levels && *rules.levels < sites.size()) levels_ = *rules.levels;
    const double likely_levels = std::log(1e-4) / std::log(std::min(most_failure, 0.7));
    first_count_ = 1 + static_cast<std::size_t>(likely_levels);
    if (levels_ > 0) {
      first_count_ = std::min(first_count_, levels_ + (least_failure_ < most_failure ? 3 : 0));
    }
  }

  void serve(const Sample& sample, std::size_t number, Lists lists, Served& served) {
    const double reach = rules_.reach(sample.penalty);
    for (std::size_t count = first_count_;; count *= 2) {
      index_.nearest(sample.at, count, near_);
      std::erase_if(near_, [&](const Neighbour& site) { return site.distance > reach; });
      const bool all_seen = near_.size() < count || count >= sites_.size();
      const double bound = all_seen ? infinity : choose(sample.penalty, true);
      const double cost = choose(sample.penalty, false);
      if (bound >= cost * (1 - (lists == Lists::best ? 1e-9 : 1e-3))) break;
      if (lists == Lists::rough && count >= (levels_ > 0 ? levels_ : 32)) break;
    }
    follow(sample, number, served);
  }

 private:
  /// Whether lists are too short for all the sites found.
  bool limited() const { return levels_ > 0 && levels_ <= near_.size(); }
  std::size_t width() const { return limited() ? levels_ + 1 : 1; }
  double& value(std::size_t from, std::size_t left) { return values_[from * width() + left]; }

  double visit(std::size_t k, double otherwise) const {
    const double failure = sites_[near_[k].index].failure;
    return (1 - failure) * rules_.rate * near_[k].distance + weighted(failure, otherwise);
  }

  /// Fills in the least unit cost with the sites from each on and so many levels left. If
  /// `hopeful`, the unseen sites are as near as the last one seen and as reliable as any.
  double choose(double penalty, bool hopeful) {
    const std::size_t count = near_.size();
    values_.resize((count + 1) * width());
    for (std::size_t left = 0; left < width(); ++left) value(count, left) = penalty;
    const double trip = hopeful ? rules_.rate * near_.back().distance : 0;
    if (!limited()) {
      if (hopeful) value(count, 0) = trip;
      for (std::size_t k = count; k-- > 0;) value(k, 0) = visit(k, value(k + 1, 0));
      return value(0, 0);
    }
    for (std::size_t left = 1; hopeful && left <= levels_; ++left) {
      value(count, left) =
          (1 - least_failure_) * trip + weighted(least_failure_, value(count, left - 1));
    }
    for (std::size_t k = count; k-- > 0;) {
      value(k, 0) = penalty;
      for (std::size_t left = 1; left <= levels_; ++left) {
        value(k, left) = std::min(value(k + 1, left), visit(k, value(k + 1, left - 1)));
      }
    }
    return value(0, levels_);
  }

  void follow(const Sample& sample, std::size_t number, Served& served) {
    double waiting = sample.demand;
    std::size_t left = width() - 1;
    for (std::size_t k = 0; k < near_.size() && waiting > 0; ++k) {
      if (limited()) {
        if (left == 0) break;
        if (value(k + 1, left) < visit(k, value(k + 1, left - 1))) continue;
        --left;
      }
      const auto [site, distance] = near_[k];
      const double demand = waiting * (1 - sites_[site].failure);
      const double loss = value(k + 1, left) - rules_.rate * distance;
      served.trips.push_back(
          {number, site, distance, demand, loss < infinity ? waiting * loss : 0});
      served.costs.transport += demand * rules_.rate * distance;
      waiting *= sites_[site].failure;
    }
    served.costs.penalty += weighted(waiting, sample.penalty);
  }

  const PointIndex& index_;
  const std::vector<Plot>& sites_;
  const Rules& rules_;
  /// 0: no limit.
  std::size_t levels_ = 0;
  std::size_t first_count_ = 1;
  double least_failure_ = 1;
  std::vector<Neighbour> near_;
  std::vector<double> values_;
};

}  // namespace

Costs serve(const std::vector<Sample>& samples, const std::vector<Plot>& sites, const Rules& rules,
            Lists lists, double radius, Monitor& monitor,
            const std::function<void(const Trip&)>& on_trip) {
  const PointIndex index(points_of(sites, &Plot::at), radius);
  const ListMaker blank(index, sites, rules);
  Costs costs;
  for (const Plot& site : sites) costs.fixed += site.fixed_cost;

  constexpr std::size_t chunk = 256;
  std::vector<Served> batch(64);
  for (std::size_t start = 0; start < samples.size(); start += chunk * batch.size()) {
    parallel_for(batch.size(), [&](std::size_t slot, std::size_t) {
      Served& served = batch[slot];
      served.costs = {};
      served.trips.clear();
      ListMaker maker = blank;
      const Lists care = lists == Lists::best && !monitor.should_stop() ? lists : Lists::rough;
      const std::size_t first = start + slot * chunk;
      for (std::size_t k = first; k < std::min(first + chunk, samples.size()); ++k) {
        if (samples[k].demand > 0) maker.serve(samples[k], k, care, served);
      }
    });
    for (const Served& served : batch) {
      costs.transport += served.costs.transport;
      costs.penalty += served.costs.penalty;
      for (const Trip& trip : served.trips) on_trip(trip);
    }
  }
  return costs;
}

}  // namespace withstand::continuum
