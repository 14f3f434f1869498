#pragma once

#include <memory>

#include "engine/oracle.hpp"

namespace withstand::engine {

/// The model of `inner` under rules, which its searches and its rounding then see too. `structure`
/// is the inner one's with those rules, and perhaps narrower counts and decisions.
std::unique_ptr<Oracle> with_rules(std::shared_ptr<Oracle> inner, Structure structure);

/// `structure` has rules, and must outlive it.
std::unique_ptr<SearchState> make_ruled_search(std::unique_ptr<SearchState> inner,
                                               const Structure& structure);

}  // namespace withstand::engine
