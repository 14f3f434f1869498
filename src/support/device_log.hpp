#pragma once

#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "withstand/result.hpp"

namespace withstand {

/// Which search devices a run may use, and what each has done. Safe on any thread, and its sums do
/// not depend on their order.
class DeviceLog {
 public:
  explicit DeviceLog(std::vector<std::string> off) : off_(std::move(off)) {}

  bool is_on(std::string_view device) const;
  /// Counts a turn with so much work, unless the device is off. Returns whether it is on.
  bool take_turn(std::string_view device, double work = 0);

  /// These pass over a name that has had no turn, such as that of the tree's own cuts.
  void add_work(std::string_view device, double work);
  void add_design(std::string_view device);
  void add_bound(std::string_view device);

  /// By name.
  std::vector<DeviceUse> uses() const;

 private:
  /// Needs the lock.
  DeviceUse* find(std::string_view device);

  std::vector<std::string> off_;
  mutable std::mutex mutex_;
  std::vector<DeviceUse> uses_;
};

}  // namespace withstand
