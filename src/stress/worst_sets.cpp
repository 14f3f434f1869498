#include "stress/worst_sets.hpp"

#include <algorithm>
#include <array>
#include <compare>
#include <map>
#include <numeric>

#include "support/cancel.hpp"

namespace withstand {
namespace {

struct Harm {
  double stranded = 0;
  double cost = 0;
  Harm operator+(const Harm& other) const { return {stranded + other.stranded, cost + other.cost}; }
  auto operator<=>(const Harm&) const = default;
};

using Set = std::vector<std::size_t>;

struct Worst {
  Harm harm{-infinity, -infinity};
  Set set;
  void offer(const Harm& other, std::initializer_list<std::size_t> members) {
    if (other > harm) *this = {other, members};
  }
};

/// Parts are numbered by their position in the list given.
class Terms {
 public:
  Terms(const FailureTree& tree, std::span<const std::size_t> parts)
      : alone_(parts.size()), pairs_(parts.size()), order_(parts.size()) {
    for (std::size_t k = 0; k < parts.size(); ++k) position_[parts[k]] = k;
    Set path;
    collect(tree, tree.root(), path);
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, std::greater(), [&](std::size_t k) { return alone_[k]; });
  }

  Set worst_pair() const {
    Worst worst;
    for (std::size_t a = 0; a < pairs_.size(); ++a) {
      for (const auto& [b, term] : pairs_[a]) worst.offer(harm_of(a, b), {a, b});
      const auto stranger = std::ranges::find_if(
          order_, [&](std::size_t b) { return b != a && !pairs_[a].contains(b); });
      if (stranger != order_.end()) worst.offer(harm_of(a, *stranger), {a, *stranger});
    }
    return worst.set;
  }

  Set worst_triple() const {
    Worst worst;
    for (std::size_t a = 0; a < pairs_.size(); ++a) {
      for (const auto& [b, term] : pairs_[a]) {
        if (b < a) continue;
        cancel_point();
        for (const auto& [c, other] : pairs_[a]) offer(worst, a, b, c);
        for (const auto& [c, other] : pairs_[b]) offer(worst, a, b, c);
        offer_stranger(worst, a, b);
      }
    }
    for (std::size_t first = 0; first + 2 < order_.size(); ++first) {
      for (std::size_t second = first + 1; second + 1 < order_.size(); ++second) {
        const std::size_t a = order_[first];
        const std::size_t b = order_[second];
        if (alone_[a] + alone_[b] + alone_[order_[second + 1]] <= worst.harm) break;
        cancel_point(second - first - 1);
        offer_stranger(worst, a, b);
      }
    }
    return worst.set;
  }

 private:
  void collect(const FailureTree& tree, const FailureTree::Node& parent, Set& path) {
    for (const FailureTree::Node& node : tree.children(parent)) {
      const auto found = position_.find(node.part);
      if (found == position_.end()) continue;
      if (path.empty()) cancel_point();
      path.push_back(found->second);
      add_term(path, {node.step.stranded, node.step.cost});
      if (path.size() < 3) collect(tree, node, path);
      path.pop_back();
    }
  }

  void add_term(const Set& path, const Harm& harm) {
    const std::size_t last = path.back();
    if (path.size() == 1) alone_[last] = harm;
    for (std::size_t k = 0; k + 1 < path.size(); ++k) {
      Harm& term = pairs_[path[k]][last];
      if (path.size() == 2) term = term + harm;
      pairs_[last][path[k]] = term;
    }
    if (path.size() == 3) {
      Harm& term = triples_[key_of(path[0], path[1], last)];
      term = term + harm;
    }
  }

  static std::array<std::size_t, 3> key_of(std::size_t a, std::size_t b, std::size_t c) {
    std::array key{a, b, c};
    std::ranges::sort(key);
    return key;
  }

  template <class Map, class Key>
  static Harm term_of(const Map& terms, const Key& key) {
    const auto found = terms.find(key);
    return found == terms.end() ? Harm() : found->second;
  }

  Harm harm_of(std::size_t a, std::size_t b) const {
    return alone_[a] + alone_[b] + term_of(pairs_[a], b);
  }

  void offer(Worst& worst, std::size_t a, std::size_t b, std::size_t c) const {
    if (c == a || c == b) return;
    worst.offer(harm_of(a, b) + alone_[c] + term_of(pairs_[a], c) + term_of(pairs_[b], c) +
                    term_of(triples_, key_of(a, b, c)),
                {a, b, c});
  }

  void offer_stranger(Worst& worst, std::size_t a, std::size_t b) const {
    const auto stranger = std::ranges::find_if(order_, [&](std::size_t c) {
      return c != a && c != b && !pairs_[a].contains(c) && !pairs_[b].contains(c);
    });
    if (stranger != order_.end()) offer(worst, a, b, *stranger);
  }

  std::map<std::size_t, std::size_t> position_;
  std::vector<Harm> alone_;
  std::vector<std::map<std::size_t, Harm>> pairs_;
  std::map<std::array<std::size_t, 3>, Harm> triples_;
  /// The worst alone first.
  Set order_;
};

}  // namespace

std::vector<Set> worst_sets_in(const FailureTree& tree, std::span<const std::size_t> parts) {
  const Terms terms(tree, parts);
  std::vector<Set> sets;
  if (parts.size() >= 2) sets.push_back(terms.worst_pair());
  if (parts.size() >= 3) sets.push_back(terms.worst_triple());
  for (Set& set : sets) {
    for (std::size_t& member : set) member = parts[member];
    std::ranges::sort(set);
  }
  return sets;
}

}  // namespace withstand
