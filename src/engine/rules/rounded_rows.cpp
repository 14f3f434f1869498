#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "engine/rules/rules.hpp"
#include "engine/tuning.hpp"
#include "support/tolerances.hpp"

// Cuts from one row  Σ w x ≥ b  whose weights are positive and unequal. With the sites S that x has
// nearly bought, the rest must make up r = b − w(S): a knapsack cover (Carr, Fleischer, Leung and
// Phillips 2000). Rounding that (Chvátal 1973) gives, for any whole k,
//   Σ_{j ∉ S} min(⌊k w / r⌋ + 1, k + 1) x ≥ k + 1.

namespace withstand::engine {
namespace {

/// A little high, so that a set which just makes up the rest keeps the cut.
double rounded_weight(double weight, double rest, double k) {
  const double steps = std::floor(k * weight / rest + tolerance::rule_rounding) + 1;
  return std::min(steps / (k + 1), 1.0);
}

}  // namespace

bool can_be_rounded(const Cut& row) {
  if (row.terms.empty()) return false;
  const auto [least, most] = std::ranges::minmax(row.terms, {}, &Term::weight);
  return least.weight > 0 && least.weight < most.weight;
}

std::optional<Cut> rounded_row(const Cut& row, std::span<const double> x, double allowed) {
  std::vector<Term> support;
  std::ranges::copy_if(row.terms, std::back_inserter(support),
                       [&](const Term& term) { return x[term.resource] > 0; });
  std::ranges::stable_sort(support, std::greater(), [&](const Term& t) { return x[t.resource]; });
  struct Choice {
    double shortfall = 0;
    std::size_t taken = 0;
    double rest = 0;
    double k = 0;
  } best{allowed};
  double rest = row.constant;
  for (std::size_t taken = 0; taken <= support.size() && rest > tolerance::least_rest; ++taken) {
    for (std::size_t k = 0; k <= tuning::finest_rounding; ++k) {
      double shortfall = 1;
      for (const Term& term : std::span(support).subspan(taken)) {
        shortfall -= x[term.resource] * rounded_weight(term.weight, rest, k);
      }
      if (shortfall > best.shortfall) best = {shortfall, taken, rest, static_cast<double>(k)};
    }
    if (taken < support.size()) rest -= support[taken].weight;
  }
  if (best.rest == 0) return std::nullopt;
  support.resize(best.taken);
  Cut cut{.constant = 1, .is_requirement = true};
  for (const auto& [resource, weight] : row.terms) {
    if (std::ranges::find(support, resource, &Term::resource) != support.end()) continue;
    cut.terms.push_back({resource, rounded_weight(weight, best.rest, best.k)});
  }
  return cut;
}

}  // namespace withstand::engine
