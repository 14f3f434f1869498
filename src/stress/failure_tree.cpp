#include "stress/failure_tree.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "stress/worst_sets.hpp"
#include "support/cancel.hpp"
#include "support/platform/parallel.hpp"

namespace withstand {
namespace {

using TreeNodes = std::vector<FailureTree::Node>;

/// Grows the branch below one child of the root. Positions count from that child.
class BranchGrower {
 public:
  BranchGrower(const Problem& problem, const std::vector<FallbackPlan>& plans)
      : problem_(problem), plans_(plans) {}

  /// The plans of `customers` all start with the same site.
  TreeNodes grow(std::span<std::size_t> customers) const {
    sort_by_plans(customers);
    TreeNodes nodes{node_of(customers, 0)};
    // Depth first, as a group's plans are then still in the cache.
    for (std::vector<Group> waiting{{0, customers, 1}}; !waiting.empty();) {
      cancel_point(nodes.size());
      auto [parent, group, depth] = waiting.back();
      waiting.pop_back();
      nodes[parent].first_child = nodes.size();
      while (!group.empty() && plans_[group[0]].sites.size() == depth) group = group.subspan(1);
      while (!group.empty()) {
        std::size_t alike = 1;
        while (alike < group.size() && site_of(group[alike], depth) == site_of(group[0], depth)) {
          ++alike;
        }
        waiting.push_back({nodes.size(), group.first(alike), depth + 1});
        nodes.push_back(node_of(group.first(alike), depth));
        ++nodes[parent].children;
        group = group.subspan(alike);
      }
    }
    nodes.shrink_to_fit();
    return nodes;
  }

 private:
  /// The customers who pass through a node, and its depth.
  struct Group {
    std::size_t node = 0;
    std::span<std::size_t> customers;
    std::size_t depth = 0;
  };

  /// In this order each node's customers are together, those whose plans end there first. It sorts
  /// small copies of the plans, as the plans themselves lie all over the memory.
  void sort_by_plans(std::span<std::size_t> customers) const {
    struct Path {
      std::span<const std::uint32_t> sites;
      std::size_t customer = 0;
    };
    std::vector<std::uint32_t> sites;
    for (const std::size_t i : customers) {
      for (const Fallback& entry : plans_[i].sites) sites.push_back(entry.site);
    }
    std::vector<Path> paths;
    paths.reserve(customers.size());
    const std::uint32_t* next = sites.data();
    for (const std::size_t i : customers) {
      paths.push_back({{next, plans_[i].sites.size()}, i});
      next += plans_[i].sites.size();
    }
    std::size_t comparisons = 0;
    std::ranges::stable_sort(paths, [&comparisons](const Path& a, const Path& b) {
      cancel_point(++comparisons);
      return std::ranges::lexicographical_compare(a.sites, b.sites);
    });
    std::ranges::transform(paths, customers.begin(), &Path::customer);
  }

  std::size_t site_of(std::size_t customer, std::size_t depth) const {
    return plans_[customer].sites[depth].site;
  }

  FailureTree::Node node_of(std::span<const std::size_t> customers, std::size_t depth) const {
    FailureTree::Node node{.part = site_of(customers[0], depth)};
    for (const std::size_t i : customers) {
      const double demand = problem_.customers[i].demand;
      Loss step = loss_after(plans_[i], depth + 1, demand);
      step.add(loss_after(plans_[i], depth, demand), -1);
      node.step.add(step);
    }
    return node;
  }

  const Problem& problem_;
  const std::vector<FallbackPlan>& plans_;
};

}  // namespace

Loss loss_after(const FallbackPlan& plan, std::size_t failed, double demand) {
  if (failed < plan.sites.size()) return {.cost = demand * plan.sites[failed].unit_cost};
  if (plan.unserved_unit_cost == infinity) return {.unserved = demand, .stranded = demand};
  return {.cost = demand * plan.unserved_unit_cost, .unserved = demand};
}

FailureTree::FailureTree(const Problem& problem, std::vector<FallbackPlan> plans) : nodes_(1) {
  std::vector<std::vector<std::size_t>> by_first_site(problem.sites.size());
  for (std::size_t i = 0; i < plans.size(); ++i) {
    if (problem.customers[i].demand == 0) continue;
    if (!plans[i].sites.empty()) by_first_site[plans[i].sites[0].site].push_back(i);
    nodes_[0].step.add(loss_after(plans[i], 0, problem.customers[i].demand));
  }
  std::erase_if(by_first_site, [](const auto& customers) { return customers.empty(); });
  std::vector<TreeNodes> branches(by_first_site.size());
  parallel_for(branches.size(), [&](std::size_t k, std::size_t) {
    branches[k] = BranchGrower(problem, plans).grow(by_first_site[k]);
    for (const std::size_t i : by_first_site[k]) plans[i] = {};
  });

  std::size_t size = 1;
  for (const TreeNodes& branch : branches) size += branch.size();
  nodes_.reserve(size);
  nodes_.resize(1 + branches.size());
  nodes_[0].first_child = 1;
  nodes_[0].children = branches.size();
  for (std::size_t k = 0; k < branches.size(); ++k) {
    cancel_point();
    TreeNodes branch = std::move(branches[k]);
    for (Node& node : branch) node.first_child += nodes_.size() - 1;
    nodes_[1 + k] = branch[0];
    nodes_.insert(nodes_.end(), branch.begin() + 1, branch.end());
  }
}

FailureTree::FailureTree(double everyday_cost, const std::map<std::size_t, double>& extra_by_link)
    : nodes_{
          {.first_child = 1, .children = extra_by_link.size(), .step = {.cost = everyday_cost}}} {
  for (const auto& [link, extra] : extra_by_link) {
    nodes_.push_back({.part = link, .step = {.cost = extra}});
  }
}

Loss FailureTree::play(std::span<const char> down, std::vector<std::size_t>& stack) const {
  Loss loss;
  for (stack.assign(1, 0); !stack.empty();) {
    const Node& node = nodes_[stack.back()];
    stack.pop_back();
    loss.add(node.step);
    for (const Node& child : children(node)) {
      if (down[child.part] != 0) stack.push_back(&child - nodes_.data());
    }
  }
  return loss;
}

std::vector<Parts> FailureTree::worst_sets(std::span<const std::size_t> parts) const {
  return worst_sets_in(*this, parts);
}

std::optional<Loss> FailureTree::expected(std::span<const double> risks) const {
  return expected_within(risks, infinity);
}

double FailureTree::rare_cost(std::span<const double> risks, double rarer_than) const {
  // Above 1 the root counts too, but what an ordinary day costs is no failure's doing.
  return expected_within(risks, rarer_than).cost - (rarer_than > 1 ? root().step.cost : 0);
}

Loss FailureTree::expected_within(std::span<const double> risks, double rarer_than) const {
  Loss loss;
  std::vector<std::pair<const Node*, double>> stack{{&root(), 1.0}};
  while (!stack.empty()) {
    const auto [node, reached] = stack.back();
    stack.pop_back();
    if (reached < rarer_than) loss.add(node->step, reached);
    for (const Node& child : children(*node)) {
      if (reached * risks[child.part] > 0) stack.emplace_back(&child, reached * risks[child.part]);
    }
  }
  return loss;
}

}  // namespace withstand
