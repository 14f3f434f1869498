#include "covering/population.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <numeric>
#include <utility>

namespace withstand {
namespace {

using engine::Index;
using engine::Selection;

constexpr std::size_t most_members = 20;
constexpr std::size_t most_born_in_vain = 300;
/// Two designs resemble each other if at most this share of their sites differ.
constexpr double resemblance = 0.15;
// Once it is full, so many in a hundred new designs are fresh, and so many a part annealed again.
constexpr std::size_t fresh_in_a_hundred = 4;
constexpr std::size_t parts_in_a_hundred = 40;
constexpr std::size_t smallest_part = 6;
constexpr std::size_t largest_part = 24;

// The sites lose their order at the first temperature, and settle between the second and the third.
// From the fourth down they keep their places, and only shift a little.
namespace heat {
constexpr double molten = 0.06;
constexpr double hot = 0.035;
constexpr double cool = 0.008;
constexpr double set = 0.004;
constexpr double frozen = 0.0005;
}  // namespace heat

// Moves for each site. Short runs give variety, and long ones the regular patterns.
constexpr std::size_t first_run = 1000;
constexpr std::size_t short_run = 2000;
constexpr std::size_t long_run = 24'000;
constexpr std::size_t run_after_relinking = 800;
constexpr std::size_t last_run = 250;

}  // namespace

Population::Population(const CoverTable& table, const engine::Structure& structure, Member first)
    : table_(table), structure_(structure), members_{first}, best_(std::move(first)) {}

const Population::Member& Population::pick(Random& random) const {
  return members_[random.below(members_.size())];
}

std::size_t Population::length_of_run(Random& random) const {
  if (!elders_.empty()) return long_run;
  if (born_ == 0) return first_run;
  return born_ >= most_members / 2 && random.below(2) == 0 ? long_run : short_run;
}

Population::Brood Population::breed(Annealing& annealing, double moves, std::uint64_t seed,
                                    Monitor& monitor) const {
  Random random(seed);
  Brood brood;
  Selection design;
  const auto anneal = [&](std::size_t length, double from, double to,
                          std::size_t sites = SIZE_MAX) {
    design = annealing.run(design, {length, from, to, sites, random.below(SIZE_MAX)}, monitor);
    brood.moves += length * (std::min(sites, design.size()) + 1.0);
  };
  while (brood.moves < moves && !monitor.should_stop()) {
    const std::size_t kind =
        members_.size() < most_members && born_ < 2 * most_members ? 0 : random.below(100);
    const Member& one = pick(random);
    const Member& other = pick(random);
    design = one.design;
    if (kind < fresh_in_a_hundred) {
      const std::size_t length = length_of_run(random);
      anneal(length / 20, heat::molten, heat::hot);
      anneal(length, heat::hot, heat::cool);
    } else if (kind < fresh_in_a_hundred + parts_in_a_hundred) {
      if (other.uncovered < one.uncovered) design = other.design;
      anneal(short_run, heat::hot, heat::set,
             smallest_part + random.below(largest_part - smallest_part));
    } else {
      design = annealing.relink(one.design, other.design, random.below(SIZE_MAX));
      anneal(run_after_relinking, random.uniform(heat::cool, 2 * heat::cool), heat::set);
    }
    anneal(last_run, heat::set, heat::frozen);
    brood.members.push_back({design, annealing.least()});
  }
  return brood;
}

Population::Brood Population::follow(std::span<const double> x, std::uint64_t seed,
                                     Monitor& monitor) const {
  Selection design(table_.sites());
  std::iota(design.begin(), design.end(), 0);
  std::ranges::stable_sort(design, std::greater(), [&](Index site) { return x[site]; });
  design.resize(best().design.size());
  std::ranges::sort(design);
  if (!admits(structure_, design)) design = best_.design;
  Annealing annealing(table_, structure_, x);
  Brood brood{.moves = 2.0 * short_run * design.size()};
  for (const double from : {heat::set, heat::hot}) {
    const Selection found =
        annealing.run(design, {short_run, from, heat::frozen, SIZE_MAX, seed}, monitor);
    brood.members.push_back({found, annealing.least()});
  }
  return brood;
}

void Population::admit(Member member) {
  ++born_;
  const double least = std::ranges::min(members_, {}, &Member::uncovered).uncovered;
  born_in_vain_ = member.uncovered < least ? 0 : born_in_vain_ + 1;
  if (member.uncovered < best_.uncovered) best_ = member;
  place(std::move(member));
}

void Population::renew_if_stale() {
  if (born_in_vain_ < most_born_in_vain) return;
  born_in_vain_ = 0;
  if (!elders_.empty() && !std::exchange(has_elders_in_, true)) {
    const Member own = std::ranges::min(members_, {}, &Member::uncovered);
    for (const Member& elder : elders_) place(elder);
    while (elders_.size() >= most_members / 2) elders_.erase(elders_.begin());
    elders_.push_back(own);
    return;
  }
  if (std::ranges::count(elders_, best_.design, &Member::design) == 0) elders_.push_back(best_);
  // It is only where the fresh runs start, and the first of them will take its place.
  members_ = {{best_.design}};
  has_elders_in_ = false;
  born_ = 0;
}

void Population::place(Member member) {
  if (members_[0].uncovered == infinity) members_[0] = member;
  const auto difference = [&](const Member& other) {
    Selection own;
    std::ranges::set_difference(member.design, other.design, std::back_inserter(own));
    return own.size();
  };
  auto rival = std::ranges::min_element(members_, {}, difference);
  if (difference(*rival) > resemblance * member.design.size()) {
    if (members_.size() < most_members) return members_.push_back(std::move(member));
    rival = std::ranges::max_element(members_, {}, &Member::uncovered);
  }
  if (member.uncovered < rival->uncovered) *rival = std::move(member);
}

}  // namespace withstand
