#include "models/backup/priced_lists.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>

namespace withstand::backup {
namespace {

constexpr std::size_t always_shown = 16;  ///< Sites of a list. All would swamp a result.
constexpr double never_shown = 1e-16;     ///< The probability of a list's far end that is left out.
/// Too little to change a digit of that.
constexpr double negligible_beside_shown = 1e-30;
/// A term that is this share of a sum leaves every digit of it as it is.
constexpr double lost_in_rounding = std::numeric_limits<double>::epsilon() / 8;

/// Only a first guess at how many sites a walk needs.
std::size_t usual_walk(const Design& design, const State& state) {
  double mean = 0;
  for (const std::size_t site : design.open) mean += state.failure[site] / design.open.size();
  if (mean >= 1) return design.open.size();
  const double length = std::log(negligible_beside_shown) / std::log(mean);
  return static_cast<std::size_t>(std::min<double>(1 + std::ceil(length), design.open.size() + 1));
}

/// The least number of open sites whose probabilities of failing always multiply to zero.
std::size_t enough_to_underflow(const Design& design, const State& state) {
  std::vector<double> failures;
  failures.reserve(design.open.size());
  for (const std::size_t site : design.open) failures.push_back(state.failure[site]);
  std::ranges::sort(failures, std::greater());
  const double log_of_zero = std::log(std::numeric_limits<double>::denorm_min()) - 5;
  double log_of_product = 0;
  for (std::size_t k = 0; k < failures.size(); ++k) {
    log_of_product += std::log(failures[k]);
    if (log_of_product < log_of_zero) return k + 1;
  }
  return failures.size() + 1;
}

void shorten(std::vector<Service>& list) {
  double left_out = 0;
  while (list.size() > always_shown) {
    left_out += list.back().probability;
    if (left_out >= never_shown) return;
    list.pop_back();
  }
}

/// Keeps the `count` least of the values offered, the greatest in front. False if it is not one.
bool keep_among_least(std::vector<double>& heap, std::size_t count, double value) {
  if (heap.size() == count) {
    if (value >= heap.front()) return false;
    std::ranges::pop_heap(heap);
    heap.pop_back();
  }
  heap.push_back(value);
  std::ranges::push_heap(heap);
  return true;
}

}  // namespace

WholeLists::WholeLists(const Problem& problem, const Design& design, std::span<const State> states)
    : problem_(problem),
      states_(states),
      sites_(problem, design.open),
      usual_length_(usual_walk(design, states[0])),
      walks_(states.size()) {
  for (const State& state : states) {
    never_all_down_.push_back(enough_to_underflow(design, state));
    has_sure_site_.push_back(std::ranges::any_of(
        design.open, [&](std::size_t site) { return state.failure[site] == 0; }));
  }
  if (states.size() == 1) return;
  std::vector<std::vector<double>> failures_at(problem.sites.size());
  for (const std::size_t site : design.open) {
    for (const State& state : states) failures_at[site].push_back(state.failure[site]);
  }
  failures_at_ = std::make_shared<const decltype(failures_at)>(std::move(failures_at));
}

/// Takes each state on to the end of `near`.
void WholeLists::walk_on(std::span<const Fallback> near) {
  const std::size_t first = visits_.size();
  visits_.resize(near.size());
  if (states_.size() == 1) {
    walk_only_state(near, first);
  } else {
    walk_all_states(near, first);
  }
  for (std::size_t k = first; k < near.size(); ++k) {
    transport_ += visits_[k].probability * near[k].unit_cost;
  }
}

void WholeLists::walk_only_state(std::span<const Fallback> near, std::size_t first) {
  auto [reached, at_sure_site] = walks_[0];
  for (std::size_t k = first; k < near.size() && !at_sure_site; ++k) {
    const double failure = states_[0].failure[near[k].site];
    visits_[k] = {reached * (1 - failure), failure < 1};
    reached *= failure;
    at_sure_site = failure == 0;
  }
  walks_[0] = {reached, at_sure_site};
}

/// Site by site, as the states' steps do not wait for each other.
void WholeLists::walk_all_states(std::span<const Fallback> near, std::size_t first) {
  for (std::size_t k = first; k < near.size(); ++k) {
    const std::vector<double>& failures = (*failures_at_)[near[k].site];
    double probability = 0;
    double least_reached = 1;
    for (const std::size_t s : walking_) {
      double& reached = walks_[s].reached;
      probability += reached * (1 - failures[s]);
      reached *= failures[s];
      least_reached = std::min(least_reached, reached);
    }
    const auto can_work = [&](std::size_t s) { return failures[s] < 1; };
    visits_[k] = {probability,
                  std::ranges::any_of(spent_, can_work) || std::ranges::any_of(walking_, can_work)};
    if (least_reached > 0) continue;
    std::erase_if(walking_, [&](std::size_t s) {
      walks_[s].at_sure_site = failures[s] == 0;
      const bool is_spent = walks_[s].reached == 0 && !has_sure_site_[s];
      if (is_spent) spent_.push_back(s);
      return is_spent || walks_[s].at_sure_site;
    });
  }
}

/// Whether farther sites can change neither the cost of transport nor the list that is shown.
bool WholeLists::rest_is_negligible() const {
  double reached = 0;
  for (const Walk& walk : walks_) reached += walk.reached;
  return reached < negligible_beside_shown &&
         reached * problem_.costs.ceiling() <= lost_in_rounding * transport_ &&
         std::cmp_greater_equal(std::ranges::count(visits_, true, &Visit::listed), always_shown);
}

bool WholeLists::vanishes_in(std::size_t state, std::span<const std::size_t> rest) const {
  return walks_[state].reached == 0 ||
         (!rest.empty() && visits_.size() + rest.size() >= never_all_down_[state]);
}

/// For the last digit of the probability that all are down.
bool WholeLists::order_matters(std::span<const std::size_t> rest) const {
  for (std::size_t s = 0; s < states_.size(); ++s) {
    const auto failure_of = [&](std::size_t site) { return states_[s].failure[site]; };
    if (!vanishes_in(s, rest) &&
        std::ranges::adjacent_find(rest, std::not_equal_to(), failure_of) != rest.end()) {
      return true;
    }
  }
  return false;
}

double WholeLists::unserved_after(std::span<const std::size_t> rest) const {
  double unserved = 0;
  for (std::size_t s = 0; s < states_.size(); ++s) {
    if (vanishes_in(s, rest)) continue;
    double reached = walks_[s].reached;
    for (const std::size_t site : rest) reached *= states_[s].failure[site];
    unserved += reached;
  }
  return unserved;
}

double WholeLists::assign(std::size_t customer, Assignment& assignment) {
  sites_.look_from(customer, problem_.customers[customer].penalty);
  for (std::size_t s = 0; s < states_.size(); ++s) walks_[s] = {states_[s].probability};
  walking_.resize(states_.size());
  std::iota(walking_.begin(), walking_.end(), 0);
  spent_.clear();
  visits_.clear();
  transport_ = 0;
  std::span<const Fallback> near;
  std::span<const std::size_t> rest;
  for (std::size_t wanted = usual_length_;;) {
    near = sites_.cheapest(wanted);
    walk_on(near);
    if (sites_.all_sorted() || std::ranges::all_of(walks_, &Walk::at_sure_site)) break;
    wanted = 3 * near.size() + always_shown;
    if (!rest_is_negligible()) continue;
    rest = sites_.unsorted(std::ranges::max(never_all_down_));
    if (!order_matters(rest)) break;
    rest = {};
    wanted = SIZE_MAX;
  }
  assignment.unserved_probability = unserved_after(rest);
  list_.clear();
  for (std::size_t k = 0; k < near.size(); ++k) {
    if (visits_[k].listed) list_.push_back({near[k].site, visits_[k].probability});
  }
  shorten(list_);
  assignment.sites = list_;
  return transport_;
}

LimitedLists::LimitedLists(const Problem& problem, const Design& design,
                           std::span<const State> states)
    : problem_(problem),
      open_(design.open),
      states_(states),
      levels_(std::min(*problem.levels, design.open.size())),
      sites_(problem, design.open),
      by_safety_(states.size()),
      probabilities_(problem.sites.size()),
      is_listed_(problem.sites.size()) {
  for (const State& state : states) {
    only_worse_.push_back(std::ranges::all_of(
        open_, [&](std::size_t site) { return state.failure[site] >= states[0].failure[site]; }));
  }
}

/// A site is no use if there are `levels` others that are neither farther nor more likely to fail:
/// a list with it lacks one of those, which would do as well. This finds the rest, nearest first.
void LimitedLists::find_contenders(std::size_t state) {
  for (std::size_t count = 2 * levels_ + always_shown;; count *= 4) {
    contenders_.clear();
    heap_.clear();
    for (const Fallback& near : sites_.cheapest(count)) {
      const double failure = states_[state].failure[near.site];
      if (failure < 1 && keep_among_least(heap_, levels_, failure)) contenders_.push_back(near);
    }
    if (sites_.all_sorted()) return;
    if (heap_.size() == levels_) break;
  }
  add_far_contenders(state, heap_.front());
}

void LimitedLists::add_far_contenders(std::size_t state, double safer_than) {
  const auto failure_at = [&](std::size_t k) { return states_[state].failure[open_[k]]; };
  std::vector<std::size_t>& order = by_safety_[state];
  if (order.empty()) {
    order.resize(open_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, failure_at);
  }
  const auto near = static_cast<std::ptrdiff_t>(contenders_.size());
  heap_.clear();
  for (const std::size_t k : order) {
    if (failure_at(k) >= safer_than) break;
    const double cost = sites_.cost_if_unsorted(k);
    // A tie stays in, for the order of the sites to settle.
    if (cost < infinity && (keep_among_least(heap_, levels_, cost) || cost == heap_.front())) {
      contenders_.push_back({open_[k], cost});
    }
  }
  std::sort(contenders_.begin() + near, contenders_.end(),
            [&](const Fallback& a, const Fallback& b) { return sites_.precedes(a, b); });
}

void LimitedLists::choose_list(std::size_t state, double penalty, std::vector<Fallback>& list) {
  list.clear();
  if (levels_ == 0) return;
  find_contenders(state);
  const std::size_t count = contenders_.size();
  if (count <= levels_) {
    list = contenders_;
    return;
  }
  least_costs_.assign((count + 1) * (levels_ + 1), penalty);
  // The least cost with up to r of the sites from k on.
  const auto best = [&](std::size_t k, std::size_t r) -> double& {
    return least_costs_[k * (levels_ + 1) + r];
  };
  const auto taking = [&](std::size_t k, std::size_t r) {
    const double failure = states_[state].failure[contenders_[k].site];
    return (1 - failure) * contenders_[k].unit_cost + failure * best(k + 1, r - 1);
  };
  for (std::size_t k = count; k-- > 0;) {
    for (std::size_t r = 1; r <= levels_; ++r) best(k, r) = std::min(best(k + 1, r), taking(k, r));
  }
  for (std::size_t k = 0; k < count && list.size() < levels_; ++k) {
    const std::size_t left = levels_ - list.size();
    if (taking(k, left) <= best(k + 1, left)) list.push_back(contenders_[k]);
  }
}

double LimitedLists::assign(std::size_t customer, Assignment& assignment) {
  double penalty = problem_.customers[customer].penalty;
  sites_.look_from(customer, penalty);
  // Without a penalty, any cost above every site's picks the list.
  if (penalty == infinity) penalty = 2 * problem_.costs.ceiling() + 1;
  choose_list(0, penalty, first_list_);
  listed_.clear();
  for (std::size_t s = 0; s < states_.size(); ++s) {
    const std::vector<double>& failures = states_[s].failure;
    // A list stays the best if only other sites get worse.
    const bool stays = only_worse_[s] && std::ranges::all_of(first_list_, [&](const Fallback& at) {
                         return failures[at.site] == states_[0].failure[at.site];
                       });
    if (!stays) choose_list(s, penalty, other_list_);
    double reached = states_[s].probability;
    for (const Fallback& at : stays ? first_list_ : other_list_) {
      if (!is_listed_[at.site]) listed_.push_back(at);
      is_listed_[at.site] = true;
      probabilities_[at.site] += reached * (1 - failures[at.site]);
      reached *= failures[at.site];
      if (failures[at.site] == 0) break;
    }
    assignment.unserved_probability += reached;
  }
  std::ranges::sort(listed_,
                    [&](const Fallback& a, const Fallback& b) { return sites_.precedes(a, b); });
  double transport = 0;
  assignment.sites.reserve(listed_.size());
  for (const auto& [site, cost] : listed_) {
    transport += probabilities_[site] * cost;
    assignment.sites.push_back({site, std::exchange(probabilities_[site], 0)});
    is_listed_[site] = false;
  }
  return transport;
}

}  // namespace withstand::backup
