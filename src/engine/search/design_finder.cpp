#include "engine/search/design_finder.hpp"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "engine/tuning.hpp"

namespace withstand::engine {

bool is_whole(std::span<const double> x) {
  return std::ranges::all_of(x, [](double share) {
    return share < tuning::integrality || share > 1 - tuning::integrality;
  });
}

Selection whole_part(std::span<const double> x) {
  Selection selection;
  for (Index r = 0; r < x.size(); ++r) {
    if (x[r] > 0.5) selection.push_back(r);
  }
  return selection;
}

void DesignFinder::dive(const Ascent& start, Domain domain) {
  if (!monitor_.devices().take_turn(device::diving)) return;
  const std::unique_ptr<Ascent> ascent = start.copy();
  while (!is_whole(ascent->x()) && !monitor_.should_stop()) {
    const std::span<const double> x = ascent->x();
    std::vector<Index> fractional;
    for (Index r = 0; r < x.size(); ++r) {
      if (domain.decisions[r] != Decision::open_question || x[r] == 0) continue;
      if (x[r] == 1) domain.decisions[r] = Decision::bought;
      if (x[r] < 1) fractional.push_back(r);
    }
    if (fractional.empty()) break;
    std::ranges::stable_sort(fractional, std::greater(), [&](Index r) { return x[r]; });
    fractional.resize(1 + fractional.size() / tuning::fractions_per_purchase);
    for (const Index r : fractional) domain.decisions[r] = Decision::bought;
    for (std::size_t k = 0; k < tuning::steps_per_purchase; ++k) {
      monitor_.devices().add_work(device::diving, oracle_.structure().terms());
      if (!ascent->advance(domain, incumbent_.cost(), monitor_)) return;
    }
    if (ascent->bound() >= incumbent_.cost()) break;
  }
  round_for(device::diving, ascent->x(), true);
}

void DesignFinder::round_at_random(std::span<const double> x, std::size_t tries,
                                   std::uint64_t seed) {
  Random random(seed);
  std::vector<double> shaken(x.size());
  for (std::size_t failures = 0; failures < tries && !monitor_.should_stop();) {
    if (!monitor_.devices().take_turn(device::random_rounding, static_cast<double>(x.size())))
      return;
    for (std::size_t r = 0; r < x.size(); ++r) {
      const double room = std::min(x[r], 1 - x[r]);
      shaken[r] = room == 0 ? x[r] : x[r] + room * random.uniform(-1, 1);
    }
    const double before = incumbent_.cost();
    round_for(device::random_rounding, shaken, true);
    failures = incumbent_.cost() < before ? 0 : failures + 1;
  }
}

void DesignFinder::polish() {
  if (search_ == nullptr || !incumbent_.found()) return;
  incumbent_.offer(search_->descend(incumbent_.selection(), search_->all_candidates()),
                   device::local_search);
}

void DesignFinder::round(std::span<const double> x, bool with_search) {
  // A whole x is the tree's own design.
  if (monitor_.devices().take_turn(device::rounding, static_cast<double>(x.size())) ||
      is_whole(x)) {
    round_for(device::rounding, x, with_search);
  }
}

void DesignFinder::round_for(std::string_view device, std::span<const double> x, bool with_search) {
  Selection design = oracle_.round(x);
  if (design == last_rounded_) return;
  last_rounded_ = design;
  incumbent_.offer(design, device);
  if (with_search && search_ == nullptr && put_by_.empty()) put_by_.assign(x.begin(), x.end());
  if (!with_search || search_ == nullptr) return;
  std::vector<Index> candidates = search_->all_candidates();
  std::erase_if(candidates, [&](Index site) { return x[site] == 0; });
  if (std::optional<Selection> rough = search_->sketch(design, candidates)) {
    design = std::move(*rough);
    if (!sketches_.insert(design).second) return;
    const double cost = oracle_.cost(design);
    best_sketch_ = std::min(best_sketch_, cost);
    if (cost > best_sketch_ * (1 + tuning::sampling_error)) return;
  }
  incumbent_.offer(search_->descend(design, std::move(candidates)), device::local_search);
}

}  // namespace withstand::engine
