#pragma once

#include "models/model.hpp"

// Sites and links are both built. Each customer follows links to an open site, and a disrupted
// link costs more to use (Shishebori and Ghaderi).

namespace withstand::network {

ModelDefinition definition();

// Its parts.

/// Pays for each of the design's links once, and routes each customer by its cheapest way over
/// those and the links that exist. Throws InputError if a link is not one of the problem's.
Pricing price(const Problem& problem, const Design& design, Monitor* run = nullptr);

/// The design with just the links that its customers' routes use, existing ones included, each in
/// the direction of use. It costs no more.
Design with_used_links(const Problem& problem, Design design);

inline constexpr std::string_view flow_ascent = "flow-ascent";

std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* run = nullptr);

/// A customer keeps its route over disrupted links, and pays their factor. If its site is down, it
/// takes the cheapest detour to another.
std::unique_ptr<Response> respond(const Problem& problem, const Result& result);

Method vns_method();

/// The network model after Shishebori and Ghaderi. Each node with demand opens a site or leaves by
/// one link, and sends a unit of its own commodity over such links to an open site. A node without
/// demand need do neither.
Mip build_multicommodity(const Problem& problem, Monitor& monitor);

}  // namespace withstand::network
