#include "models/capacitated/chain/flows.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "support/random.hpp"
#include "support/tolerances.hpp"

namespace withstand::capacitated {
namespace {

/// Of a usual unit cost. No bound rests on it, as those are summed from the true costs.
constexpr double tie_noise = 1e-12;

double entry_or_zero(const std::vector<double>& values, std::size_t k) {
  return values.empty() ? 0 : values[k];
}

}  // namespace

Support::Support(const Chain& chain, std::vector<Index> parts, std::vector<double> shares,
                 Objective objective)
    : chain_(&chain), parts_(std::move(parts)), shares_(std::move(shares)), objective_(objective) {
  shares_.resize(parts_.size(), 1);
  for (Index r = 0; r < chain.supplies.size(); ++r) {
    const auto found = std::ranges::lower_bound(parts_, chain.supplies[r].part);
    if (found != parts_.end() && *found == chain.supplies[r].part)
      supplies_.emplace_back(r, found - parts_.begin());
  }
  const std::size_t customers = chain.customers();
  const std::size_t width =
      1 + std::ranges::count_if(parts_, [&](Index part) { return chain.is_site(part); });
  lanes_ = {.width = width,
            .demands = std::span(chain.instance.demands).first(customers),
            .products = chain.product_of,
            .groups = chain.group_of,
            .costs = std::vector<double>(customers * width),
            .near = std::vector<char>(customers * width)};
  lanes_.first_group_row = chain.groups() > 0 ? group_row(0) : 0;
  for (std::size_t column = 0; column < sites(); ++column) {
    const Index site = parts_[column];
    for (std::size_t i = 0; i < customers; ++i) {
      lanes_.costs[i * width + column] =
          weighed(chain.instance.costs[site][i],
                  std::size_t{chain.instance.rows[i]} * chain.floors.size() + site);
      lanes_.near[i * width + column] = chain.near[site][i];
    }
  }
  for (std::size_t i = 0; i < customers; ++i)
    lanes_.costs[i * width + sites()] = unserved_cost(i) + weighed(0, ~i);
  for (std::size_t product = 0; product < chain.product_demands.size(); ++product) {
    for (std::size_t column = 0; column < sites(); ++column)
      lanes_.rows.push_back({load_row(column), balance_row(column, product)});
    lanes_.rows.push_back({0, 0});
  }
}

double Support::weighed(double cost, std::size_t key) const {
  if (cost == infinity) return cost;
  const auto draw = static_cast<double>(static_cast<std::uint32_t>(scrambled(key))) * 0x1p-32;
  return objective_.cost_weight * cost + noise() * draw;
}

double Support::noise() const {
  return tie_noise * (objective_.cost_weight > 0 ? chain_->usual_cost : objective_.breach_cost);
}

double Support::unserved_cost(std::size_t customer) const {
  const Instance& instance = chain_->instance;
  return instance.must_be_served(customer) ? objective_.breach_cost
                                           : objective_.cost_weight * instance.penalties[customer];
}

Index Support::balance_row(std::size_t column, std::size_t product) const {
  return chain_->has_sources ? 1 + (product + 1) * sites() + column : 0;
}

Index Support::supply_row(std::size_t supply) const {
  return 1 + sites() * (1 + (chain_->has_sources ? chain_->product_demands.size() : 0)) + supply;
}

FloorShare floor_share(const Support& support, const ChainCell& cell) {
  const Chain& chain = support.chain();
  if (chain.states[cell.state].is_hazard) return {};
  FloorShare share{.scale = 1};
  for (std::size_t column = support.sites(); column < support.parts().size(); ++column) {
    if (chain.is_optional_source[support.parts()[column]] != 0) {
      share.drain += support.shares()[column] * (1 - cell.working[column]);
    } else {
      share.scale *= cell.working[column];
    }
  }
  return share;
}

/// What the row sums to. It starts in the basis, unless it is likely to be at a bound.
void ChainFlows::add_slack(Index row, double lower, double upper, double multiplier) {
  const Index slack =
      simplex_.add_column(0, lower, upper, std::array{lp::Term{static_cast<int>(row), -1}});
  if (multiplier == 0 || upper == 0 || (multiplier < 0 && lower <= 0)) {
    simplex_.start_with(row, slack);
  } else {
    simplex_.guess(row, -multiplier);
  }
}

void ChainFlows::add_sites(const ChainCell& cell, const Multipliers& guess, double extra_room) {
  const Support& support = *support_;
  const Chain& chain = support.chain();
  const FloorShare share = floor_share(support, cell);
  availability_.assign(support.sites() + 1, 1);
  floors_.clear();
  for (std::size_t column = 0; column < support.sites(); ++column) {
    const Index site = support.parts()[column];
    const Index row = support.load_row(column);
    const double available = availability_[column] =
        support.shares()[column] * cell.working[column];
    const double room = available * (chain.capacities[site] + extra_room);
    const double floor = floors_.emplace_back(share.of(available) * chain.floors[site]);
    // A load is never negative, and a bound of 0 would only blur the dual.
    add_slack(row, floor > 0 ? std::min(floor, room) : -room, room,
              entry_or_zero(guess.sites, site));
    if (floor == 0) continue;
    simplex_.add_column(support.objective().breach_cost, 0, 2 * floor,
                        std::array{lp::Term{static_cast<int>(row), 1}});
  }
}

void ChainFlows::add_sources(const ChainCell& cell, const Multipliers& guess) {
  const Support& support = *support_;
  const Chain& chain = support.chain();
  const auto availability_of = [&](Index source) {
    return support.shares()[source] * cell.working[source];
  };
  inbound_.clear();
  for (std::size_t k = 0; k < support.supplies().size(); ++k) {
    const auto [supply, source] = support.supplies()[k];
    const double room = availability_of(source) * chain.supplies[supply].supply.capacity;
    add_slack(support.supply_row(k), -room, room, entry_or_zero(guess.supplies, supply));
  }
  for (Index product = 0; chain.has_sources && product < chain.product_demands.size(); ++product) {
    for (Index column = 0; column < support.sites(); ++column) {
      if (availability_[column] == 0) continue;
      const Index site = support.parts()[column];
      const Index balance = support.balance_row(column, product);
      std::pair cheapest{infinity, none};
      for (std::size_t k = 0; k < support.supplies().size(); ++k) {
        const auto [supply, source] = support.supplies()[k];
        const SupplyRow& row = chain.supplies[supply];
        const double available = availability_of(source);
        const double most =
            (available >= 1 ? 2 : available) * chain.most_inbound(row, site, product);
        if (!(most > 0)) continue;
        const double cost =
            support.weighed(row.inbound[site], scrambled(row.part + (row.position << 32U)) + site +
                                                   (std::size_t{product} << 32U));
        const Index variable =
            simplex_.add_column(cost, 0, most,
                                std::array{lp::Term{static_cast<int>(balance), -1},
                                           lp::Term{static_cast<int>(support.supply_row(k)), 1}});
        inbound_.push_back({supply, column, product, variable});
        cheapest = std::min(cheapest, {cost - simplex_.dual(support.supply_row(k)), variable});
      }
      if (cheapest.second != none) simplex_.start_with(balance, cheapest.second);
    }
  }
}

void ChainFlows::add_promise(const Multipliers& guess, const PromiseTerms& promise) {
  const Support& support = *support_;
  const Chain& chain = support.chain();
  const double demand = chain.instance.total_demand;
  shortfalls_.clear();
  patterns_.clear();
  for (std::size_t group = 0; group < chain.groups(); ++group) {
    const Index row = support.group_row(group);
    const std::array minus{lp::Term{static_cast<int>(row), -1}};
    const double multiplier = entry_or_zero(guess.groups, group);
    if (promise.targets.empty()) {
      simplex_.start_with(row, simplex_.add_column(-multiplier, -demand, 2 * demand, minus));
      continue;
    }
    double most = 2 * (demand + promise.targets[group]);
    for (const Pattern& pattern : promise.patterns) most += pattern.near[group];
    add_slack(row, promise.targets[group], most, -multiplier);
    shortfalls_.push_back(simplex_.add_column(support.objective().shortfall_cost, 0, most,
                                              std::array{lp::Term{static_cast<int>(row), 1}}));
  }
  if (promise.patterns.empty()) return;
  // The patterns' weights add up to the demand, so that their entries are near 1.
  const Index convexity = support.group_row(chain.groups());
  simplex_.set_target(convexity, demand);
  std::pair cheapest{infinity, none};
  for (const Pattern& pattern : promise.patterns) {
    std::vector entries{lp::Term{static_cast<int>(convexity), 1}};
    const double cost = (pattern.cost - promise.patterns[0].cost) / demand;
    double reduced_cost = cost;
    for (std::size_t group = 0; group < chain.groups(); ++group) {
      entries.push_back({static_cast<int>(support.group_row(group)), pattern.near[group] / demand});
      reduced_cost -= simplex_.dual(support.group_row(group)) * entries.back().value;
    }
    patterns_.push_back(simplex_.add_column(cost, 0, 2 * demand, entries));
    cheapest = std::min(cheapest, {reduced_cost, patterns_.back()});
  }
  simplex_.start_with(convexity, cheapest.second);
}

void ChainFlows::sum_up(const ChainCell& cell) {
  const Support& support = *support_;
  const Chain& chain = support.chain();
  const Instance& instance = chain.instance;
  cost_ = stranded_ = under_floors_ = shortfall_ = 0;
  near_.assign(chain.groups(), 0);
  loads_.assign(cell.working.size(), 0);
  for_each_flow([&](Index customer, Index column, double flow) {
    if (column == support.sites()) {
      const bool is_stranded = instance.must_be_served(customer);
      (is_stranded ? stranded_ : cost_) += flow * (is_stranded ? 1 : instance.penalties[customer]);
      return;
    }
    const Index site = support.parts()[column];
    cost_ += flow * instance.costs[site][customer];
    loads_[column] += flow;
    if (chain.near[site][customer] != 0) near_[chain.group_of[customer]] += flow;
  });
  for_each_inbound([&](Index supply, Index column, Index /*product*/, double flow) {
    const SupplyRow& row = chain.supplies[supply];
    cost_ += flow * row.inbound[support.parts()[column]];
    loads_[std::ranges::lower_bound(support.parts(), row.part) - support.parts().begin()] += flow;
  });
  for (std::size_t column = 0; column < support.sites(); ++column)
    under_floors_ += std::max(floors_[column] - loads_[column], 0.0);
  for (const Index variable : shortfalls_) shortfall_ += std::max(simplex_.value(variable), 0.0);
}

void ChainFlows::route(const Support& support, const ChainCell& cell, const Multipliers& guess,
                       const PromiseTerms& promise, double extra_room) {
  support_ = &support;
  const Chain& chain = support.chain();
  simplex_.begin(support.lanes(),
                 support.group_row(chain.groups()) + (promise.patterns.empty() ? 0 : 1));
  add_sites(cell, guess, extra_room);
  add_sources(cell, guess);
  add_promise(guess, promise);
  double size = chain.instance.total_demand;
  for (const double amount : floors_) size = std::max(size, amount);
  for (const double amount : promise.targets) size = std::max(size, amount);
  simplex_.solve(availability_, tolerance::chain_row * size);
  sum_up(cell);
}

double ChainFlows::pattern_weight(std::size_t pattern) const {
  return std::max(simplex_.value(patterns_[pattern]), 0.0) /
         support_->chain().instance.total_demand;
}

Multipliers ChainFlows::multipliers() const {
  const Support& support = *support_;
  const Chain& chain = support.chain();
  Multipliers found{std::vector<double>(chain.floors.size()),
                    std::vector<double>(chain.supplies.size())};
  // Along an edge that leaves it as it is, a dual still gathers rounding error.
  const double noise = support.noise() / 100;
  const auto multiplier_of = [&](Index row) {
    return std::abs(simplex_.dual(row)) > noise ? -simplex_.dual(row) : 0;
  };
  for (std::size_t column = 0; column < support.sites(); ++column)
    found.sites[support.parts()[column]] = multiplier_of(support.load_row(column));
  for (std::size_t k = 0; k < support.supplies().size(); ++k)
    found.supplies[support.supplies()[k].first] =
        std::max(multiplier_of(support.supply_row(k)), 0.0);
  for (std::size_t group = 0; group < chain.groups(); ++group)
    found.groups.push_back(std::max(-multiplier_of(support.group_row(group)), 0.0));
  return found;
}

std::vector<double> ChainFlows::customer_duals() const {
  std::vector<double> duals(support_->chain().customers());
  for (std::size_t i = 0; i < duals.size(); ++i)
    duals[i] = std::min(simplex_.customer_dual(i), support_->unserved_cost(i));
  return duals;
}

std::vector<double> ChainFlows::stock_duals() const {
  std::vector<double> duals;
  for (std::size_t product = 0; product < support_->chain().product_demands.size(); ++product) {
    for (std::size_t column = 0; column < support_->sites(); ++column)
      duals.push_back(-simplex_.dual(support_->balance_row(column, product)));
  }
  return duals;
}

}  // namespace withstand::capacitated
