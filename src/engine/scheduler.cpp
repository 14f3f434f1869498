#include "engine/scheduler.hpp"

#include <algorithm>
#include <bit>

#include "engine/incumbent.hpp"
#include "engine/tree/cutoff.hpp"
#include "support/cancel.hpp"

namespace withstand::engine {
namespace {

constexpr double looks_at_a_node = 300;  ///< Its work, for each term.
constexpr double work_for_a_task = 2e9;  ///< Done so far, for each task run side by side.

}  // namespace

bool Turn::offer(const Selection& selection) const {
  return tree.incumbent.offer(selection, device);
}

double work_of_tree(const Structure& structure, std::size_t nodes) {
  return looks_at_a_node * structure.terms() * (nodes + 1.0);
}

std::size_t width_after(double work) {
  return std::bit_floor(static_cast<std::size_t>(std::clamp(work / work_for_a_task, 2.0, 16.0)));
}

Scheduler::Scheduler(std::vector<std::unique_ptr<Device>> devices) {
  for (std::unique_ptr<Device>& device : devices) accounts_.push_back({std::move(device)});
}

std::optional<std::vector<DomainBound>> Scheduler::next_turn(const TreeState& tree) {
  cancel_point();
  if (tree.work > clock_) {
    for (Account& account : accounts_) {
      account.credit = std::min(account.credit, 0.0) + tree.work - clock_;
      account.waits_for_tree = false;
    }
    clock_ = tree.work;
    next_ = 0;
  }
  if (tree.bound.value_or(0) >= tree.cutoff.threshold() || tree.monitor.should_stop())
    return std::nullopt;
  for (std::size_t asked = 0; asked < accounts_.size(); ++asked) {
    auto& [device, credit, waits_for_tree] = accounts_[next_++ % accounts_.size()];
    const double share = waits_for_tree || credit < 0 ? 0 : device->share(tree);
    if (!(share > 0) || !tree.monitor.devices().take_turn(device->name())) continue;
    Turn turn{tree, device->name(), credit * share};
    bool wants_more = false;
    completes([&] { wants_more = device->run(turn); });
    waits_for_tree = !wants_more || !(turn.work > 0);
    credit -= turn.work / share;
    tree.monitor.devices().add_work(device->name(), turn.work);
    return std::move(turn.bounds);
  }
  return std::nullopt;
}

}  // namespace withstand::engine
