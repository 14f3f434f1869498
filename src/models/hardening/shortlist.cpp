#include "models/hardening/shortlist.hpp"

#include <utility>

namespace withstand::hardening {

void Shortlist::insert(Two& two, Entry entry) {
  if (entry.key < two[1].key) two[1] = entry;
  if (two[1].key < two[0].key) std::swap(two[0], two[1]);
}

double Shortlist::primary_key(const PlanCosts& plan) const {
  return backups_[0].key < infinity ? plan.backed_by(backups_[0].key) : plan.head;
}

// Most sites are passed over by their rank, as too far to be among the best two.
void Shortlist::build(const Instance& instance, Index row, std::span<const Index> open,
                      Scratch& scratch) {
  *this = {};
  const UnitCosts& costs = instance.costs;
  auto& [sites, ranks] = scratch;
  sites.resize(open.size());
  ranks.resize(open.size());
  std::ranges::transform(open, sites.begin(), site_of);
  costs.row_ranks(row, sites, ranks);
  const auto plan_costs_at = [&](std::size_t k) {
    return instance.plan_costs_of(row, open[k], costs.cost_of_rank(ranks[k]));
  };

  double limit = infinity;
  for (std::size_t k = 0; k < open.size(); ++k) {
    if (ranks[k] > limit || !is_hardened(open[k])) continue;
    const PlanCosts plan = plan_costs_at(k);
    insert(alone_, {plan.alone, open[k]});
    insert(backups_, {plan.tail, open[k]});
    if (!instance.own_backup_costs && !instance.published) limit = costs.rank_limit(alone_[1].key);
  }
  limit = infinity;
  for (Index k = 0; k < open.size(); ++k) {
    if (ranks[k] > limit || (is_hardened(open[k]) && !instance.published)) continue;
    insert(primaries_, {primary_key(plan_costs_at(k)), k});
    if (instance.most_failure < 1)
      limit = costs.rank_limit(primaries_[1].key / (1 - instance.most_failure));
  }
  for (std::size_t rank = 0; rank < 2 && primaries_[rank].resource != engine::none; ++rank) {
    Index& position = primaries_[rank].resource;
    primary_costs_[rank] = plan_costs_at(position);
    position = open[position];
  }
}

// The published objective may pair a site with itself here, which is never cheaper than it alone.
Choice Shortlist::without(Index resource) const {
  const auto rank = [&](const Two& two) { return two[0].resource == resource ? 1 : 0; };
  Choice choice{.primary = primary_costs_[rank(primaries_)], .tail = backups_[rank(backups_)].key};
  choice.cost = std::min(alone_[rank(alone_)].key, choice.primary.backed_by(choice.tail));
  return choice;
}

std::array<Index, 3> Shortlist::leaders() const {
  return {alone_[0].resource, primaries_[0].resource, backups_[0].resource};
}

bool Shortlist::holds(Index resource) const {
  const auto in = [&](const Two& two) {
    return two[0].resource == resource || two[1].resource == resource;
  };
  return in(alone_) || in(primaries_) || in(backups_);
}

bool Shortlist::would_hold(const PlanCosts& plan) const {
  return plan.alone < alone_[1].key || plan.tail < backups_[1].key ||
         primary_key(plan) < primaries_[1].key;
}

}  // namespace withstand::hardening
