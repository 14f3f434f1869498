#include "models/hardening/methods/relaxation.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include "support/platform/memory.hpp"
#include "support/platform/parallel.hpp"
#include "support/text.hpp"
#include "support/tolerances.hpp"
#include "withstand/error.hpp"

namespace withstand::hardening {
namespace {

/// What a site adds to the Lagrangian by taking a customer as its primary, its backup, or both. A
/// trip that cannot be made gives infinity or, at a weight of 0, NaN: neither is below anything.
struct Terms {
  double primary;
  double backup;
  double both;

  double least_if_ordinary() const { return std::min(0.0, primary); }
  double least_if_hardened() const { return std::min(std::min(least_if_ordinary(), backup), both); }
};

}  // namespace

Relaxation::Relaxation(const Instance& instance, const engine::Structure& structure)
    : instance_(instance),
      structure_(structure),
      columns_(instance.status.size()),
      primary_multipliers_(instance.customers.size()),
      backup_multipliers_(instance.customers.size()),
      values_(structure.resources.size()) {
  const double bytes =
      (instance.own_backup_costs ? 16.0 : 8.0) * instance.customers.size() * columns_.size();
  if (bytes <= 0.8 * memory_available()) return;
  throw InputError(fmt::format(
      "--method lagrangian would need {} GB of memory where there are {}. Use the default method.",
      grouped(bytes / 1e9, 1), grouped(memory_available() / 1e9, 1)));
}

void Relaxation::fill_column(Index site) {
  Column& column = columns_[site];
  column.primary.reserve(instance_.customers.size());
  if (instance_.own_backup_costs) column.backup.reserve(instance_.customers.size());
  for (const auto [row, demand] : instance_.customers) {
    column.primary.push_back(demand * instance_.costs(row, site));
    if (!instance_.own_backup_costs) continue;
    column.backup.push_back(demand * instance_.backup_costs(row, site));
  }
}

auto Relaxation::terms_at(Index site) const {
  const Column& column = columns_[site];
  return [cost = column.primary.data(),
          trip = (instance_.own_backup_costs ? column.backup : column.primary).data(),
          works = 1 - instance_.failure[site],
          fails = instance_.failure[site] * instance_.backup_factor,
          lambda = primary_multipliers_.data(), mu = backup_multipliers_.data()](std::size_t i) {
    return Terms{works * cost[i] - lambda[i], fails * trip[i] - mu[i], cost[i] - lambda[i] - mu[i]};
  };
}

void Relaxation::value_site(Index site) {
  if (columns_[site].primary.empty()) fill_column(site);
  const auto terms_of = terms_at(site);
  // Several sums side by side, which the compiler can vectorise without changing their order.
  constexpr std::size_t lanes = 64;
  std::array<double, lanes> ordinary{};
  std::array<double, lanes> hardened{};
  const std::size_t customers = instance_.customers.size();
  for (std::size_t first = 0; first < customers; first += lanes) {
    const std::size_t count = std::min(lanes, customers - first);
    for (std::size_t lane = 0; lane < count; ++lane) {
      const Terms terms = terms_of(first + lane);
      ordinary[lane] += terms.least_if_ordinary();
      hardened[lane] += terms.least_if_hardened();
    }
  }
  for (const Index r : {ordinary_at(site), hardened_at(site)}) {
    values_[r] = structure_.resources[r].cost;
    for (const double sum : is_hardened(r) ? hardened : ordinary) values_[r] += sum;
  }
}

void Relaxation::value_sites(double limit, Monitor& monitor) {
  parallel_for(columns_.size(), [&](std::size_t site, std::size_t) {
    const SiteStatus status = instance_.status[site];
    const double least = std::min(values_[ordinary_at(site)], values_[hardened_at(site)]);
    if (status == SiteStatus::closed || (status == SiteStatus::candidate && least > limit)) return;
    if (!monitor.should_stop()) value_site(site);
  });
}

// Those that must open come first, then the others from the best to the worst.
engine::Selection Relaxation::choose_resources() const {
  engine::Selection chosen;
  engine::Selection free;
  for (Index site = 0; site < instance_.status.size(); ++site) {
    const bool harden = values_[hardened_at(site)] < values_[ordinary_at(site)];
    const Index r = harden ? hardened_at(site) : ordinary_at(site);
    if (instance_.status[site] == SiteStatus::open) chosen.push_back(r);
    if (instance_.status[site] == SiteStatus::candidate && (counted() || values_[r] < 0)) {
      free.push_back(r);
    }
  }
  std::ranges::stable_sort(free, {}, [&](Index r) { return values_[r]; });
  free.resize(std::min(free.size(), structure_.most_sites - chosen.size()));
  chosen.insert(chosen.end(), free.begin(), free.end());
  return chosen;
}

// Row (6), at the least extra: harden a chosen site, or add one, in place of the worst if need be.
void Relaxation::ensure_hardened(engine::Selection& chosen) const {
  const bool full = chosen.size() == structure_.most_sites;
  const bool has_room = !full || instance_.status[site_of(chosen.back())] != SiteStatus::open;
  std::vector<Index> replaces(instance_.status.size(), full ? chosen.back() : engine::none);
  for (const Index r : chosen) replaces[site_of(r)] = r;
  Index best = 0;
  double least = infinity;
  for (Index site = 0; site < replaces.size(); ++site) {
    const Index old = replaces[site];
    if (instance_.status[site] == SiteStatus::closed) continue;
    if (old != ordinary_at(site) && !has_room) continue;
    const double extra = values_[hardened_at(site)] - (old == engine::none ? 0 : values_[old]);
    if (extra >= least) continue;
    least = extra;
    best = site;
  }
  std::erase(chosen, replaces[best]);
  chosen.push_back(hardened_at(best));
}

std::vector<Roles> Relaxation::missing_roles(const engine::Selection& selection) const {
  std::vector<Roles> missing(instance_.customers.size(), {1, 1});
  for (const Index r : selection) {
    const auto terms_of = terms_at(site_of(r));
    for (std::size_t i = 0; i < missing.size(); ++i) {
      const Terms terms = terms_of(i);
      const double least = is_hardened(r) ? terms.least_if_hardened() : terms.least_if_ordinary();
      if (least == 0) continue;
      // Of terms that tie exactly one is taken, or the subgradient would not match the bound.
      const bool both = is_hardened(r) && least == terms.both;
      if (both || least == terms.primary) --missing[i].primary;
      if (both || least != terms.primary) --missing[i].backup;
    }
  }
  return missing;
}

bool Relaxation::solve(const std::vector<Roles>& multipliers, Monitor& monitor,
                       RelaxedSolution& solution) {
  double rise = 0;
  double total = 0;
  for (std::size_t i = 0; i < multipliers.size(); ++i) {
    const auto [primary, backup] = multipliers[i];
    rise += std::max(0.0, primary - std::exchange(primary_multipliers_[i], primary)) +
            std::max(0.0, backup - std::exchange(backup_multipliers_[i], backup));
    total += primary + backup;
  }
  // No value falls by more than the multipliers rise. A site that stays above 0 even so is not
  // chosen, unless a count or row (6) forces it, and needs no new sum.
  for (double& value : values_) value -= rise;
  value_sites(counted() ? infinity : 0, monitor);
  solution.selection = choose_resources();
  if (!multipliers.empty() && std::ranges::none_of(solution.selection, is_hardened)) {
    if (!counted()) value_sites(infinity, monitor);
    ensure_hardened(solution.selection);
  }
  if (monitor.should_stop()) return false;

  std::ranges::sort(solution.selection);
  solution.bound = total * (1 - tolerance::long_sum_rounding);
  for (const Index r : solution.selection) solution.bound += values_[r];
  solution.subgradient = missing_roles(solution.selection);
  return true;
}

}  // namespace withstand::hardening
