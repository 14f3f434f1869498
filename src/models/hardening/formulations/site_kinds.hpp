#pragma once

#include "models/formulation.hpp"

namespace withstand::hardening {

/// The start of the hardening model's programs: a binary for each site and kind, numbered as
/// ordinary_at() and hardened_at() do, with one kind a site, the statuses and the count.
Mip mip_of_site_kinds(const Problem& problem);

}  // namespace withstand::hardening
