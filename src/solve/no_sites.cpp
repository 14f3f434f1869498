#include "solve/no_sites.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "problem/goal.hpp"
#include "problem/hazards.hpp"
#include "problem/rules.hpp"
#include "problem/service/nearest_open.hpp"
#include "problem/service/service.hpp"
#include "solve/price_found.hpp"
#include "solve/short_number.hpp"
#include "support/bisection.hpp"
#include "support/platform/parallel.hpp"
#include "support/text.hpp"
#include "support/tolerances.hpp"

namespace withstand {
namespace {

using Sites = std::vector<std::size_t>;

/// Pairs of a customer and a site. A bisection looks at each some sixty times.
constexpr std::size_t most_pairs_sampled = 200'000;
/// The share of the objective that a site must save, for any search to open it.
constexpr double least_saving = 1e-7;
/// A value that the price refutes is doubled, so many times at most.
constexpr int most_doublings = 6;

/// What decides whether a site pays, and the user could change.
struct Terms {
  std::optional<double> budget;
  std::optional<double> reach;
  /// For every customer, in place of its own.
  std::optional<double> penalty;
};

struct Lever {
  std::string_view option;
  std::optional<double> Terms::* value;
};

bool is_affordable(const Site& site, std::optional<double> budget) {
  return site.fixed_cost <= budget.value_or(infinity) * (1 + tolerance::rule);
}

/// The designs of one site, each against the design of none.
class SingleSites {
 public:
  SingleSites(const Problem& problem, Sites sites, double objective, Monitor& monitor)
      : problem_(problem),
        sites_(std::move(sites)),
        failures_(marginal_failures(problem)),
        objective_(objective),
        demand_(total_demand(problem)),
        monitor_(monitor) {
    for (std::size_t i = 0; i < problem.customers.size(); ++i) {
      if (problem.customers[i].demand > 0) sample_.push_back(i);
    }
    const std::size_t stride = 1 + sample_.size() * sites_.size() / most_pairs_sampled;
    std::erase_if(sample_, [&, k = std::size_t{0}](std::size_t) mutable { return k++ % stride; });
    double sampled = 0;
    for (const std::size_t i : sample_) sampled += problem.customers[i].demand;
    weight_ = demand_ / sampled;
    for (const std::size_t j : sites_) {
      for (const std::size_t i : sample_) {
        pairs_.push_back({problem.costs.distance(i, j), problem.costs(i, j)});
      }
    }
  }

  bool one_pays(const Terms& terms) const {
    const std::optional<std::size_t> site = likeliest(terms);
    if (!site || monitor_.should_stop()) return false;
    Problem variant = problem_;
    variant.reach = terms.reach;
    for (Customer& own : variant.customers) own.penalty = terms.penalty.value_or(own.penalty);
    const double objective = price_found(variant, {.open = {*site}}, monitor_).objective;
    return objective < without_sites(terms) * (1 - least_saving);
  }

  /// About the least value of one term at which a site pays, if there is any.
  std::optional<double> threshold(Terms terms, const Lever& lever) const {
    std::optional<double>& value = terms.*lever.value;
    const auto falls_short = [&](double tried) {
      value = tried;
      return !likeliest(terms);
    };
    if (falls_short(largest_amount)) return std::nullopt;
    double least = highest_where(largest_amount, falls_short);
    for (int k = 0; k <= most_doublings; ++k, least *= 2) {
      value = short_number(least, least, true);
      if (falls_short(*value)) value = short_number(*value * (1 + 1e-9), least, true);
      if (one_pays(terms)) return value;
    }
    return std::nullopt;
  }

 private:
  struct Pair {
    double distance, cost;
  };

  double without_sites(const Terms& terms) const {
    return terms.penalty ? *terms.penalty * demand_ : objective_;
  }

  /// What the site at this position saves the sample, scaled to all customers.
  double saving_of(std::size_t position, const Terms& terms) const {
    const bool counts_money = goal_of(problem_).counts_money;
    const double reach = terms.reach.value_or(largest_amount);
    double served = 0;
    double saving = 0;
    for (std::size_t k = 0; k < sample_.size(); ++k) {
      const Customer& customer = problem_.customers[sample_[k]];
      const auto [distance, cost] = pairs_[position * sample_.size() + k];
      const double gain = counts_money ? terms.penalty.value_or(customer.penalty) - cost : 1;
      if (distance > reach || !(gain > 0)) continue;
      served += weight_ * customer.demand;
      saving += weight_ * customer.demand * gain;
    }
    const Site& site = problem_.sites[sites_[position]];
    const double capacity = site.capacity.value_or(infinity);
    if (served > capacity && has_feature(problem_.model, Feature::capacities))
      saving *= capacity / served;
    return (1 - failures_[sites_[position]]) * saving - (counts_money ? site.fixed_cost : 0);
  }

  /// The site that saves most, if any seems to pay.
  std::optional<std::size_t> likeliest(const Terms& terms) const {
    std::optional<std::size_t> best;
    double most = 2 * least_saving * without_sites(terms);
    for (std::size_t k = 0; k < sites_.size(); ++k) {
      if (!is_affordable(problem_.sites[sites_[k]], terms.budget)) continue;
      const double saving = saving_of(k, terms);
      if (!(saving > most)) continue;
      most = saving;
      best = sites_[k];
    }
    return best;
  }

  const Problem& problem_;
  Sites sites_;
  std::vector<double> failures_;
  double objective_, demand_;
  Monitor& monitor_;
  std::vector<std::size_t> sample_;
  double weight_ = 1;
  /// Site by site.
  std::vector<Pair> pairs_;
};

/// Those that neither their status nor a rule keeps closed.
Sites permitted_sites(const Problem& problem) {
  std::vector<bool> banned(problem.sites.size());
  for (const SiteRule& rule : problem.rules) {
    if (rule.most != 0U) continue;
    for (const std::size_t j : rule.sites) banned[j] = true;
  }
  Sites sites = allowed_sites(problem);
  std::erase_if(sites, [&](std::size_t j) { return banned[j]; });
  return sites;
}

/// Between any of the sites and a customer with demand.
double least_distance(const Problem& problem, const Sites& sites) {
  const NearestOpen nearest(problem, {.design = {.open = sites}});
  std::vector<double> distances(problem.customers.size(), infinity);
  parallel_for(distances.size(), [&](std::size_t i, std::size_t) {
    if (problem.customers[i].demand == 0) return;
    if (const auto own = nearest.of(i)) distances[i] = own->distance;
  });
  return std::ranges::min(distances);
}

/// Why none of the sites that the budget buys is of any use, if that is so. `which` names them.
std::optional<std::string> why_useless(const Problem& problem, Sites sites,
                                       std::string_view which) {
  const std::vector<double> failures = marginal_failures(problem);
  if (std::erase_if(sites, [&](std::size_t j) { return share_left(1 - failures[j]) == 0; }) > 0) {
    if (sites.empty()) return fmt::format("every {} fails with probability 1", which);
    which = "site that may open and can work";
  }
  if (!problem.reach && problem.costs.all_finite()) return std::nullopt;
  const double least = least_distance(problem, sites);
  if (least == infinity) return fmt::format("no route leads from any demand to a {}", which);
  if (least <= problem.reach.value_or(infinity) * (1 + tolerance::point_rim)) return std::nullopt;
  return fmt::format("no {} has any demand within --reach {:.15g}", which, *problem.reach);
}

/// ". A site would open with a or b", or nothing.
std::string remedies(const Problem& problem, const SingleSites& singles, double cheapest) {
  std::vector<Lever> levers;
  if (problem.budget) levers.push_back({"--budget", &Terms::budget});
  if (problem.reach) levers.push_back({"--reach", &Terms::reach});
  if (goal_of(problem).counts_money) levers.push_back({"--penalty", &Terms::penalty});
  std::vector<std::string> found;
  const auto try_each = [&](const Terms& terms, const std::string& beside) {
    for (const Lever& lever : levers) {
      const std::optional<double> value = singles.threshold(terms, lever);
      if (value) found.push_back(fmt::format("{}{} {:.15g}", beside, lever.option, *value));
    }
  };
  try_each({problem.budget, problem.reach}, "");
  if (found.empty() && problem.budget.value_or(infinity) < cheapest) {
    try_each({cheapest, problem.reach}, fmt::format("--budget {:.15g} and ", cheapest));
  }
  return found.empty() ? "" : ". A site would open with " + either_of(found);
}

}  // namespace

std::string why_no_sites(const Problem& problem, const Result& result, Monitor& monitor) {
  if (total_demand(problem) == 0) return "no customer has any demand";
  if (goal_of(problem).counts_sites)
    return problem.promise ? "a --promise of 0 asks for no cover at all"
                           : "--availability 0 asks for no cover at all";
  const Sites permitted = permitted_sites(problem);
  if (permitted.empty()) {
    return allowed_sites(problem).empty() ? "every site has the status closed"
                                          : "--rules let no site open";
  }
  const auto cost_of = [&](std::size_t j) { return problem.sites[j].fixed_cost; };
  const Site& cheapest = problem.sites[std::ranges::min(permitted, {}, cost_of)];
  Sites affordable = permitted;
  std::erase_if(affordable,
                [&](std::size_t j) { return !is_affordable(problem.sites[j], problem.budget); });
  const std::string_view which =
      affordable.size() < permitted.size() ? "site within the budget" : "site that may open";
  const bool counts_chain = !problem.sources.empty() ||
                            (has_floors(problem) && has_feature(problem.model, Feature::floors));
  const SingleSites singles(problem, permitted, result.objective, monitor);

  std::optional<std::string> cause =
      affordable.empty() ? fmt::format("--budget {:.15g} buys no site: the cheapest, {}, costs {}",
                                       problem.budget.value_or(0), label_of(cheapest),
                                       grouped(cheapest.fixed_cost))
                         : why_useless(problem, affordable, which);
  // What a site saves then rests on its sources and its floor, which the sample knows nothing of.
  if (!cause && !result.stopped_by && counts_chain) {
    return fmt::format(
        "no {} {}, given {}", which,
        goal_of(problem).counts_money ? "saves more in penalties than it costs"
                                      : "covers any demand",
        problem.sources.empty() ? "its min_throughput" : "its sources and any min_throughput");
  }
  if (!cause && (result.stopped_by || singles.one_pays({problem.budget, problem.reach}))) {
    return "the search ended before it found a site worth opening";
  }
  if (!cause) {
    cause = goal_of(problem).counts_money
                ? fmt::format("the penalty is so low that no {} saves more than it costs", which)
                : fmt::format("the search found no {} that covers any demand", which);
  }
  return *cause + (monitor.should_stop() ? "" : remedies(problem, singles, cheapest.fixed_cost));
}

}  // namespace withstand
