#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "models/backup/correlation/together.hpp"
#include "models/backup/cuts/separator.hpp"
#include "models/backup/definition.hpp"
#include "models/backup/instance.hpp"
#include "models/backup/median/count_search.hpp"
#include "models/backup/median/median_ascent.hpp"
#include "models/backup/open_set.hpp"
#include "models/backup/promise.hpp"
#include "models/backup/search.hpp"
#include "models/kit/nearest_sites.hpp"
#include "models/kit/site_structure.hpp"
#include "support/platform/parallel.hpp"
#include "support/tolerances.hpp"

namespace withstand::backup {
namespace {

bool is_whole(double value) { return value == std::floor(value); }

engine::Structure structure_of(const Problem& problem, const Instance& instance,
                               const PenaltySplit& split) {
  engine::Structure structure = structure_of_sites(problem);
  structure.shared_terms = split.blackouts.size();
  structure.customers = instance.customers.size() + structure.shared_terms;
  bool whole = !instance.can_fail && instance.costs.whole_numbers() &&
               std::ranges::all_of(problem.sites, is_whole, &Site::fixed_cost);
  for (const CustomerRow& customer : instance.customers) {
    structure.ceiling += customer.demand * customer.penalty;
    whole = whole && is_whole(customer.demand) &&
            (customer.must_be_served || is_whole(customer.penalty));
    if (customer.must_be_served && structure.fewest_sites == 0) structure.fewest_sites = 1;
  }
  structure.whole_numbers = whole;
  structure.quick_cuts = !instance.can_fail;
  return structure;
}

class BackupOracle final : public engine::Oracle {
 public:
  BackupOracle(const Problem& problem, std::vector<CustomerRow> customers)
      : problem_(problem),
        instance_(problem, std::move(customers)),
        split_(split_penalties(instance_)),
        nearest_(problem.costs, instance_.usable, instance_.customers.size()) {
    structure_ = structure_of(problem, instance_, split_);
  }

  Enclosure price(const engine::Selection& selection,
                  const engine::PriceQuery& /*query*/) const override {
    return Enclosure::exactly(exact_cost(selection));
  }

  std::unique_ptr<engine::Separator> make_separator() override {
    return backup::make_separator(instance_, split_, nearest_);
  }

  std::unique_ptr<engine::SearchState> make_search(std::size_t stride) const override {
    return backup::make_search(
        instance_, short_lists_,
        stride == 1 ? instance_.customers : sample_of(instance_.customers, stride), structure_);
  }

  engine::Devices make_devices() override {
    if (instance_.can_fail) {
      return {.sample = [this](std::size_t stride) {
        return std::make_unique<BackupOracle>(problem_, sample_of(instance_.customers, stride));
      }};
    }
    const auto make = [this](const engine::Selection& start, double cost) {
      return make_median_ascent(instance_, structure_, OpenSet(instance_, short_lists_, start),
                                cost);
    };
    engine::Devices devices{.ascent = {{median_ascent, engine::AscentDevice::Role::quick, make}}};
    devices.scheduled.push_back(make_regions_device());
    return devices;
  }

  void retire(std::span<const engine::Decision> decisions) override { nearest_.retire(decisions); }

 private:
  struct alignas(worker_alignment) Scratch {
    ScenarioSet scenarios;
    std::vector<ListEntry> entries;
  };

  double exact_cost(const engine::Selection& selection) const {
    std::vector<double> costs(instance_.customers.size());
    const OpenSet open(instance_, short_lists_, selection);
    std::vector<Scratch> scratch(worker_count(), {ScenarioSet(instance_)});
    parallel_for(costs.size(), [&](std::size_t i, std::size_t worker) {
      const CustomerRow& customer = instance_.customers[i];
      costs[i] = customer.demand * unit_cost(customer, open, scratch[worker]);
    });
    double total = std::accumulate(costs.begin(), costs.end(), 0.0);
    for (const Index site : selection) total += structure_.resources[site].cost;
    return total;
  }

  double unit_cost(const CustomerRow& customer, const OpenSet& open, Scratch& scratch) const {
    std::vector<ListEntry>& entries = scratch.entries;
    open.find_entries(customer, tolerance::list_tail, entries);
    if (customer.must_be_served && entries.empty()) return infinity;
    const double ordinary = list_cost(entries, customer.penalty, instance_.levels);
    double struck = 0;
    double ordinary_share = 1;
    scratch.scenarios.clear();
    scratch.scenarios.add_touching(entries);
    for (const Index s : scratch.scenarios.members()) {
      const State& scenario = instance_.scenarios[s];
      set_failures(entries, scenario.failure);
      struck += scenario.probability * list_cost(entries, customer.penalty, instance_.levels);
      ordinary_share -= scenario.probability;
    }
    return struck + share_left(ordinary_share) * ordinary;
  }

  const Problem& problem_;
  Instance instance_;
  PenaltySplit split_;
  NearestSites nearest_;
  ShortLists short_lists_{instance_};
};

std::unique_ptr<engine::Oracle> make_cost_oracle(const Problem& problem) {
  if (!is_correlated(problem))
    return std::make_unique<BackupOracle>(problem, customers_of(problem));
  return with_correlation(
      std::make_unique<BackupOracle>(problem, customers_of(problem, 1 - problem.correlation)),
      problem);
}

}  // namespace

std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* /*run*/) {
  std::unique_ptr<engine::Oracle> oracle = make_cost_oracle(problem);
  return problem.promise ? with_promise(std::move(oracle), problem) : std::move(oracle);
}

}  // namespace withstand::backup
