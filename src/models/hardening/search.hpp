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

}  // namespace withstand::hardening
