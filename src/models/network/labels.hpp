#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "engine/structure.hpp"

namespace withstand::network {

/// The state of a search like Dijkstra's. Starting again costs only as much as the last one did.
class Labels {
 public:
  using Index = engine::Index;

  explicit Labels(std::size_t nodes) : keys_(nodes, infinity), arcs_(nodes, engine::none) {}

  void clear() {
    for (const Index node : touched_) keys_[node] = infinity;
    touched_.clear();
    heap_.clear();
  }

  /// Queues the node, reached by `arc`, if the key is its least so far.
  void relax(Index node, double key, Index arc = engine::none) {
    if (!(key < keys_[node])) return;
    if (keys_[node] == infinity) touched_.push_back(node);
    keys_[node] = key;
    arcs_[node] = arc;
    heap_.emplace_back(key, node);
    std::ranges::push_heap(heap_, std::greater<>());
  }

  /// Takes the queued node with the least key, or `none`.
  Index next() {
    while (!heap_.empty()) {
      std::ranges::pop_heap(heap_, std::greater<>());
      const auto [key, node] = heap_.back();
      heap_.pop_back();
      if (key == keys_[node]) return node;
    }
    return engine::none;
  }

  /// Infinite if the node has not been reached.
  double key(Index node) const { return keys_[node]; }
  Index arc(Index node) const { return arcs_[node]; }
  std::span<const Index> touched() const { return touched_; }

 private:
  std::vector<double> keys_;
  std::vector<Index> arcs_, touched_;
  std::vector<std::pair<double, Index>> heap_;
};

}  // namespace withstand::network
