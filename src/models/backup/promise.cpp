#include "models/backup/promise.hpp"

#include <algorithm>
#include <mutex>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "engine/master/cut_sum.hpp"
#include "engine/master/separation.hpp"
#include "engine/relay_oracle.hpp"
#include "engine/tuning.hpp"
#include "models/registry.hpp"
#include "problem/supply_chain.hpp"
#include "problem/transforms.hpp"
#include "support/cancel.hpp"
#include "support/platform/parallel.hpp"
#include "support/tolerances.hpp"
#include "withstand/error.hpp"

namespace withstand::backup {
namespace {

using engine::Index;

constexpr double cover_accuracy = 1e-5;  ///< Of a cut, as a share of the group's demand.

struct PromisedGroup {
  /// Its cost is the demand that is not near.
  std::shared_ptr<engine::Oracle> cover;
  double demand = 0;
  double allowed = 0;
  /// Its separators share what they know of a customer.
  std::unique_ptr<std::mutex> mutex = std::make_unique<std::mutex>();
};

std::vector<PromisedGroup> promised_groups(const Problem& problem, const Promise& promise) {
  Problem near = problem;
  near.promise.reset();
  near.costs = within_promise(problem);
  near = posed_for_coverage(std::move(near));
  const std::vector<double> demands = promised_demands(problem);
  std::vector<PromisedGroup> groups;
  for (std::size_t g = 0; g < demands.size(); ++g) {
    if (demands[g] == 0) continue;
    Problem own = near;
    for (Customer& customer : own.customers) {
      if (demands.size() > 1 && customer.group != g) customer.demand = 0;
    }
    groups.push_back({oracle_of_own_problem(std::move(own), nullptr), demands[g],
                      (1 - promise.share + tolerance::chain_breach) * demands[g]});
  }
  return groups;
}

class PromiseSeparator final : public engine::Separator {
 public:
  PromiseSeparator(engine::Oracle& model, std::span<const PromisedGroup> groups)
      : model_(model.make_separator()), first_term_(model.structure().customers), groups_(groups) {
    for (const PromisedGroup& group : groups) covers_.push_back(group.cover->make_separator());
  }

  bool separate(std::size_t term, const engine::Query& query, engine::Cut& cut) override {
    if (term < first_term_) return model_->separate(term, query, cut);
    const PromisedGroup& group = groups_[term - first_term_];
    const std::size_t terms = group.cover->structure().customers;
    engine::Query own{.x = query.x,
                      .accuracy = cover_accuracy * group.allowed / terms,
                      .decisions = query.decisions};
    engine::CutSum sum(query.x.size());
    const std::scoped_lock lock(*group.mutex);
    for (std::size_t k = 0; k < terms; ++k) {
      cancel_point(k);
      own.follows = k > 0;
      engine::Cut part;
      if (covers_[term - first_term_]->separate(k, own, part)) sum.add(part);
    }
    cut = sum.take();
    cut.constant -= group.allowed;
    if (!(engine::value_at(cut, query.x) > 0)) return false;
    cut = engine::as_requirement(std::move(cut));
    return true;
  }

 private:
  std::unique_ptr<Separator> model_;
  std::size_t first_term_;
  std::span<const PromisedGroup> groups_;
  std::vector<std::unique_ptr<Separator>> covers_;
};

/// The model's cost, and a charge for each unit of demand too many that is not near.
class PromiseSearch final : public engine::SearchState {
 public:
  PromiseSearch(const engine::Oracle& model, std::span<const PromisedGroup> groups)
      : model_(model.make_search(1)),
        groups_(groups),
        ceiling_(model.structure().ceiling + 1),
        swaps_(worker_count()) {
    for (const PromisedGroup& group : groups) {
      covers_.push_back(group.cover->make_search(1));
      demand_ += group.demand;
    }
  }

  void load(const engine::Selection& selection) override {
    model_->load(selection);
    for (const auto& cover : covers_) cover->load(selection);
    charge_ = (model_->cost() > 0 ? std::min(model_->cost(), ceiling_) : 1) / demand_;
  }

  std::span<const Index> sites() const override { return model_->sites(); }
  engine::Selection selection() const override { return model_->selection(); }
  double cost() const override { return model_->cost() + charge_ * breach(); }
  bool feasible() const override { return model_->feasible() && breach() == 0; }

  double drop_change(Index site) const override {
    double change = model_->drop_change(site);
    for (std::size_t g = 0; g < covers_.size(); ++g)
      change += charge_for(g, covers_[g]->drop_change(site));
    return change;
  }

  double add_change(Index site, std::span<double> swap_changes, std::size_t worker) const override {
    double change = model_->add_change(site, swap_changes, worker);
    std::vector<double>& swaps = swaps_[worker];
    swaps.resize(swap_changes.size());
    for (std::size_t g = 0; g < covers_.size(); ++g) {
      change += charge_for(g, covers_[g]->add_change(site, swaps, worker));
      const std::span<const Index> order = covers_[g]->sites();
      for (std::size_t k = 0; k < swaps.size(); ++k) {
        const std::size_t place =
            order[k] == sites()[k] ? k : std::ranges::find(order, sites()[k]) - order.begin();
        swap_changes[k] += charge_for(g, swaps[place]);
      }
    }
    return change;
  }

  void apply(Index add, Index drop) override {
    model_->apply(add, drop);
    for (const auto& cover : covers_) cover->apply(add, drop);
  }

  bool insist(bool at_once) override {
    const double highest = ceiling_ / (tolerance::enclosure * demand_);
    if (breach() == 0 || charge_ >= highest) return false;
    charge_ = at_once ? highest : charge_ * engine::tuning::charge_factor;
    return true;
  }

 private:
  double breach_of(std::size_t group, double change) const {
    return std::max(covers_[group]->cost() + change - groups_[group].allowed, 0.0);
  }

  double charge_for(std::size_t group, double change) const {
    return charge_ * (breach_of(group, change) - breach_of(group, 0));
  }

  double breach() const {
    double sum = 0;
    for (std::size_t g = 0; g < covers_.size(); ++g) sum += breach_of(g, 0);
    return sum;
  }

  std::unique_ptr<SearchState> model_;
  std::span<const PromisedGroup> groups_;
  double ceiling_;
  std::vector<std::unique_ptr<SearchState>> covers_;
  double demand_ = 0;
  double charge_ = 0;
  mutable std::vector<std::vector<double>> swaps_;
};

class PromiseOracle final : public engine::RelayOracle {
 public:
  PromiseOracle(std::shared_ptr<Oracle> model, std::vector<PromisedGroup> groups)
      : RelayOracle(std::move(model)), groups_(std::move(groups)) {
    structure_.customers += groups_.size();
    structure_.shared_terms += groups_.size();
  }

  Enclosure price(const engine::Selection& selection,
                  const engine::PriceQuery& query) const override {
    const auto is_kept = [&](const PromisedGroup& group) {
      return group.cover->cost(selection) <= group.allowed;
    };
    return std::ranges::all_of(groups_, is_kept) ? inner().price(selection, query)
                                                 : Enclosure::exactly(infinity);
  }

  std::unique_ptr<engine::Separator> make_separator() override {
    return std::make_unique<PromiseSeparator>(inner(), groups_);
  }

  std::unique_ptr<engine::SearchState> make_search(std::size_t stride) const override {
    return stride > 1 ? nullptr : std::make_unique<PromiseSearch>(inner(), groups_);
  }

  /// The model's own would not see the promise.
  engine::Devices make_devices() override { return {}; }

 private:
  std::vector<PromisedGroup> groups_;
};

}  // namespace

void check_promise(const Problem& problem) {
  if (!problem.promise) return;
  if (problem.levels)
    throw InputError("--promise cannot be honoured with --levels. Leave one out.");
  const std::optional<std::size_t> customer = customer_against_promise(problem);
  if (!customer) return;
  throw InputError(fmt::format(
      "the backup model keeps a --promise only where cost rises with distance, but {} pays no more "
      "beyond {:.15g}, or unserved, than at a site within it. Give --model capacitated, whose "
      "routing pays what it must.",
      label_of_demand(problem, *customer), problem.promise->distance));
}

std::unique_ptr<engine::Oracle> with_promise(std::unique_ptr<engine::Oracle> model,
                                             const Problem& problem) {
  std::vector<PromisedGroup> groups = promised_groups(problem, problem.promise.value_or(Promise()));
  if (groups.empty()) return model;
  return std::make_unique<PromiseOracle>(std::move(model), std::move(groups));
}

Pricing with_promise(Pricing pricing, const Problem& problem) {
  if (!problem.promise) return pricing;
  const UnitCosts near = within_promise(problem);
  std::vector<double> served(promised_demands(problem).size());
  for (std::size_t i = 0; i < pricing.assignments.size(); ++i) {
    const Customer& customer = problem.customers[i];
    for (const auto& [site, probability] : pricing.assignments[i].sites) {
      if (near(i, site) < infinity)
        served[served.size() > 1 ? customer.group : 0] += customer.demand * probability;
    }
  }
  PromiseService service = promise_service(problem, served);
  if (const double best = least_share(service); best < problem.promise->share) {
    service.best_share = best;
    pricing.not_kept.push_back(promise_not_kept(problem, "with these sites", best));
  }
  pricing.promise = std::move(service);
  return pricing;
}

}  // namespace withstand::backup
