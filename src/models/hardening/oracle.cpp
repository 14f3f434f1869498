#include <algorithm>
#include <numeric>
#include <vector>

#include "models/hardening/definition.hpp"
#include "models/hardening/instance.hpp"
#include "models/hardening/search.hpp"
#include "models/hardening/separator.hpp"
#include "models/hardening/shortlist.hpp"
#include "models/kit/site_structure.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::hardening {
namespace {

engine::Structure structure_of(const Problem& problem, const Instance& instance) {
  engine::Structure structure{.customers = instance.customers.size()};
  engine::Cut one_hardened{.constant = 1, .is_requirement = true};
  for (Index j = 0; j < problem.sites.size(); ++j) {
    const Site& site = problem.sites[j];
    const bool closed = site.status == SiteStatus::closed;
    const auto decision = closed ? engine::Decision::refused : engine::Decision::open_question;
    for (const double cost : {site.fixed_cost, site.hardened_cost.value_or(0)}) {
      structure.resources.push_back({.cost = cost, .decision = decision, .site = j});
      if (!closed) structure.ceiling += cost;
    }
    structure.resources[hardened_at(j)].hardens = true;
    if (!closed) one_hardened.terms.push_back({hardened_at(j), 1});
    // Otherwise the separator adds this row where it is needed.
    if (instance.customers.empty()) structure.requirements.push_back(one_kind_at(j));
    if (site.status != SiteStatus::open) continue;
    structure.requirements.push_back({1, {{ordinary_at(j), 1}, {hardened_at(j), 1}}, true});
    ++structure.fewest_sites;
  }
  for (const CustomerRow& customer : instance.customers)
    structure.ceiling += customer.demand * instance.ceiling;
  if (!instance.customers.empty()) {
    structure.requirements.push_back(one_hardened);
    structure.fewest_sites = std::max<std::size_t>(structure.fewest_sites, 1);
  }
  limit_count(problem, structure);
  return structure;
}

class HardeningOracle final : public engine::Oracle {
 public:
  explicit HardeningOracle(const Problem& problem) : instance_(problem), candidates_(instance_) {
    structure_ = structure_of(problem, instance_);
  }

  Enclosure price(const engine::Selection& selection,
                  const engine::PriceQuery& /*query*/) const override {
    const auto same_site = [](Index a, Index b) { return a == other_kind(b); };
    if (std::ranges::adjacent_find(selection, same_site) != selection.end())
      return Enclosure::exactly(infinity);
    std::vector<double> costs(instance_.customers.size());
    std::vector<Shortlist::Scratch> scratch(worker_count());
    parallel_for(costs.size(), [&](std::size_t i, std::size_t worker) {
      Shortlist list;
      list.build(instance_, instance_.customers[i].row, selection, scratch[worker]);
      costs[i] = instance_.customers[i].demand * list.without(engine::none).cost;
    });
    double total = std::accumulate(costs.begin(), costs.end(), 0.0);
    for (const Index r : selection) total += structure_.resources[r].cost;
    return Enclosure::exactly(total);
  }

  Design design(const engine::Selection& selection) const override { return design_of(selection); }

  std::unique_ptr<engine::Separator> make_separator() override {
    return hardening::make_separator(instance_, candidates_);
  }

  std::unique_ptr<engine::SearchState> make_search(std::size_t stride) const override {
    return stride == 1 ? hardening::make_search(instance_, structure_) : nullptr;
  }

  engine::Selection round(std::span<const double> x) const override {
    return round_shares(instance_, structure_, x);
  }

  void retire(std::span<const engine::Decision> decisions) override {
    candidates_.retire(decisions);
  }

 private:
  Instance instance_;
  Candidates candidates_;
};

}  // namespace

std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* /*run*/) {
  return std::make_unique<HardeningOracle>(problem);
}

}  // namespace withstand::hardening
