#pragma once

#include "models/formulation.hpp"

namespace withstand::hardening {

/// The hardening model as (1) to (8) of Lim et al. (2010): a customer has a primary site and a
/// hardened backup, with a rebate where they are the same. The assignments are left continuous,
/// which does not change the optimum.
Mip build_published(const Problem& problem, Monitor& monitor);

}  // namespace withstand::hardening
