#pragma once

#include "models/model.hpp"

// Customers learn of a failure on arrival, and travel on from there in the best order, or give up
// (Albareda-Sambola, Hinojosa and Puerto 2015).

namespace withstand::at_facility {

ModelDefinition definition();

// Its parts.

/// Throws InputError unless the problem has costs from site to site.
void require_site_costs(const Problem& problem);

/// Each assignment lists the customer's search order to its end: a site that never fails, or the
/// point at which giving up is best. Where an order is too hard to prove, or soon after a stop, a
/// run gets the best one found; without a run, that throws InputError.
Pricing price(const Problem& problem, const Design& design, Monitor* run = nullptr);

inline constexpr std::string_view stars_device = "stars";
inline constexpr std::string_view zones_device = "zones";

/// The resources are the sites, and a plan is a path through some of them, without repeats. A price
/// is in doubt where a design's orders are too hard to prove, or the run's time is up.
std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* run = nullptr);

/// A customer follows its search order, and pays for all its travel so far. Past a site that never
/// fails, it goes to the nearest that it has not tried.
std::unique_ptr<Response> respond(const Problem& problem, const Result& result);

Method flow_method();

/// F1 of Albareda-Sambola, Hinojosa and Puerto (2015), with their inequalities (12) and (14). For
/// each customer and trip, a binary y says that it is on the path, and w <= y is the probability
/// that it is made. What leaves a site is q times what arrives.
Mip build_f1(const Problem& problem, Monitor& monitor);

/// F2 of Albareda-Sambola, Hinojosa and Puerto (2015), for one probability q at all sites that can
/// fail. A binary says that a trip is a customer's r-th, and so is made with probability q^(r-1).
Mip build_f2(const Problem& problem, Monitor& monitor);

/// FP of Albareda-Sambola, Hinojosa and Puerto (2015): a relaxation in which customers may return
/// to a site, so that all who find it down go on to the same backup, as one flow.
Mip build_fp(const Problem& problem, Monitor& monitor);

}  // namespace withstand::at_facility
