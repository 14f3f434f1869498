#include "engine/oracle.hpp"

#include <algorithm>
#include <cmath>

namespace withstand::engine {

Design Oracle::design(const Selection& selection) const {
  Design design = design_of(structure(), selection);
  std::ranges::sort(design.open);
  return design;
}

std::unique_ptr<SearchState> Oracle::make_search(std::size_t stride) const {
  return stride == 1 ? make_plain_search(*this) : nullptr;
}

Selection Oracle::round(std::span<const double> x) const {
  const Structure& problem = structure();
  Selection selection;
  Selection undecided;
  double total = 0;
  for (Index r = 0; r < x.size(); ++r) {
    const Resource& resource = problem.resources[r];
    if (!resource.is_site || resource.decision == Decision::refused) continue;
    (resource.decision == Decision::bought ? selection : undecided).push_back(r);
    total += x[r];
  }
  const auto count =
      std::clamp<std::size_t>(std::lround(total), problem.fewest_sites, problem.most_sites);
  const auto support = std::ranges::stable_partition(undecided, [&](Index r) { return x[r] > 0; });
  std::stable_sort(undecided.begin(), support.begin(),
                   [&](Index a, Index b) { return x[a] > x[b]; });
  for (const Index r : undecided) {
    if (selection.size() < count) selection.push_back(r);
  }
  for (Index r = 0; r < x.size(); ++r) {
    const Resource& resource = problem.resources[r];
    if (resource.source != none && (x[r] >= 0.5 || resource.decision == Decision::bought))
      selection.push_back(r);
  }
  std::ranges::sort(selection);
  return selection;
}

}  // namespace withstand::engine
