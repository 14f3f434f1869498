#include "models/backup/instance.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "problem/locality.hpp"

namespace withstand::backup {

namespace {

std::optional<double> common_value(std::span<const double> values,
                                   const std::vector<bool>& counts) {
  std::optional<double> common;
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (!counts[k]) continue;
    if (common.value_or(values[k]) != values[k]) return std::nullopt;
    common = values[k];
  }
  return common;
}

}  // namespace

std::vector<CustomerRow> customers_of(const Problem& problem, double share) {
  std::vector<CustomerRow> customers;
  if (share == 0) return customers;
  for (const Index i : customers_by_locality(problem)) {
    const Customer& customer = problem.customers[i];
    const bool must_be_served = customer.penalty == infinity;
    customers.push_back({i, share * customer.demand,
                         must_be_served ? 2 * problem.costs.ceiling() + 1 : customer.penalty,
                         must_be_served});
  }
  return customers;
}

Instance::Instance(const Problem& problem, std::vector<CustomerRow> some)
    : costs(problem.costs), customers(std::move(some)) {
  states = states_of(problem);
  failure = states[0].failure;
  const auto impossible =
      std::ranges::remove(states.begin() + 1, states.end(), 0.0, &State::probability);
  states.erase(impossible.begin(), impossible.end());
  scenarios = std::span(states).subspan(1);
  scenarios_at.resize(failure.size());
  for (std::size_t j = 0; j < failure.size(); ++j) {
    double least = failure[j];
    double most = failure[j];
    for (Index s = 0; s < scenarios.size(); ++s) {
      if (scenarios[s].failure[j] == failure[j]) continue;
      scenarios_at[j].push_back(s);
      least = std::min(least, scenarios[s].failure[j]);
      most = std::max(most, scenarios[s].failure[j]);
    }
    most_failure.push_back(most);
    usable.push_back(problem.sites[j].status != SiteStatus::closed && least < 1);
    if (!usable.back()) continue;
    least_failure = std::min(least_failure, least);
    can_fail = can_fail || most > 0;
  }
  common_failure = common_value(failure, usable);
  const auto longest = std::min<std::size_t>(std::count(usable.begin(), usable.end(), true),
                                             problem.facilities.value_or(engine::none));
  if (can_fail && problem.levels.value_or(longest) < longest) levels = *problem.levels;
}

std::vector<CustomerRow> sample_of(std::span<const CustomerRow> customers, std::size_t stride) {
  std::vector<CustomerRow> sample;
  for (std::size_t first = 0; first < customers.size(); first += stride) {
    const auto block = customers.subspan(first, std::min(stride, customers.size() - first));
    double demand = 0;
    for (const CustomerRow& customer : block) demand += customer.demand;
    std::size_t middle = 0;
    for (double passed = block[0].demand; 2 * passed < demand;) passed += block[++middle].demand;
    sample.push_back(block[middle]);
    sample.back().demand = demand;
  }
  return sample;
}

double list_cost(std::span<const ListEntry> entries, double penalty, std::size_t levels) {
  if (levels == 0 || levels >= entries.size()) {
    double cost = penalty;
    for (const ListEntry& entry : std::views::reverse(entries)) {
      cost = (1 - entry.failure) * entry.cost + entry.failure * cost;
    }
    return cost;
  }
  thread_local std::vector<double> best;
  best.assign(levels + 1, penalty);
  for (const ListEntry& entry : std::views::reverse(entries)) {
    for (std::size_t r = levels; r > 0; --r) {
      best[r] = std::min(best[r], (1 - entry.failure) * entry.cost + entry.failure * best[r - 1]);
    }
  }
  return best[levels];
}

void set_failures(std::span<ListEntry> entries, std::span<const double> failure) {
  for (ListEntry& entry : entries) entry.failure = failure[entry.site];
}

void ScenarioSet::clear() {
  for (const Index scenario : members_) member_[scenario] = false;
  members_.clear();
}

void ScenarioSet::add(Index scenario) {
  if (!member_[scenario]) members_.push_back(scenario);
  member_[scenario] = true;
}

void ScenarioSet::add_touching(std::span<const ListEntry> entries) {
  if (member_.empty()) return;
  for (const ListEntry& entry : entries) {
    for (const Index scenario : instance_->scenarios_at[entry.site]) add(scenario);
  }
}

}  // namespace withstand::backup
