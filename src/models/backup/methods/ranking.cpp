#include "models/backup/methods/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "support/platform/memory.hpp"
#include "support/platform/parallel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::backup {
namespace {

void require_pairs_fit(const Problem& problem) {
  constexpr double bytes_a_pair = 120;  // its site, its multipliers and its share of the cuts
  const double pairs = static_cast<double>(problem.customers.size()) * problem.sites.size();
  if (pairs * bytes_a_pair <= memory_available()) return;
  throw InputError(fmt::format(
      "this method keeps all {} pairs of a customer and a site, and would need about {} GB of "
      "memory where there are {}. Use the default method, which does not.",
      grouped(pairs, 0), grouped(pairs * bytes_a_pair / 1e9, 1),
      grouped(memory_available() / 1e9, 1)));
}

}  // namespace

Ranking::Ranking(const Problem& problem, Monitor& monitor)
    : facilities(problem.facilities), problem_(problem) {
  require_pairs_fit(problem);
  std::vector<Index> usable;
  for (const Site& site : problem.sites) {
    if (site.status != SiteStatus::closed && site.failure_probability < 1) {
      usable.push_back(statuses.size());
      failures.push_back(site.failure_probability);
    }
    statuses.push_back(site.status);
    fixed_costs.push_back(site.fixed_cost);
  }
  std::ranges::sort(failures);
  const std::size_t longest = std::min(usable.size(), facilities.value_or(usable.size()));
  if (problem.levels.value_or(longest) < longest) levels = *problem.levels;

  customers.resize(problem.customers.size());
  parallel_for(customers.size(), [&](std::size_t i, std::size_t) {
    const Customer& customer = problem.customers[i];
    if (customer.demand == 0 || monitor.should_stop()) return;
    customers[i] = {i, customer.demand, customer.penalty};
    std::vector<ListEntry>& entries = customers[i].entries;
    entries.reserve(usable.size());
    for (const Index site : usable) {
      if (const std::optional<ListEntry> entry = entry_at(customers[i], site))
        entries.push_back(*entry);
    }
    std::ranges::sort(entries, is_nearer);
  });
  std::erase_if(customers, [](const RankedCustomer& customer) { return customer.demand == 0; });

  double dearest = std::accumulate(fixed_costs.begin(), fixed_costs.end(), 0.0);
  for (const RankedCustomer& customer : customers) {
    const double farthest = customer.entries.empty() ? 0 : customer.entries.back().cost;
    dearest += customer.demand * (customer.penalty < infinity ? customer.penalty : farthest);
  }
  ceiling = dearest > 0 ? 1.5 * dearest : 1;
  for (RankedCustomer& customer : customers) {
    if (customer.penalty == infinity) customer.penalty = 2 * ceiling / customer.demand;
  }
}

std::optional<ListEntry> Ranking::entry_at(const RankedCustomer& customer, Index site) const {
  const ListEntry entry{problem_.costs(customer.row, site),
                        problem_.sites[site].failure_probability, site};
  if (entry.failure < 1 && entry.cost < problem_.customers[customer.row].penalty) return entry;
  return std::nullopt;
}

double Ranking::fixed_cost(const SiteSet& open) const {
  double total = 0;
  for (std::size_t j = 0; j < open.size(); ++j) total += open[j] != 0 ? fixed_costs[j] : 0;
  return total;
}

bool Ranking::settle(Statuses& decided) const {
  if (!facilities) return true;
  const std::size_t least = std::ranges::count(decided, SiteStatus::open);
  const std::size_t most = least + std::ranges::count(decided, SiteStatus::candidate);
  if (least == facilities) std::ranges::replace(decided, SiteStatus::candidate, SiteStatus::closed);
  if (most == facilities) std::ranges::replace(decided, SiteStatus::candidate, SiteStatus::open);
  return least <= *facilities && *facilities <= most;
}

SiteSet Ranking::choose(const Statuses& decided, std::span<const double> scores,
                        std::optional<std::size_t> size) {
  SiteSet open(decided.size(), 0);
  std::vector<std::pair<double, std::size_t>> candidates;
  std::size_t opened = 0;
  for (std::size_t j = 0; j < decided.size(); ++j) {
    if (decided[j] == SiteStatus::candidate && (size || scores[j] < 0)) {
      candidates.emplace_back(scores[j], j);
    } else if (decided[j] == SiteStatus::open) {
      open[j] = 1;
      ++opened;
    }
  }
  std::ranges::sort(candidates);
  for (const auto& [score, site] : candidates) {
    if (size && opened++ >= *size) break;
    open[site] = 1;
  }
  return open;
}

SiteSet Ranking::round(const Statuses& decided, std::span<const double> shares) const {
  std::vector<double> scores;
  for (const double share : shares) scores.push_back(-share);
  const double total = std::max(0.0, std::accumulate(shares.begin(), shares.end(), 0.0));
  return choose(decided, scores, facilities.value_or(std::llround(total)));
}

}  // namespace withstand::backup
