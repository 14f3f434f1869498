#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <mutex>

#include "engine/oracle.hpp"

namespace withstand::capacitated {

/// The search meets the same designs again and again, and each price is a sum over outcomes.
class RecalledPrices {
 public:
  /// Safe on any thread.
  Enclosure price(const engine::Selection& selection, const engine::PriceQuery& query,
                  const std::function<Enclosure()>& enclose) const {
    if (query.gap) return enclose();
    std::unique_lock lock(mutex_);
    const auto known = known_.find(selection);
    if (known != known_.end() && (is_final(known->second) || known->second.least >= query.limit))
      return known->second;
    lock.unlock();
    const Enclosure found = enclose();
    lock.lock();
    if (known_.size() < most_recalled && !is_final(known_[selection])) known_[selection] = found;
    return found;
  }

 private:
  static constexpr std::size_t most_recalled = 100'000;

  /// Otherwise the work ended once it was clear that the design is too dear.
  static bool is_final(const Enclosure& price) { return price.cost < infinity; }

  mutable std::mutex mutex_;
  mutable std::map<engine::Selection, Enclosure> known_;
};

}  // namespace withstand::capacitated
