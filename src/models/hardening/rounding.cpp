#include <algorithm>
#include <cmath>
#include <vector>

#include "models/hardening/search.hpp"

namespace withstand::hardening {

engine::Selection round_shares(const Instance& instance, const engine::Structure& structure,
                               std::span<const double> x) {
  const auto share = [&](Index site) {
    if (instance.status[site] == SiteStatus::open) return infinity;
    return x[ordinary_at(site)] + x[hardened_at(site)];
  };
  std::vector<Index> sites;
  double open = 0;
  double hardened = 0;
  for (Index site = 0; site < instance.status.size(); ++site) {
    if (instance.status[site] == SiteStatus::closed) continue;
    sites.push_back(site);
    open += std::min(share(site), 1.0);
    hardened += x[hardened_at(site)];
  }
  const auto rest = std::ranges::stable_partition(sites, [&](Index j) { return share(j) > 0; });
  std::stable_sort(sites.begin(), rest.begin(),
                   [&](Index a, Index b) { return share(a) > share(b); });
  // The statuses may ask for more sites than the count allows.
  const auto wanted = std::max<std::size_t>(std::lround(open), structure.fewest_sites);
  sites.resize(std::min({sites.size(), wanted, structure.most_sites}));

  std::ranges::stable_sort(sites, {}, [&](Index site) { return -x[hardened_at(site)]; });
  const std::size_t to_harden =
      std::max(std::lround(hardened), instance.customers.empty() ? 0L : 1L);
  engine::Selection selection;
  for (const Index site : sites) {
    selection.push_back(selection.size() < to_harden ? hardened_at(site) : ordinary_at(site));
  }
  std::ranges::sort(selection);
  return selection;
}

}  // namespace withstand::hardening
