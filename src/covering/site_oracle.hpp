#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "engine/oracle.hpp"
#include "engine/rules/weighting_search.hpp"
#include "support/monitor.hpp"

// Problems that are all rules: a structure from Rulebook::for_sites(), which has no customers.

namespace withstand {

inline constexpr std::string_view weighting_device = "weighting";

/// Weighting searches side by side, whose outcome does not depend on the threads.
class RuleSearch {
 public:
  RuleSearch(engine::Structure structure, const engine::Selection& start, std::uint64_t seed);
  RuleSearch(const RuleSearch&) = delete;
  RuleSearch& operator=(const RuleSearch&) = delete;

  void limit_to(std::size_t most_sites);
  /// Sites that keep all rules, if it finds any in the work `allowed`. Adds what it did to `work`.
  /// It ends early on going stale.
  std::optional<engine::Selection> run(double allowed, double& work, Monitor& monitor);

  double work_done() const { return spent_; }
  /// Since it last found sites.
  double work_in_vain() const { return spent_ - spent_at_find_; }
  /// So much work was in vain that a tree would do better.
  bool is_stale() const;
  /// A device's `usual` share, or far less once it is stale.
  double share(double usual) const;

 private:
  void restart(const engine::Selection& start);
  void widen(const engine::Selection& start);

  engine::Structure structure_;
  std::uint64_t seed_;
  std::vector<engine::WeightingSearch> searches_;
  double spent_ = 0;
  double spent_at_find_ = 0;
};

/// An oracle on the sites' own costs, to be given the rules by engine::with_rules(). Its weighting
/// search begins at `start`.
std::unique_ptr<engine::Oracle> make_site_oracle(engine::Structure structure,
                                                 engine::Selection start = {});

struct Verdict {
  std::optional<engine::Selection> sites;
  /// Without sites: whether it is proven that there are none.
  bool impossible = false;
  std::size_t nodes = 0;
};

/// Any sites that keep the rules, by a tree of about so many nodes at most.
Verdict keep_rules(const engine::Structure& structure, const engine::Selection& start,
                   std::uint64_t seed, Monitor& monitor, std::size_t most_nodes = engine::none);

/// Whether the counts, or the rules one by one, already leave no design.
bool is_plainly_impossible(const engine::Structure& structure);

}  // namespace withstand
