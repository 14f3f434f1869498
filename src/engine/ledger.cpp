#include "engine/ledger.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/tolerances.hpp"
#include "withstand/error.hpp"

namespace withstand::engine {
namespace {

constexpr std::size_t most_known_designs = 256;     ///< The cheapest, which most bounds can reach.
constexpr std::size_t most_kept_bytes = 8'000'000;  ///< Of the first bounds, which stand for most.

bool exceeds(double bound, double cost) { return !(bound <= cost * (1 + tolerance::bound_excess)); }

bool lies_in(const Domain& domain, const Ledger::Known& design) {
  if (design.sites < domain.fewest_sites || design.sites > domain.most_sites) return false;
  std::ptrdiff_t bought = 0;
  for (const Index r : design.selection) {
    if (domain.decisions[r] == Decision::refused) return false;
    if (domain.decisions[r] == Decision::bought) ++bought;
  }
  return bought == std::ranges::count(domain.decisions, Decision::bought);
}

}  // namespace

void report_breach(std::string_view what, std::string_view source, double cost) {
  throw Error(
      fmt::format("internal error: a {} from '{}' rules out a feasible design that costs {}. "
                  "Please report this, with the input.",
                  what, source, cost));
}

void require_under(const Bound& bound, double cost, std::string_view what) {
  if (exceeds(bound.value, cost))
    report_breach(fmt::format("{} of {}", what, bound.value), bound.source, cost);
}

Ledger Ledger::fork() const {
  Ledger other(*structure_, *devices_);
  other.designs_ = designs_;
  other.loaded_ = loaded_;
  other.kept_bytes_ = kept_bytes_;
  return other;
}

void Ledger::merge(Ledger other) {
  for (const auto& design : other.designs_) add(design);
  for (Entry& entry : other.kept_) keep(entry.bound, entry.domain, std::move(entry.fixings));
}

std::shared_ptr<const Ledger::Known> Ledger::known(Selection selection, double cost) const {
  const std::size_t sites = count_sites(*structure_, selection);
  return std::make_shared<const Known>(Known{std::move(selection), cost, sites});
}

void Ledger::add_design(Selection selection, double cost) {
  if (cost < infinity) add(known(std::move(selection), cost));
}

void Ledger::load(Selection selection, double cost) {
  loaded_ = known(std::move(selection), cost);
  add(loaded_);
}

void Ledger::add(const std::shared_ptr<const Known>& design) {
  const auto ties = std::ranges::equal_range(designs_, design->cost, {}, &Known::cost);
  const auto is_same = [&](const auto& other) {
    return other == design || other->selection == design->selection;
  };
  if (std::ranges::any_of(ties, is_same)) return;
  if (designs_.size() >= most_known_designs && ties.end() == designs_.end()) return;
  for (const Entry& entry : kept_) check(entry.bound, entry.domain, entry.fixings, {&design, 1});
  designs_.insert(ties.end(), design);
  if (designs_.size() > most_known_designs && designs_.back() != loaded_) designs_.pop_back();
}

void Ledger::check(const Bound& bound, const Domain& domain, std::span<const Fixing> fixings,
                   Designs designs) {
  double highest = bound.value;
  for (const Fixing& fixing : fixings) highest = std::max(highest, bound.value + fixing.rise);
  for (const auto& design : designs) {
    if (!exceeds(highest, design->cost)) break;
    if (!lies_in(domain, *design)) continue;
    require_under(bound, design->cost);
    for (const auto& [resource, decision, rise] : fixings) {
      if (std::ranges::binary_search(design->selection, resource) ==
          (decision == Decision::refused)) {
        require_under({bound.value + rise, bound.source}, design->cost, "fixing by a bound");
      }
    }
  }
}

void Ledger::raise(Bound& bound, const Bound& offered, const Domain& domain) const {
  if (!(bound < offered)) return;
  check(offered, domain, {}, designs_);
  devices_->add_bound(offered.source);
  bound = offered;
}

void Ledger::keep(const Bound& bound, const Domain& domain, std::vector<Fixing> fixings) {
  check(bound, domain, fixings, designs_);
  if (kept_bytes_ >= most_kept_bytes) return;
  kept_bytes_ += sizeof(Entry) + domain.decisions.size() + fixings.size() * sizeof(Fixing);
  kept_.push_back({bound, domain, std::move(fixings)});
}

void Ledger::check_narrowing(std::string_view source, const Domain& before,
                             const Domain* after) const {
  for (const auto& design : designs_) {
    if (lies_in(before, *design) && (after == nullptr || !lies_in(*after, *design)))
      report_breach("fixing", source, design->cost);
  }
}

}  // namespace withstand::engine
