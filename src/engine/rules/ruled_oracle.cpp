#include "engine/rules/ruled_oracle.hpp"

#include <utility>

#include "engine/relay_oracle.hpp"
#include "engine/search/design_finder.hpp"

namespace withstand::engine {
namespace {

class RuledOracle final : public RelayOracle {
 public:
  RuledOracle(std::shared_ptr<Oracle> model, Structure structure) : RelayOracle(std::move(model)) {
    structure_ = std::move(structure);
  }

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
    // A model may round to what it finds best, which is not what the rules have led x to.
    return !admits(structure_, selection) && is_whole(x) ? whole_part(x) : selection;
  }
};

}  // namespace

std::unique_ptr<Oracle> with_rules(std::shared_ptr<Oracle> inner, Structure structure) {
  return std::make_unique<RuledOracle>(std::move(inner), std::move(structure));
}

}  // namespace withstand::engine
