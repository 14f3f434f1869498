#include "engine/lookahead.hpp"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "engine/tuning.hpp"

namespace withstand::engine {

Split Lookahead::best_split(Domain domain, double bound, std::size_t tries) {
  Split split{.domain = std::move(domain), .bound = bound};
  std::vector<Branch> candidates;
  double best_score = -1;
  for (std::size_t first = 0; first <= candidates.size() && !monitor_.should_stop();
       first += tuning::splits_in_batch) {
    // The last cuts, or the last batch's decisions, have not been counted yet.
    const double own_bound =
        std::max(bound, master_.try_domain(split.domain, cutoff_.threshold(), monitor_));
    split.bound = std::max(split.bound, own_bound);
    if (split.bound >= cutoff_.threshold()) break;
    if (first == 0) candidates = shortlist(split.domain, tries);
    const auto batch =
        std::span(candidates)
            .subspan(first, std::min(tuning::splits_in_batch, candidates.size() - first));
    const std::vector<Master::Probe> sides = probe_sides(split.domain, batch);
    for (std::size_t k = 0; k < batch.size(); ++k) {
      const std::array bounds{std::max(own_bound, sides[2 * k].bound),
                              std::max(own_bound, sides[2 * k + 1].bound)};
      const double score =
          rate(batch[k], own_bound, {sides[2 * k].estimate, sides[2 * k + 1].estimate});
      split.bound = std::max(split.bound, std::min(bounds[0], bounds[1]));
      if (cutoff_.sets_aside(std::max(bounds[0], bounds[1]))) {
        split.domain = batch[k].side(std::move(split.domain), bounds[1] < bounds[0]);
        split.narrowed = true;
      } else if (score > best_score) {
        best_score = score;
        split.branch = batch[k];
        split.side_bounds = bounds;
      }
    }
    if (first + batch.size() == candidates.size()) break;
  }
  for (double& side : split.side_bounds) side = std::max(side, split.bound);
  return split;
}

std::vector<Branch> Lookahead::shortlist(const Domain& domain, std::size_t length) const {
  const std::span<const double> x = master_.x();
  if (!master_.can_copy() || 0.5 > 1) return branching_.shortlist(domain, x, length);
  std::vector<Branch> branches;
  std::vector<bool> taken(x.size());
  std::size_t kept = 0;
  for (Branch& branch : branching_.shortlist(domain, x, x.size())) {
    if (branch.resource != none) {
      if (kept == length || taken[branch.resource]) continue;
      ++kept;
      widen(branch, domain);
      if (branch.sites)
        for (const Index site : *branch.sites) taken[site] = true;
    }
    branches.push_back(std::move(branch));
  }
  return branches;
}

void Lookahead::widen(Branch& branch, const Domain& domain) const {
  const std::vector<double> likeness = master_.likeness_to(branch.resource);
  Selection alike;
  for (Index r = 0; r < likeness.size(); ++r) {
    if (r != branch.resource && likeness[r] > 0.5 && structure_.resources[r].is_site &&
        domain.decisions[r] == Decision::open_question) {
      alike.push_back(r);
    }
  }
  std::ranges::stable_sort(alike, std::greater(), [&](Index r) { return likeness[r]; });
  Selection sites{branch.resource};
  for (const Index r : alike) {
    const double share = master_.x()[r];
    if (share > 0 && branch.value + share > 0.7) break;
    branch.value += share;
    sites.push_back(r);
  }
  if (sites.size() > 1) branch.sites = std::make_shared<Selection>(std::move(sites));
}

std::vector<Master::Probe> Lookahead::probe_sides(const Domain& domain,
                                                  std::span<const Branch> branches) {
  std::vector<Domain> sides;
  for (const Branch& branch : branches) {
    for (const bool up : {false, true}) sides.push_back(branch.side(domain, up));
  }
  return master_.try_domains(sides, cutoff_.threshold(), 40, monitor_);
}

double Lookahead::rate(const Branch& branch, double own_bound,
                       const std::array<double, 2>& bounds) {
  const double room = cutoff_.threshold() - own_bound;
  double score = 1;
  for (const bool up : {false, true}) {
    const double gain = std::clamp(bounds[up ? 1 : 0] - own_bound, 0.0, room);
    branching_.record(branch, up, gain);
    score *= gain + tuning::least_gain_of_room * room;
  }
  return score;
}

}  // namespace withstand::engine
