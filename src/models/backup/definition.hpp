#pragma once

#include "models/model.hpp"

// Sites fail independently. A customer is served by the first working site on its list, else pays
// its penalty (Cui, Ouyang and Shen 2010; Aboolian, Cui and Shen 2011).

namespace withstand::backup {

ModelDefinition definition();

// Its parts.

/// Gives each customer its best list of the open sites, and sums what the lists cost.
Pricing price(const Problem& problem, const Design& design, Monitor* run = nullptr);

inline constexpr std::string_view median_ascent = "median-ascent";
inline constexpr std::string_view regions_device = "regions";

/// Its resources are the sites, in their order. Soon after the run is stopped, a design that is
/// sure to be feasible is no longer priced: it may then cost anything up to the ceiling.
std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* run = nullptr);

/// A customer follows its list. If that ends at a site that never fails, the other open sites
/// follow, the nearest first.
std::unique_ptr<Response> respond(const Problem& problem, const Result& result);

Method lagrangian_method();

/// Solves RMIP, descends from its design, cuts off the neighbourhoods searched, and repeats.
Method search_and_cut_method();

/// Its first iteration alone.
Method descent_method();

/// The backup model as a probability chain (O'Hanley, Scaparra and García 2013). Down a customer's
/// sites, from near to far, z_k is the probability of getting as far as site k and y_k that of
/// trying it:
///   y_k <= x_k,  y_k <= z_k,  z_(k+1) = z_k - (1 - q_k) y_k.
Mip build_chain(const Problem& problem, Monitor& monitor);

/// The backup model as LRUFL of Cui, Ouyang and Shen (2010), with level 0 constrained too. The
/// binary y puts a site, or the penalty, at a level of a customer's list; w = p y is the
/// probability that it serves. p = (1 - q) z, where z, the probability of reaching the level, is
/// the sum that the paper repeats for each site.
Mip build_linearized(const Problem& problem, Monitor& monitor);

}  // namespace withstand::backup
