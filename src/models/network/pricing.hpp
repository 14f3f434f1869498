#pragma once

#include "models/model.hpp"

// Shortest paths to the nearest open site (Dijkstra 1959), with a link at its expected cost
//   c (1 + q (disruption factor − 1)).

namespace withstand::network {

/// Pays for each of the design's links once, and routes each customer by its cheapest way over
/// those and the links that exist. Throws InputError if a link is not one of the problem's.
Pricing price(const Problem& problem, const Design& design, Monitor* run = nullptr);

/// The design with just the links that its customers' routes use, existing ones included, each in
/// the direction of use. It costs no more.
Design with_used_links(const Problem& problem, Design design);

}  // namespace withstand::network
