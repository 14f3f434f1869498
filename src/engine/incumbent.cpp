#include "engine/incumbent.hpp"

namespace withstand::engine {

Incumbent Incumbent::quiet_copy() const {
  Incumbent copy(*this);
  copy.monitor_ = nullptr;
  return copy;
}

bool Incumbent::offer(const Selection& selection) {
  return !(found() && selection == selection_) && offer_again(selection);
}

bool Incumbent::offer_again(const Selection& selection) {
  const Structure& structure = oracle_.structure();
  if (!admits(structure, selection)) return false;
  const double cost = oracle_.cost_under(selection, cost_);
  if (!(cost < cost_)) return false;
  cost_ = cost;
  selection_ = selection;
  if (monitor_ == nullptr) return true;
  monitor_->report_design(cost, open_sites(structure, selection));
  return true;
}

std::optional<Design> Incumbent::design() const {
  if (!found()) return std::nullopt;
  return oracle_.design(selection_);
}

}  // namespace withstand::engine
