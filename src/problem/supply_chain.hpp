#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "withstand/problem.hpp"
#include "withstand/result.hpp"

// Products, sources and the promise, as data. See docs/supply-chains.md.

namespace withstand {

/// Whether flows are tied together by more than the sites' capacities: by sources, by floors or by
/// a promise. The capacitated model then needs no capacities.
bool is_chain(const Problem& problem);

/// At least 1.
std::size_t product_count(const Problem& problem);
/// The rows of Problem::customers that share an id count once.
std::size_t customer_count(const Problem& problem);
/// "17 (Boise)", and with products "17 (Boise) for frozen".
std::string label_of_demand(const Problem& problem, std::size_t customer);

/// Whether every design has it.
bool is_always_in_use(const SupplySource& source);
/// Whether the designs differ in their sources.
bool has_sources_to_choose(const Problem& problem);
inline bool makes(const Supply& supply, std::size_t product) {
  return supply.product.value_or(product) == product;
}

/// By group of the promise, or else one sum.
std::vector<double> promised_demands(const Problem& problem);
/// "--promise 0.9:340".
std::string label_of_promise(const Promise& promise);
/// The pairs that count for the promise are the finite ones.
UnitCosts within_promise(const Problem& problem);
/// A customer who would rather go unserved, or to a site beyond the promise's distance, than to one
/// within it. If there is none, each customer's own choice serves the promise best.
std::optional<std::size_t> customer_against_promise(const Problem& problem);

/// Throws InputError on a product, a source or a promise that is meaningless.
void validate_chain(const Problem& problem);

}  // namespace withstand
