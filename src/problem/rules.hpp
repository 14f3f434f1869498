#pragma once

#include <string>
#include <vector>

#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand {

/// Those whose status is not closed.
std::vector<std::size_t> allowed_sites(const Problem& problem);

/// Throws InputError on a goal, standard, rule or correlation that is meaningless.
void validate_rules(const Problem& problem);

/// "--rules: region = North, at least 2 and at most 3".
std::string label_of_rule(const SiteRule& rule);

struct Shortfall {
  /// As messages call it: "--survive 1".
  std::string standard;
  std::vector<std::size_t> customers;
};

/// One for each standard that the design misses.
std::vector<Shortfall> shortfalls_of(const Problem& problem, const Design& design);

/// A sentence for each of those, with the customers.
std::vector<std::string> missed_standards(const Problem& problem, const Design& design);

/// A sentence for each rule and standard that it breaks. Its sites are in rising order.
std::vector<std::string> breaches_of(const Problem& problem, const Design& design);

/// The same for a priced design, with what its routing does not keep.
std::vector<std::string> broken_rules_of(const Problem& problem, const Result& result);

}  // namespace withstand
