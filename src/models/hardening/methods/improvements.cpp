#include "models/hardening/methods/improvements.hpp"

#include <algorithm>
#include <vector>

#include "models/hardening/instance.hpp"

namespace withstand::hardening {
namespace {

constexpr double least_gain = 1e-10;  ///< The share of the cost that a move must save.

bool allows(Improvements allowed, Index add, Index drop) {
  if (drop == other_kind(add)) return is_hardened(add) ? allowed.harden : allowed.soften;
  if (is_hardened(add) != is_hardened(drop)) return false;
  return is_hardened(add) ? allowed.move_hardened : allowed.move_ordinary;
}

/// Puts `add` in place of the resource for which that pays most, if there is one.
bool swap_in(engine::SearchState& state, Index add, Improvements allowed,
             std::vector<double>& changes) {
  const std::span<const Index> open = state.sites();
  const auto may_go = [&](Index drop) { return allows(allowed, add, drop); };
  if (std::ranges::find(open, add) != open.end() || std::ranges::none_of(open, may_go))
    return false;
  changes.resize(open.size());
  state.add_change(add, changes, 0);
  const double before = state.cost();
  double best = -least_gain * before;
  Index drop = engine::none;
  for (std::size_t k = 0; k < open.size(); ++k) {
    if (!(changes[k] < best && may_go(open[k]))) continue;
    best = changes[k];
    drop = open[k];
  }
  if (drop == engine::none) return false;
  state.apply(add, drop);
  if (state.cost() < before) return true;
  state.apply(drop, add);
  return false;
}

}  // namespace

engine::Selection improve(const engine::Oracle& oracle, const engine::Selection& start,
                          Improvements allowed, Monitor& monitor) {
  const std::vector<engine::Resource>& resources = oracle.structure().resources;
  const auto state = oracle.make_search(1);
  state->load(start);
  std::vector<double> changes;
  for (std::size_t r = 0, idle = 0; idle < resources.size() && !monitor.should_stop();
       r = (r + 1) % resources.size()) {
    const bool usable = resources[r].decision != engine::Decision::refused;
    idle = usable && swap_in(*state, r, allowed, changes) ? 0 : idle + 1;
  }
  return state->selection();
}

}  // namespace withstand::hardening
