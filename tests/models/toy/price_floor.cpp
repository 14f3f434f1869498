// The example device of docs/extending.md, on a copy of the backup model.
//
// One more site never hurts a customer, so a design of n sites costs at least the n lowest fixed
// costs, and what the customers would pay with every site open.

#include <algorithm>

#include "engine/relay_oracle.hpp"
#include "models/registry.hpp"

namespace withstand::floored {
namespace {

constexpr std::string_view name_of_floor = "floor";

class Floor final : public engine::Device {
 public:
  explicit Floor(const engine::Oracle& oracle) : oracle_(oracle) {}

  std::string_view name() const override { return name_of_floor; }
  double share(const engine::TreeState& tree) const override { return tree.nodes == 0 ? 1 : 0; }

  bool run(engine::Turn& turn) override {
    const engine::Structure& structure = turn.tree.structure;
    engine::Selection all;
    std::vector<double> fixed_costs;
    for (engine::Index r = 0; r < structure.resources.size(); ++r) {
      if (structure.resources[r].decision == engine::Decision::refused) continue;
      all.push_back(r);
      fixed_costs.push_back(structure.resources[r].cost);
    }
    turn.offer(all);

    double bound = oracle_.price(all, {}).least;
    std::ranges::sort(fixed_costs);
    for (std::size_t k = structure.fewest_sites; k < all.size(); ++k) bound -= fixed_costs[k];
    turn.prove(bound, whole_domain(structure));
    turn.work = structure.terms();
    return false;
  }

 private:
  const engine::Oracle& oracle_;
};

class Oracle final : public engine::RelayOracle {
 public:
  using RelayOracle::RelayOracle;

  engine::Devices make_devices() override {
    engine::Devices devices = inner().make_devices();
    devices.scheduled.push_back(std::make_unique<Floor>(inner()));
    return devices;
  }
};

ModelDefinition definition() {
  ModelDefinition model = definition_of(Model::backup);
  model.name = "floored";
  model.methods.clear();
  model.make_oracle = [](const Problem& problem, Monitor* run) -> std::unique_ptr<engine::Oracle> {
    return std::make_unique<Oracle>(definition_of(Model::backup).make_oracle(problem, run));
  };
  model.devices = {name_of_floor};
  return model;
}

[[maybe_unused]] const Model model = register_model(definition());

}  // namespace
}  // namespace withstand::floored
