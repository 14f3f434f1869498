#include "support/device_log.hpp"

#include <algorithm>
#include <cmath>

namespace withstand {

bool DeviceLog::is_on(std::string_view device) const {
  return std::ranges::find(off_, device) == off_.end();
}

DeviceUse* DeviceLog::find(std::string_view device) {
  const auto use = std::ranges::find(uses_, device, &DeviceUse::name);
  return use == uses_.end() ? nullptr : &*use;
}

bool DeviceLog::take_turn(std::string_view device, double work) {
  if (!is_on(device)) return false;
  const std::scoped_lock lock(mutex_);
  DeviceUse* use = find(device);
  if (use == nullptr) use = &uses_.emplace_back(DeviceUse{std::string(device)});
  ++use->turns;
  use->work += std::round(work);
  return true;
}

void DeviceLog::add_work(std::string_view device, double work) {
  const std::scoped_lock lock(mutex_);
  if (DeviceUse* const use = find(device)) use->work += std::round(work);
}

void DeviceLog::add_design(std::string_view device) {
  const std::scoped_lock lock(mutex_);
  if (DeviceUse* const use = find(device)) ++use->designs;
}

void DeviceLog::add_bound(std::string_view device) {
  const std::scoped_lock lock(mutex_);
  if (DeviceUse* const use = find(device)) ++use->bounds;
}

std::vector<DeviceUse> DeviceLog::uses() const {
  const std::scoped_lock lock(mutex_);
  std::vector<DeviceUse> sorted = uses_;
  std::ranges::sort(sorted, {}, &DeviceUse::name);
  return sorted;
}

}  // namespace withstand
