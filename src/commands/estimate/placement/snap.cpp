#include "commands/estimate/placement/snap.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

#include "commands/estimate/field.hpp"
#include "geo/point_index.hpp"

namespace withstand::continuum {
namespace {

/// Pairs seekers with targets, the closest pair first, and returns which targets are taken.
std::vector<bool> match(const std::vector<Point>& seekers, const std::vector<Point>& targets,
                        double radius) {
  std::vector<bool> taken(targets.size());
  if (seekers.size() >= targets.size()) return std::vector<bool>(targets.size(), true);
  const PointIndex index(targets, radius);
  using Offer = std::tuple<double, std::size_t, std::size_t>;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  std::vector<Neighbour> near;
  const auto offer = [&](std::size_t seeker) {
    for (std::size_t count = 4;; count *= 4) {
      index.nearest(seekers[seeker], count, near);
      const auto free = std::ranges::find_if(near, [&](Neighbour it) { return !taken[it.index]; });
      if (free == near.end()) continue;
      offers.emplace(free->distance, seeker, free->index);
      return;
    }
  };
  for (std::size_t seeker = 0; seeker < seekers.size(); ++seeker) offer(seeker);
  while (!offers.empty()) {
    const auto [distance, seeker, target] = offers.top();
    offers.pop();
    if (taken[target]) {
      offer(seeker);
    } else {
      taken[target] = true;
    }
  }
  return taken;
}

}  // namespace

Design snap(const std::vector<PlacedSite>& placed, const std::vector<Site>& sites, double radius) {
  std::vector<Point> existing;
  std::vector<Point> candidates;
  for (const Site& site : sites) {
    if (site.status == SiteStatus::open) existing.push_back(*site.location);
    if (site.status == SiteStatus::candidate) candidates.push_back(*site.location);
  }
  const std::vector<bool> replaced =
      match(existing, points_of(placed, &PlacedSite::location), radius);
  std::vector<Point> wanted;
  for (std::size_t k = 0; k < placed.size(); ++k) {
    if (!replaced[k]) wanted.push_back(placed[k].location);
  }
  const std::vector<bool> chosen = match(wanted, candidates, radius);
  Design design;
  std::size_t candidate = 0;
  for (std::size_t j = 0; j < sites.size(); ++j) {
    const SiteStatus status = sites[j].status;
    if (status == SiteStatus::open || (status == SiteStatus::candidate && chosen[candidate])) {
      design.open.push_back(j);
    }
    if (status == SiteStatus::candidate) ++candidate;
  }
  return design;
}

}  // namespace withstand::continuum
