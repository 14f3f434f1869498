#pragma once

#include "models/model.hpp"

// A site is built ordinary, and can fail, or hardened, and cannot. A customer has a hardened site,
// or an ordinary one with a hardened backup.

namespace withstand::hardening {

ModelDefinition definition();

// Its parts.

/// Each customer's list holds its primary site and, unless that serves alone, its backup. The
/// probabilities are the true ones under either objective.
Pricing price(const Problem& problem, const Design& design, Monitor* run = nullptr);

std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* run = nullptr);

/// A customer goes to its primary; unless that is hardened, then to its hardened backup at the cost
/// of a backup trip.
std::unique_ptr<Response> respond(const Problem& problem, const Result& result);

Method lagrangian_method();

/// The hardening model as an extended formulation (Dantzig and Wolfe 1960), with a variable for
/// each plan: a customer and a hardened site alone, or a customer, a primary and a backup. The
/// plans that use a site sum to at most its binary. Exact for either objective.
Mip build_pairs(const Problem& problem, Monitor& monitor);

/// The hardening model as (1) to (8) of Lim et al. (2010): a customer has a primary site and a
/// hardened backup, with a rebate where they are the same. The assignments are left continuous,
/// which does not change the optimum.
Mip build_published(const Problem& problem, Monitor& monitor);

}  // namespace withstand::hardening
