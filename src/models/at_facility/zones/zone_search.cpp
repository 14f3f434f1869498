#include "models/at_facility/zones/zone_search.hpp"

#include <algorithm>
#include <iterator>
#include <ranges>
#include <utility>

#include "support/random.hpp"

namespace withstand::at_facility {
namespace {

constexpr std::size_t descents_at_once = 16;  ///< Whatever the threads.
constexpr double work_of_descent = 3e5;       ///< Before the descents meet again.
constexpr double work_of_offer = 300;         ///< Of a design, for each customer and open site.
constexpr std::size_t beam_width = 32;        ///< Nodes that an estimate keeps at each depth.

}  // namespace

ZoneSearch::ZoneSearch(const ZoneTables& tables, Zones whole)
    : tables_(tables),
      whole_(std::move(whole)),
      stack_{whole_},
      bounds_(worker_count(), ZoneBound(tables)) {}

/// Adds what is left of a node to the descent.
void ZoneSearch::expand(Zones zones, double threshold, ZoneBound& bounds, Descent& descent) const {
  const auto sets_aside = [&](double bound) {
    if (!(bound >= threshold)) return false;
    descent.least_set_aside = std::min(descent.least_set_aside, bound);
    return true;
  };
  const double bound = bounds.of(zones);
  descent.work += bounds.work();
  if (sets_aside(bound)) return;
  if (bounds.rises().size() == zones.size()) {
    Leaf& leaf = descent.leaves.emplace_back(Leaf{bound});
    for (const Zone& zone : zones) leaf.design.push_back(zone.sites[0]);
    std::ranges::sort(leaf.design);
    return;
  }
  auto rise = bounds.rises().begin();
  for (Zone& zone : zones) {
    std::size_t kept = 0;
    for (const Index site : zone.sites) {
      if (!sets_aside(bound + *rise++)) zone.sites[kept++] = site;
    }
    zone.sites.resize(kept);
  }
  std::ranges::move(split(std::move(zones), tables_), std::back_inserter(descent.stack));
}

double ZoneSearch::estimate(double threshold, Monitor& monitor) {
  Random random(1);
  double total = 0;
  double stands_for = 1;
  for (std::vector<Zones> beam{whole_}; !beam.empty();) {
    if (monitor.should_stop()) return infinity;
    Descent next;
    for (Zones& zones : beam) expand(std::move(zones), threshold, bounds_[0], next);
    total += stands_for * next.work;
    beam = std::move(next.stack);
    if (beam.size() <= beam_width) continue;
    stands_for *= static_cast<double>(beam.size()) / beam_width;
    random.shuffle(beam);
    beam.resize(beam_width);
  }
  return total;
}

bool ZoneSearch::advance(engine::Turn& turn) {
  const engine::Cutoff& cutoff = turn.tree.cutoff;
  const double most_work = turn.work + turn.work_allowed;
  while (!stack_.empty() && turn.work <= most_work && !turn.tree.monitor.should_stop()) {
    std::vector<Descent> descents(std::min(descents_at_once, stack_.size()));
    for (Descent& descent : std::views::reverse(descents)) {
      descent.stack.push_back(std::move(stack_.back()));
      stack_.pop_back();
    }
    const double threshold = cutoff.threshold();
    parallel_for(descents.size(), [&](std::size_t k, std::size_t worker) {
      Descent& descent = descents[k];
      while (!descent.stack.empty() && descent.work < work_of_descent) {
        Zones zones = std::move(descent.stack.back());
        descent.stack.pop_back();
        expand(std::move(zones), threshold, bounds_[worker], descent);
      }
    });
    for (Descent& descent : descents) {
      bound_ = std::min(bound_, descent.least_set_aside);
      turn.work += descent.work;
      std::ranges::move(descent.stack, std::back_inserter(stack_));
      std::ranges::stable_sort(descent.leaves, {}, &Leaf::bound);
      for (const Leaf& leaf : descent.leaves) {
        if (leaf.bound >= cutoff.threshold()) {
          bound_ = std::min(bound_, leaf.bound);
          break;
        }
        const Enclosure price =
            turn.tree.incumbent.appraise(leaf.design, {turn.tree.incumbent.cost()}, turn.device);
        bound_ = std::min(bound_, std::max(leaf.bound, price.least));
        turn.work += work_of_offer * leaf.design.size() * tables_.demands.size();
      }
    }
  }
  return stack_.empty();
}

}  // namespace withstand::at_facility
