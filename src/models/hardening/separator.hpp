#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engine/oracle.hpp"
#include "models/hardening/instance.hpp"
#include "models/kit/nearest_sites.hpp"

// Benders cuts for the hardening model: column generation over the nearest resources with a share,
// then sequential lifting (Padberg 1975) of the others. A cut θ ≥ α − μ x is valid if
//   α ≤ d_b + μ_b  and  α ≤ (1 − q_p) d_p + q_p d'_b + μ_p + μ_b
// for every primary p and hardened b.

namespace withstand::hardening {

/// The resources that cuts must still allow for, and each customer's sites from near to far.
class Candidates {
 public:
  explicit Candidates(const Instance& instance);

  bool has(Index resource) const { return alive_[resource] != 0; }
  NearestSites& primaries() { return primaries_; }
  NearestSites& backups() { return backups_ ? *backups_ : primaries_; }
  void retire(std::span<const engine::Decision> decisions);

 private:
  std::vector<unsigned char> alive_;
  NearestSites primaries_;
  /// Only where backup trips have costs of their own.
  std::optional<NearestSites> backups_;
};

std::unique_ptr<engine::Separator> make_separator(const Instance& instance, Candidates& candidates);

}  // namespace withstand::hardening
