#include "engine/tree/strong_branching.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "engine/tuning.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::engine {

std::optional<Split> StrongBranching::best_split(const Node& node) {
  const Ascent* const ascent = relaxation_.ascent.get();
  const bool root = node.depth == 0;
  Split split{.domain = node.domain, .bound = node.bound};
  ledger_.raise(split.bound, settle(node.domain), node.domain);
  double own_bound = split.bound.value;
  if (own_bound >= cutoff_.threshold()) return split;
  const std::vector<Branch> candidates =
      branching_.shortlist(node.domain, ascent != nullptr ? ascent->x() : relaxation_.master->x(),
                           tuning::splits_tried.at(root));
  if (candidates.empty()) return std::nullopt;

  double best_score = -1;
  std::vector<Branch> untried;
  for (const Branch& branch : candidates) {
    // The master's nodes are too few and too dear to trust pseudo-costs.
    const auto gains =
        branching_.forecast(branch, ascent != nullptr ? tuning::reliable_records : infinity);
    if (!gains) {
      untried.push_back(branch);
    } else if (score(*gains, own_bound) > best_score) {
      best_score = score(*gains, own_bound);
      split.branch = branch;
    }
  }
  for (std::span rest(untried);
       !rest.empty() && split.bound.value < cutoff_.threshold() && !monitor_.should_stop();) {
    const auto batch = rest.first(std::min(tuning::splits_in_batch, rest.size()));
    rest = rest.subspan(batch.size());
    const std::vector<Probe> sides = probe_sides(split.domain, batch);
    bool narrowed = false;
    for (std::size_t k = 0; k < batch.size(); ++k) {
      std::array bounds{split.bound, split.bound};
      std::array<double, 2> gains{};
      for (const std::size_t up : {0, 1}) {
        ledger_.raise(bounds[up], {sides[2 * k + up].bound, device::strong_branching},
                      batch[k].side(split.domain, up == 1));
        gains[up] =
            std::clamp(sides[2 * k + up].estimate, own_bound, cutoff_.threshold()) - own_bound;
        branching_.record(batch[k], up == 1, gains[up]);
      }
      split.bound = std::max(split.bound, std::min(bounds[0], bounds[1]));
      const bool up_is_better = bounds[1] < bounds[0];
      if (cutoff_.sets_aside(std::max(bounds[0], bounds[1]),
                             batch[k].side(split.domain, !up_is_better))) {
        split.domain = batch[k].side(std::move(split.domain), up_is_better);
        narrowed = true;
      } else if (score(gains, own_bound) > best_score) {
        best_score = score(gains, own_bound);
        split.branch = batch[k];
        split.side_bounds = bounds;
      }
    }
    if (narrowed && !root) {
      // What is left has another x, and deserves new cuts before it is split.
      split.branch.reset();
      break;
    }
    if (!narrowed || rest.empty()) continue;
    const Bound settled = settle(split.domain);
    own_bound = std::max(own_bound, settled.value);
    ledger_.raise(split.bound, settled, split.domain);
  }
  for (Bound& side : split.side_bounds) side = std::max(side, split.bound);
  return split;
}

Bound StrongBranching::settle(const Domain& domain) {
  if (relaxation_.ascent) return {relaxation_.ascent->bound(), source_};
  return {relaxation_.master->try_domain(domain, cutoff_.threshold(), monitor_), source_};
}

std::vector<Probe> StrongBranching::probe_sides(const Domain& domain,
                                                std::span<const Branch> branches) {
  std::vector<Domain> sides;
  for (const Branch& branch : branches) {
    for (const bool up : {false, true}) sides.push_back(branch.side(domain, up));
  }
  monitor_.devices().add_work(device::strong_branching, structure_.terms() * sides.size());
  const double cutoff = cutoff_.threshold();
  if (!relaxation_.ascent)
    return relaxation_.master->try_domains(sides, cutoff,
                                           tuning::probe_pivots.at(structure_.customers), monitor_);
  std::vector<Probe> probes(sides.size());
  parallel_for(sides.size(), [&](std::size_t k, std::size_t /*worker*/) {
    const std::unique_ptr<Ascent> trial = relaxation_.ascent->copy();
    for (std::size_t step = 0; step < tuning::probe_steps && probes[k].bound < cutoff; ++step) {
      if (!trial->advance(sides[k], cutoff, monitor_)) break;
      probes[k].bound = probes[k].estimate = std::max(probes[k].bound, trial->bound());
    }
  });
  return probes;
}

double StrongBranching::score(const std::array<double, 2>& gains, double own_bound) const {
  const double cutoff_gap = cutoff_.threshold() - own_bound;
  const double least = tuning::least_gain_share * cutoff_gap;
  return (std::min(gains[0], cutoff_gap) + least) * (std::min(gains[1], cutoff_gap) + least);
}

}  // namespace withstand::engine
