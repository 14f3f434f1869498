#pragma once

#include <vector>

#include "models/model.hpp"

namespace withstand {

/// The model's price for a served problem, with what no model knows of: the closing costs, and the
/// handling apart from the transport.
Pricing whole_price(const Problem& problem, const Design& design, Monitor* run);

/// One for each of Problem::products.
std::vector<ProductService> product_services(const Problem& problem, const Pricing& pricing);

}  // namespace withstand
