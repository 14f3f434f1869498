#include "methods/closing_costs.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "engine/master/separation.hpp"
#include "engine/relax/ascent.hpp"
#include "engine/relay_oracle.hpp"
#include "models/registry.hpp"

namespace withstand {
namespace {

using engine::Index;

double discount_of(const Site& site) {
  return site.today ? std::min(site.closing_cost, site.fixed_cost) : 0;
}

/// The closing costs, and the part of them that the model's prices lack.
struct Closing {
  engine::Cut cut;
  /// The term that the cut belongs to, and whether the model has a part in that too.
  std::size_t term = 0;
  bool shares_term = false;
  /// What is lacking with no site open; and by resource, how much less with that one.
  double lacking = 0;
  std::vector<double> excess;

  double lacking_for(std::span<const Index> resources) const {
    double sum = lacking;
    for (const Index r : resources) sum -= excess[r];
    return std::max(sum, 0.0);
  }

  bool separate(engine::Separator* model, std::size_t asked, engine::Query query,
                engine::Cut& found) const {
    if (asked != term) return model->separate(asked, query, found);
    if (!shares_term) {
      found = cut;
      return true;
    }
    const double here = query.x.empty() ? 0 : engine::value_at(cut, query.x);
    query.theta -= here;
    query.enough -= here;
    if (!model->separate(asked, query, found)) return false;
    if (found.is_requirement) return true;
    found.constant += cut.constant;
    for (const engine::Term& own : cut.terms) {
      const auto same = std::ranges::find(found.terms, own.resource, &engine::Term::resource);
      same == found.terms.end() ? found.terms.push_back(own) : void(same->weight += own.weight);
    }
    return true;
  }
};

class ClosingSeparator final : public engine::Separator {
 public:
  ClosingSeparator(std::unique_ptr<Separator> model, const Closing& closing)
      : model_(std::move(model)), closing_(closing) {}

  bool separate(std::size_t term, const engine::Query& query, engine::Cut& cut) override {
    return closing_.separate(model_.get(), term, query, cut);
  }

 private:
  std::unique_ptr<Separator> model_;
  const Closing& closing_;
};

/// Where no site has an excess, what the model lacks is a constant.
class ClosingAscent final : public engine::Ascent {
 public:
  ClosingAscent(std::unique_ptr<Ascent> model, const Closing& closing)
      : model_(std::move(model)), closing_(closing) {}

  static std::unique_ptr<Ascent> around(std::unique_ptr<Ascent> model, const Closing& closing) {
    return model ? std::make_unique<ClosingAscent>(std::move(model), closing) : nullptr;
  }

  bool advance(const engine::Domain& domain, double cutoff, Monitor& monitor) override {
    return model_->advance(domain, cutoff - closing_.lacking, monitor);
  }
  std::unique_ptr<Ascent> copy() const override { return around(model_->copy(), closing_); }
  bool can_copy() const override { return model_->can_copy(); }
  std::size_t terms() const override { return model_->terms(); }
  double bound() const override { return model_->bound() + closing_.lacking; }
  std::span<const double> reduced_costs() const override { return model_->reduced_costs(); }
  std::span<const double> x() const override { return model_->x(); }
  bool separate(std::size_t term, const engine::Query& query, engine::Cut& cut) override {
    return closing_.separate(model_.get(), term, query, cut);
  }

 private:
  std::unique_ptr<Ascent> model_;
  const Closing& closing_;
};

class ClosingSearch final : public engine::SearchState {
 public:
  ClosingSearch(std::unique_ptr<SearchState> model, const Closing& closing)
      : model_(std::move(model)), closing_(closing) {}

  void load(const engine::Selection& selection) override { model_->load(selection); }
  std::span<const Index> sites() const override { return model_->sites(); }
  engine::Selection selection() const override { return model_->selection(); }
  double cost() const override { return model_->cost() + closing_.lacking_for(sites()); }
  bool feasible() const override { return model_->feasible(); }
  double drop_change(Index site) const override {
    return model_->drop_change(site) + closing_.excess[site];
  }
  void apply(Index add, Index drop) override { model_->apply(add, drop); }
  bool insist(bool at_once) override { return model_->insist(at_once); }

  double add_change(Index site, std::span<double> swap_changes, std::size_t worker) const override {
    const double change = model_->add_change(site, swap_changes, worker);
    for (std::size_t k = 0; k < swap_changes.size(); ++k)
      swap_changes[k] += closing_.excess[sites()[k]] - closing_.excess[site];
    return change - closing_.excess[site];
  }

 private:
  std::unique_ptr<SearchState> model_;
  const Closing& closing_;
};

class ClosingOracle final : public engine::RelayOracle {
 public:
  /// `model` has the discounts.
  ClosingOracle(const Problem& problem, std::shared_ptr<Oracle> model)
      : RelayOracle(std::move(model)) {
    closing_.shares_term = structure_.has_single_term();
    closing_.term = closing_.shares_term ? 0 : structure_.customers++;
    structure_.shared_terms += closing_.shares_term ? 0 : 1;
    for (const Site& site : problem.sites) {
      if (!site.today) continue;
      closing_.lacking = closing_.cut.constant += site.closing_cost;
      structure_.whole_numbers =
          structure_.whole_numbers && site.closing_cost == std::floor(site.closing_cost);
    }
    structure_.ceiling += closing_.lacking;
    closing_.excess.resize(structure_.resources.size());
    for (Index r = 0; r < structure_.resources.size(); ++r) {
      engine::Resource& resource = structure_.resources[r];
      if (resource.site == engine::none || !problem.sites[resource.site].today) continue;
      const Site& site = problem.sites[resource.site];
      resource.cost = resource.hardens ? site.hardened_cost.value_or(0) : site.fixed_cost;
      closing_.excess[r] = site.closing_cost - discount_of(site);
      closing_.cut.terms.push_back({r, site.closing_cost});
    }
  }

  Enclosure price(const engine::Selection& selection,
                  const engine::PriceQuery& query) const override {
    const double lacking = closing_.lacking_for(selection);
    const auto [least, cost, most] = inner().price(selection, {query.limit - lacking, query.gap});
    return {least + lacking, cost + lacking, most + lacking};
  }

  std::unique_ptr<engine::Separator> make_separator() override {
    return std::make_unique<ClosingSeparator>(inner().make_separator(), closing_);
  }

  std::unique_ptr<engine::SearchState> make_search(std::size_t stride) const override {
    std::unique_ptr<engine::SearchState> search = inner().make_search(stride);
    return search ? std::make_unique<ClosingSearch>(std::move(search), closing_) : nullptr;
  }

  /// The model's other devices would prove their bounds on its own prices.
  engine::Devices make_devices() override {
    std::optional<engine::AscentDevice> ascent = inner().make_devices().ascent;
    if (!ascent || std::ranges::max(closing_.excess) > 0) return {};
    ascent->make = [this, make = std::move(ascent->make)](const engine::Selection& start,
                                                          double cost) {
      const double own = cost - closing_.lacking;
      return own > 0 ? ClosingAscent::around(make(start, own), closing_) : nullptr;
    };
    return {.ascent = std::move(ascent)};
  }

 private:
  Closing closing_;
};

}  // namespace

std::unique_ptr<engine::Oracle> oracle_with_closing_costs(const Problem& problem,
                                                          Monitor& monitor) {
  Problem discounted = problem;
  for (Site& site : discounted.sites) {
    if (site.hardened_cost)
      site.hardened_cost = std::max(*site.hardened_cost - discount_of(site), 0.0);
    site.fixed_cost -= discount_of(site);
  }
  return std::make_unique<ClosingOracle>(problem,
                                         oracle_of_own_problem(std::move(discounted), &monitor));
}

}  // namespace withstand
