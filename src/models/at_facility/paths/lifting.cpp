#include "models/at_facility/paths/lifting.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

namespace withstand::at_facility {
namespace {

constexpr std::size_t most_prefixes = 400;  ///< For one cut.
/// No further prefix is taken after so many searches for each site.
constexpr std::size_t searches_per_site = 20;
constexpr std::size_t most_trips = 5;         ///< Followed after a site without a share.
constexpr std::size_t steps_per_trip = 2000;  ///< After so many, one trip fewer is followed.
constexpr double faint_share = 1e-3;  ///< Of a trip's probability. Rarer paths are cut short.

}  // namespace

void Lifting::lift(std::size_t customer, const Legs& first, double constant, double negligible) {
  first_.open(customer);
  constant_ = constant;
  negligible_ = negligible;
  trips_ = most_trips;
  steps_left_ = steps_per_trip;
  const auto charge_all = [&](double least) {
    if (least <= 0) return;
    for (const Index site : trip_lists_.usable) {
      if (support_.contains(site)) continue;
      paths_.multiplier(site) = std::max(paths_.multiplier(site), least);
    }
  };
  charge_all(find_prefixes(first));
  // Two passes: what each site saves alone, which it must pay in any case; then what it saves
  // together with other outside sites.
  searches_ = 0;
  std::size_t done = 0;
  for (; done < order_.size() && searches_ <= searches_per_site * trip_lists_.usable.size(); ++done)
    charge_all(lift_after(order_[done], support_.onward()));
  double left_out = 0;
  for (; order_.size() > done; order_.pop_back())
    left_out = std::max(left_out, prefixes_[order_.back()].saving);
  charge_all(left_out);
  for (const Index prefix : std::views::reverse(order_)) lift_after(prefix, trip_lists_.onward);
}

double Lifting::find_prefixes(const Legs& first) {
  prefixes_.assign(1, {paths_.origin()});
  heap_.assign(1, {constant_, 0});
  order_.clear();
  if (prefixes_[0].at.visits_left == 0) return 0;
  while (!heap_.empty() && heap_.front().first > negligible_ && order_.size() < most_prefixes) {
    std::ranges::pop_heap(heap_);
    const Index index = heap_.back().second;
    heap_.pop_back();
    order_.push_back(index);
    const Prefix prefix = prefixes_[index];
    if (prefix.at.visits_left == 1) continue;

    bar(index);
    const double room = constant_ - paths_.base(prefix.at);
    const Legs& legs = index == 0 ? first : support_.onward().legs[prefix.site];
    for (const Leg* leg = legs.data(); prefix.at.reached * leg->cost < room; ++leg) {
      const Position next = paths_.after(prefix.at, *leg);
      const double saving = constant_ - paths_.bound(next, trip_lists_.onward.nearest[leg->site]);
      if (saving <= 0 || next.reached == 0) continue;
      heap_.emplace_back(saving, prefixes_.size());
      std::ranges::push_heap(heap_);
      prefixes_.push_back({next, leg->site, index, saving});
    }
    unbar();
  }
  return heap_.empty() ? 0 : heap_.front().first;
}

double Lifting::lift_after(Index prefix, const Onward& onward) {
  const Position at = prefixes_[prefix].at;
  const double room = constant_ - paths_.base(at);
  if (prefix == 0) {
    for (std::size_t k = 0; first_.has(k) && first_.cost(k) < room; ++k) {
      lift_site(at, {first_.cost(k), first_.site(k)}, onward);
    }
    return 0;
  }
  bar(prefix);
  const Leg* leg = trip_lists_.onward.legs[prefixes_[prefix].site].data();
  for (; at.reached * leg->cost < room && leg->site != engine::none; ++leg) {
    lift_site(at, *leg, onward);
  }
  unbar();
  return room - at.reached * leg->cost;
}

void Lifting::lift_site(const Position& at, const Leg& leg, const Onward& onward) {
  const Index site = leg.site;
  const Position next = paths_.after(at, leg);
  if (paths_.bound(next, onward.nearest[site]) >= constant_) return;
  if (support_.contains(site)) return;
  const double multiplier = std::exchange(paths_.multiplier(site), infinity);
  ++searches_;
  const std::size_t made = paths_.origin().visits_left - at.visits_left;
  double cost = 0;
  while (true) {
    const std::size_t trips = trips_ > made + 1 ? trips_ - made : 1;
    const std::size_t steps = trips > 1 ? steps_left_ : engine::none;
    cost = paths_.cheapest(next, onward.legs[site], onward,
                           {faint_share * at.reached, trips, steps}, constant_);
    if (trips > 1) steps_left_ = paths_.steps_left();
    if (!paths_.abandoned()) break;
    --trips_;
    steps_left_ = steps_per_trip;
  }
  paths_.multiplier(site) = multiplier + (constant_ - cost);
}

void Lifting::bar(Index prefix) {
  for (; prefix != 0; prefix = prefixes_[prefix].parent) {
    const Index site = prefixes_[prefix].site;
    barred_.emplace_back(site, std::exchange(paths_.multiplier(site), infinity));
  }
}

void Lifting::unbar() {
  for (const auto& [site, multiplier] : barred_) paths_.multiplier(site) = multiplier;
  barred_.clear();
}

}  // namespace withstand::at_facility
