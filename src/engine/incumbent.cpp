#include "engine/incumbent.hpp"

#include <algorithm>

namespace withstand::engine {

Incumbent Incumbent::quiet_copy() const {
  Incumbent copy(*this);
  copy.monitor_ = nullptr;
  return copy;
}

bool Incumbent::offer(const Selection& selection) {
  const Structure& structure = oracle_.structure();
  if ((found() && selection == selection_) || !admits(structure, selection)) return false;
  const double cost = oracle_.cost(selection);
  if (!(cost < cost_)) return false;
  cost_ = cost;
  selection_ = selection;
  if (monitor_ == nullptr) return true;
  monitor_->report_design(cost, std::ranges::count_if(selection, [&](Index r) {
                            return structure.resources[r].is_site;
                          }));
  return true;
}

std::optional<Design> Incumbent::design() const {
  if (!found()) return std::nullopt;
  return oracle_.design(selection_);
}

}  // namespace withstand::engine
