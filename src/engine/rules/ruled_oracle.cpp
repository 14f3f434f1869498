#include "engine/rules/ruled_oracle.hpp"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "engine/relay_oracle.hpp"
#include "engine/rules/tally.hpp"
#include "engine/search/design_finder.hpp"

namespace withstand::engine {
namespace {

class RuledOracle final : public RelayOracle {
 public:
  RuledOracle(std::shared_ptr<Oracle> model, Structure structure)
      : RelayOracle(std::move(model)), structure_(std::move(structure)) {}

  const Structure& structure() const override { return structure_; }

  std::unique_ptr<SearchState> make_search(std::size_t stride) const override {
    std::unique_ptr<SearchState> search = inner().make_search(stride);
    return search ? make_ruled_search(std::move(search), structure_) : nullptr;
  }

  Devices make_devices() override {
    Devices devices = inner().make_devices();
    if (!devices.sample) return devices;
    devices.sample = [this, unruled = std::move(devices.sample)](std::size_t stride) {
      std::unique_ptr<Oracle> sample = unruled(stride);
      Structure ruled = sample->structure();
      ruled.resources = structure_.resources;
      ruled.fewest_sites = structure_.fewest_sites;
      ruled.most_sites = structure_.most_sites;
      ruled.rules = structure_.rules;
      return with_rules(std::move(sample), std::move(ruled));
    };
    return devices;
  }

  Selection round(std::span<const double> x) const override {
    Selection selection = inner().round(x);
    if (admits(structure_, selection)) return selection;
    // A model may round to what it finds best, which is not what the rules have led x to.
    if (is_whole(x)) return whole_part(x);
    if (!std::ranges::all_of(structure_.resources, &Resource::is_site)) return selection;
    return round_within_rules(x, selection.size());
  }

 private:
  /// Takes the sites by their shares: up to `count` that break no rule further, and any that mend
  /// one.
  Selection round_within_rules(std::span<const double> x, std::size_t count) const {
    Tally tally(*structure_.rules, x.size());
    Selection selection;
    std::vector<Index> undecided;
    for (Index r = 0; r < x.size(); ++r) {
      const Decision decision = structure_.resources[r].decision;
      if (decision == Decision::open_question) undecided.push_back(r);
      if (decision != Decision::bought) continue;
      selection.push_back(r);
      tally.add(r);
    }
    std::ranges::stable_sort(undecided, std::greater(), [&](Index r) { return x[r]; });
    for (const Index r : undecided) {
      if (selection.size() >= structure_.most_sites) break;
      const bool needed = selection.size() < structure_.fewest_sites;
      if (x[r] == 0 && !needed) break;
      const double change = tally.add_change(r, [](Index, double) {});
      if (change > 0 || (change == 0 && selection.size() >= count && !needed)) continue;
      selection.push_back(r);
      tally.add(r);
    }
    std::ranges::sort(selection);
    return selection;
  }

  Structure structure_;
};

}  // namespace

std::unique_ptr<Oracle> with_rules(std::shared_ptr<Oracle> inner, Structure structure) {
  return std::make_unique<RuledOracle>(std::move(inner), std::move(structure));
}

}  // namespace withstand::engine
