#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "withstand/problem.hpp"
#include "withstand/result.hpp"

// Products, sources and the promise, as data. See docs/supply-chains.md.

namespace withstand {

/// Whether flows are tied together by more than the sites' capacities: by sources, by floors or by
/// a promise. The capacitated model then needs no capacities.
bool is_chain(const Problem& problem);

/// Whether the goal counts only the demand that finds room, and not all that is within reach.
bool counts_room(const Problem& problem);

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
/// What the objective counts of its fixed cost: nothing under another goal than the cost.
double counted_cost(const Problem& problem, const SupplySource& source);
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

/// Without `best_share`, from what each group gets from within the distance.
PromiseService promise_service(const Problem& problem, const std::vector<double>& near_demands);
/// That of the group that is worst off.
double least_share(const PromiseService& service);
/// "--promise 0.9:340 cannot be kept: ", `how`, and the most that is served within the distance.
std::string promise_not_kept(const Problem& problem, std::string_view how, double best_share,
                             std::string_view group = "");
/// The same, if even all sites together leave too little demand with a working one so near.
std::optional<std::string> promise_beyond_reach(const Problem& problem);

/// Of the sites of today that the design lacks.
double closing_cost(const Problem& problem, const Design& design);

/// Throws InputError on a product, a source or a promise that is meaningless.
void validate_chain(const Problem& problem);

}  // namespace withstand
