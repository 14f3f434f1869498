#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

// Union-find with path halving (Tarjan and van Leeuwen 1984).

namespace withstand {

class DisjointSets {
 public:
  /// The numbers below `count`, each in a set of its own.
  explicit DisjointSets(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  /// The member that stands for its set.
  std::size_t leader_of(std::size_t member) {
    while (parents_[member] != member) {
      parents_[member] = parents_[parents_[member]];
      member = parents_[member];
    }
    return member;
  }

  /// The set of `host` keeps its leader.
  void join(std::size_t guest, std::size_t host) {
    const std::size_t leader = leader_of(host);
    parents_[leader_of(guest)] = leader;
  }

 private:
  std::vector<std::size_t> parents_;
};

}  // namespace withstand
