#pragma once

#include <cstddef>
#include <mutex>
#include <span>
#include <vector>

#include "models/backup/instance.hpp"

namespace withstand::backup {

/// Each customer's first few sites. They are found when first asked for, on any thread.
class ShortLists {
 public:
  static constexpr std::size_t length = 128;  ///< Sites.

  explicit ShortLists(const Instance& instance) : instance_(instance) {}

  void prepare() const;
  /// From near to far. It ends in `none` if there are no more.
  std::span<const Index> of(Index row) const {
    return std::span(sites_).subspan(row * length, length);
  }

 private:
  const Instance& instance_;
  mutable std::once_flag prepared_;
  mutable std::vector<Index> sites_;
};

/// The sites of a design, ready to be listed for any customer.
class OpenSet {
 public:
  OpenSet(const Instance& instance, const ShortLists& lists, std::span<const Index> open);

  std::size_t size() const { return sites_.size(); }
  /// Sets `entries` to the sites that matter to a customer, from near to far, and one more in case
  /// another is dropped. The others change its unit cost by at most the share `negligible`, in any
  /// state.
  void find_entries(const CustomerRow& customer, double negligible,
                    std::vector<ListEntry>& entries) const;

 private:
  const Instance& instance_;
  /// Null unless so many are open that a short list holds enough of them.
  const ShortLists* lists_ = nullptr;
  std::vector<Index> sites_;
  std::vector<bool> is_open_;
};

}  // namespace withstand::backup
