#pragma once

#include <memory>

#include "engine/oracle.hpp"
#include "models/hardening/instance.hpp"

// Fast interchange (Whitaker 1983) over ordinary and hardened sites. A new resource a saves a
// customer
//   cost now − min(a alone, a with the best backup, the best primary with a as its backup),
// if that is positive.

namespace withstand::hardening {

/// To harden a site, or to undo that, is to swap its two resources.
std::unique_ptr<engine::SearchState> make_search(const Instance& instance,
                                                 const engine::Structure& structure);

/// The sites with the largest shares, and of those the most hardened ones hardened, each as many
/// as the shares sum to. It honours the statuses and the count, and takes one kind a site.
engine::Selection round_shares(const Instance& instance, const engine::Structure& structure,
                               std::span<const double> x);

}  // namespace withstand::hardening
