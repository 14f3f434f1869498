// A whole model in one file, and the example of docs/extending.md.
//
// Each customer signs a contract with one open site, and pays its penalty φ if that site is down.
// At site j a unit of demand then costs (1 − q_j) d_j + q_j φ, and without a contract φ.

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "models/kit/site_structure.hpp"
#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "stress/planned_response.hpp"
#include "withstand/error.hpp"

namespace withstand::contract {
namespace {

void require_every_penalty(const Problem& problem) {
  for (const Customer& customer : problem.customers) {
    if (customer.penalty < infinity) continue;
    throw InputError("the contract model needs a penalty for customer " + label_of(customer));
  }
}

/// What a contract with the site saves a unit of demand, against its penalty.
double saving(const Problem& problem, std::size_t customer, std::size_t site) {
  const double margin = problem.customers[customer].penalty - problem.costs(customer, site);
  return margin > 0 ? (1 - problem.sites[site].failure_probability) * margin : 0;
}

// The price: what any design costs.

Pricing price(const Problem& problem, const Design& design, Monitor* /*run*/) {
  Pricing pricing;
  for (const std::size_t site : design.open) pricing.costs.fixed += problem.sites[site].fixed_cost;
  for (std::size_t i = 0; i < problem.customers.size(); ++i) {
    const Customer& customer = problem.customers[i];
    Assignment assignment{.unserved_probability = 1};
    double trip = 0;
    double least = customer.penalty;
    for (const std::size_t site : design.open) {
      const double q = problem.sites[site].failure_probability;
      const double cost = (1 - q) * problem.costs(i, site) + q * customer.penalty;
      if (!(cost < least)) continue;
      least = cost;
      trip = (1 - q) * problem.costs(i, site);
      assignment = {{{site, 1 - q}}, q};
    }
    pricing.costs.transport += customer.demand * trip;
    pricing.costs.penalty += customer.demand * assignment.unserved_probability * customer.penalty;
    pricing.assignments.push_back(assignment);
  }
  return pricing;
}

// The oracle: what the engine needs to find the best design, and to prove it.

/// For any t ≥ 0, a unit of demand costs at least φ − t − Σ_j max(0, saving_j − t) x_j. The best t
/// is the saving at which the shares, taken from the best site on, first sum to 1.
class Cuts final : public engine::Separator {
 public:
  explicit Cuts(const Problem& problem) : problem_(problem) {}

  bool separate(std::size_t customer, const engine::Query& query, engine::Cut& cut) override {
    std::vector<engine::Term> savings(problem_.sites.size());
    for (engine::Index j = 0; j < savings.size(); ++j)
      savings[j] = {j, saving(problem_, customer, j)};
    std::ranges::stable_sort(savings, std::greater(), &engine::Term::weight);
    double threshold = 0;
    double shares = 0;
    for (const auto& [site, value] : savings) {
      shares += query.x[site];
      if (shares < 1) continue;
      threshold = value;
      break;
    }
    const Customer& own = problem_.customers[customer];
    cut.constant = own.demand * (own.penalty - threshold);
    for (const auto& [site, value] : savings) {
      if (value > threshold) cut.terms.push_back({site, own.demand * (value - threshold)});
    }
    return true;
  }

 private:
  const Problem& problem_;
};

class Oracle final : public engine::Oracle {
 public:
  explicit Oracle(const Problem& problem)
      : engine::Oracle(structure_of_sites(problem)), problem_(problem) {
    structure_.customers = problem.customers.size();
    for (const Customer& customer : problem.customers) {
      structure_.ceiling += customer.demand * customer.penalty;
    }
  }

  Enclosure price(const engine::Selection& open,
                  const engine::PriceQuery& /*query*/) const override {
    double total = 0;
    for (const engine::Index site : open) total += problem_.sites[site].fixed_cost;
    for (std::size_t i = 0; i < problem_.customers.size(); ++i) {
      double best = 0;
      for (const engine::Index site : open) best = std::max(best, saving(problem_, i, site));
      total += problem_.customers[i].demand * (problem_.customers[i].penalty - best);
    }
    return Enclosure::exactly(total);
  }

  std::unique_ptr<engine::Separator> make_separator() override {
    return std::make_unique<Cuts>(problem_);
  }

 private:
  const Problem& problem_;
};

std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem, Monitor* /*run*/) {
  return std::make_unique<Oracle>(problem);
}

// The response: what happens when a site is down.

class NoBackup final : public PlannedResponse {
 public:
  using PlannedResponse::PlannedResponse;

 private:
  Rule rule(std::span<const std::size_t> /*disrupted_links*/) const override {
    return [this](std::size_t customer, Planner& planner) {
      for (const Service& contract : result().assignments[customer].sites) {
        planner.add(contract.site, problem().costs(customer, contract.site));
      }
      return planner.finish(problem().customers[customer].penalty);
    };
  }
};

std::unique_ptr<Response> respond(const Problem& problem, const Result& result) {
  return std::make_unique<NoBackup>(problem, result);
}

// The definition.

[[maybe_unused]] const Model model = register_model({
    .name = "contract",
    .features = {Feature::count, Feature::statuses, Feature::unit_costs, Feature::penalties,
                 Feature::site_failures},
    .validate = require_every_penalty,
    .infeasibility = unreachable_customers,
    .price = price,
    .make_oracle = make_oracle,
    .respond = respond,
    .wording = {.when_site_fails = "Its customers have no other contract, and go unserved."},
});

}  // namespace
}  // namespace withstand::contract
