#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "withstand/problem.hpp"

// Checks that several models share.

namespace withstand {

/// Above this, sums and products of amounts could overflow.
inline constexpr double largest_amount = 1e30;

/// Throws InputError unless `costs` has that shape.
void require_shape(const UnitCosts& costs, std::size_t rows, std::size_t columns,
                   std::string_view what);

/// Whether a site or a source that may open can fail.
bool sites_can_fail(const Problem& problem);

bool has_handling(const Problem& problem);
/// Whether a site that may open has a least throughput.
bool has_floors(const Problem& problem);
bool has_today(const Problem& problem);
/// Whether a site of today costs something to close.
bool has_closing_costs(const Problem& problem);

/// Throws InputError if sites can fail and a customer with demand has no penalty.
void require_penalties(const Problem& problem);

/// Why the count and the statuses contradict each other, if they do.
std::optional<std::string> count_conflict(const Problem& problem);

/// Names the customers who must be served but reach no site that may open, if there are any.
std::optional<std::string> unreachable_customers(const Problem& problem);

/// Adds its label, unless that is the last already: a customer has a row for each product.
void name_once(const Customer& customer, std::vector<std::string>& labels);

/// How messages and summaries show a place: "17 (Boise)".
template <class Place>
std::string label_of(const Place& place) {
  if (place.name.empty() || place.name == place.id) return place.id;
  return place.id + " (" + place.name + ")";
}

}  // namespace withstand
