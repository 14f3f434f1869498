#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "stress/response.hpp"

// A prefix tree (Fredkin 1960) of the customers' fallback plans. Customers whose plans start alike
// share a path from the root, and a node holds what they lose when its part and all above it are
// down:
//   loss(D) = Σ step(v) over the nodes v whose whole path lies in D.
// So an outage is priced in time that grows with the failures, and not with the customers.

namespace withstand {

/// A customer's loss when the first `failed` sites of its plan are down.
Loss loss_after(const FallbackPlan& plan, std::size_t failed, double demand);

class FailureTree final : public Losses {
 public:
  struct Node {
    std::size_t part = 0;
    std::size_t first_child = 0;
    std::size_t children = 0;
    Loss step;
  };

  /// The parts are sites.
  FailureTree(const Problem& problem, std::vector<FallbackPlan> plans);
  /// The parts are links, each of which adds a cost of its own.
  FailureTree(double everyday_cost, const std::map<std::size_t, double>& extra_by_link);

  /// Its step is the loss when nothing fails.
  const Node& root() const { return nodes_[0]; }
  std::span<const Node> children(const Node& node) const {
    return std::span(nodes_).subspan(node.first_child, node.children);
  }

  Loss play(std::span<const char> down, std::vector<std::size_t>& stack) const override;
  std::vector<Parts> worst_sets(std::span<const std::size_t> parts) const override;
  std::optional<Loss> expected(std::span<const double> risks) const override;
  double rare_cost(std::span<const double> risks, double rarer_than) const override;

 private:
  /// The expected loss, counting only the nodes reached with a probability under `rarer_than`.
  Loss expected_within(std::span<const double> risks, double rarer_than) const;

  /// Each after its parent.
  std::vector<Node> nodes_;
};

}  // namespace withstand
