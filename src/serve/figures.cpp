#include "serve/figures.hpp"

#include <algorithm>
#include <cmath>

#include "problem/goal.hpp"
#include "report/page.hpp"
#include "serve/answer/left_out.hpp"

namespace withstand::serve {
namespace {

using Numbers = std::map<std::string, std::optional<double>>;

void add_stress_figures(const Problem& problem, const Stress& stress, double built,
                        Numbers& numbers, Figures& figures) {
  const bool costs = goal_of(problem).counts_money;
  numbers["expected_unserved"] = stress.expected_unserved_demand;
  if (costs) numbers["everyday_cost"] = built + stress.no_failure_cost;
  if (stress.single_failures.empty()) return;
  const Impact& worst = stress.single_failures.front();
  const Site& site = problem.sites[worst.down.sites.front()];
  figures.texts["worst_site"] = site.name.empty() ? site.id : site.name;
  numbers["worst_failure_unserved"] = worst.unserved_demand;
  if (costs) numbers["worst_failure_cost"] = built + worst.cost;
}

}  // namespace

Figures figures_of(const Problem& problem, const Evaluation& evaluation) {
  const Result& result = evaluation.result;
  const ServiceLevel& service = result.service;
  Figures figures{.texts = {{"goal", std::string(name_of(problem.goal))},
                            {"model", std::string(name_of(problem.model))},
                            {"method", result.method},
                            {"status", std::string(name_of(result.status))},
                            {"geometry", problem.geometry == Geometry::sphere ? "sphere" : "plane"},
                            {"unit", service.unit}}};
  if (result.stopped_by) figures.texts["stopped_by"] = name_of(*result.stopped_by);

  double demand = 0;
  for (const Customer& customer : problem.customers) demand += customer.demand;
  Numbers numbers{{"objective", result.objective},
                  {"objective_standard_error", result.objective_standard_error},
                  {"lower_bound", result.lower_bound},
                  {"building_cost", building_cost(problem, result.design)},
                  {"demand", demand},
                  {"mean_distance", service.mean_distance},
                  {"longest_distance", service.longest_distance},
                  {"all_mean_distance", service.all_mean_distance},
                  {"all_longest_distance", service.all_longest_distance},
                  {"covered_demand", service.covered_demand},
                  {"expected_covered_demand", service.expected_covered_demand}};
  // Only a design that is given can leave any out.
  if (result.method == given_method) {
    numbers["customers_left_out"] = customers_left_out(problem, result.design.open).size();
  }
  const Costs& costs = result.costs;
  if (goal_of(problem).counts_money) {
    numbers.insert({{"fixed", costs.fixed},
                    {"links", costs.links},
                    {"transport", costs.transport},
                    {"penalty", costs.penalty}});
  }
  if (evaluation.stress) {
    add_stress_figures(problem, *evaluation.stress, costs.in_advance(), numbers, figures);
  }
  for (const auto& [name, value] : numbers) {
    if (value && std::isfinite(*value)) figures.numbers[name] = *value;
  }
  for (const std::size_t j : result.design.open) {
    const Site& site = problem.sites[j];
    figures.sites.push_back({site.id, site.name.empty() ? site.id : site.name, site.location,
                             std::ranges::binary_search(result.design.hardened, j)});
  }
  return figures;
}

io::Json figures_json(const Figures& figures) {
  io::Json sites = io::Json::array();
  for (const OpenSite& site : figures.sites) {
    sites.push_back({{"id", site.id},
                     {"name", site.name},
                     {"at", report::point_json(site.location)},
                     {"hardened", site.hardened}});
  }
  return {{"texts", figures.texts}, {"numbers", figures.numbers}, {"sites", std::move(sites)}};
}

Figures figures_in(const io::Json& json) {
  Figures figures{.texts = json.at("texts").get<std::map<std::string, std::string>>(),
                  .numbers = json.at("numbers").get<std::map<std::string, double>>()};
  for (const io::Json& site : json.at("sites").get_ref<const io::Json::array_t&>()) {
    const io::Json& at = site.at("at");
    figures.sites.push_back({site.at("id").get<std::string>(), site.at("name").get<std::string>(),
                             at.is_null() ? std::optional<Point>()
                                          : Point{at.at(0).get<double>(), at.at(1).get<double>()},
                             site.value("hardened", false)});
  }
  return figures;
}

}  // namespace withstand::serve
