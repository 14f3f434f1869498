#include "io/output/write_chain.hpp"

#include <algorithm>

#include "io/output/write_csv.hpp"
#include "io/output/write_json.hpp"
#include "io/output/write_question.hpp"
#include "problem/service/service.hpp"
#include "problem/supply_chain.hpp"

namespace withstand::io {
namespace {

std::span<const InboundFlow> flows_of(const Result& result, std::size_t source) {
  const auto use = std::ranges::find(result.sources, source, &SourceUse::source);
  return use == result.sources.end() ? std::span<const InboundFlow>() : use->flows;
}

std::string product_name(const Problem& problem, std::optional<std::size_t> product) {
  return product && !problem.products.empty() ? problem.products[*product] : "";
}

Json product_json(const Problem& problem, std::optional<std::size_t> product) {
  return product && !problem.products.empty() ? Json(problem.products[*product]) : Json();
}

Json source_json(const Problem& problem, const Result& result, std::size_t position) {
  const SupplySource& source = problem.sources[position];
  const InboundFlow all = sent_by(result, position);
  Json json{{"source", source.id},
            {"used", std::ranges::binary_search(result.design.open_sources, position)},
            {"fixed_cost", source.fixed_cost},
            {"everyday_supply", all.everyday},
            {"expected_supply", all.expected},
            {"supplies", Json::array()},
            {"flows", Json::array()}};
  for (std::size_t k = 0; k < source.supplies.size(); ++k) {
    const InboundFlow sent = sent_by(result, position, k);
    json["supplies"].push_back({{"product", product_json(problem, source.supplies[k].product)},
                                {"capacity", source.supplies[k].capacity},
                                {"everyday_supply", sent.everyday},
                                {"expected_supply", sent.expected}});
  }
  for (const InboundFlow& flow : flows_of(result, position)) {
    json["flows"].push_back({{"site", problem.sites[flow.site].id},
                             {"product", product_json(problem, flow.product)},
                             {"everyday_flow", flow.everyday},
                             {"expected_flow", flow.expected}});
  }
  return json;
}

Json promise_json(const Problem& problem, const Promise& promise,
                  const std::optional<PromiseService>& service) {
  Json json{{"promised_share", promise.share}, {"distance", promise.distance}};
  if (!promise.groups.empty()) json["by"] = promise.by;
  if (!service) return json;
  json["share"] = service->share;
  json["kept"] = !service->best_share;
  if (service->best_share) json["best_share"] = *service->best_share;
  json["last_point_cost"] = service->last_point_cost;
  const std::vector<double> demands = promised_demands(problem);
  for (std::size_t g = 0; g < service->group_shares.size(); ++g)
    json["groups"].push_back({{"group", promise.groups[g]},
                              {"demand", demands[g]},
                              {"share", service->group_shares[g]}});
  return json;
}

Json today_json(const Problem& problem, const Result& result, const Today& today) {
  const bool is_priced = today.objective < infinity;
  const bool has_plan = result.status != Status::infeasible;
  Json json{{"sites", site_ids(problem, today.design.open)},
            {"objective", today.objective},
            {"saving", is_priced && has_plan ? Json(today.objective - result.objective) : Json()},
            {"keep", site_ids(problem, today.keep)},
            {"close", site_ids(problem, today.close)},
            {"open", site_ids(problem, today.open)}};
  if (!is_priced) {
    json["reason"] = today.reason;
    return json;
  }
  if (today.objective_standard_error)
    json["objective_standard_error"] = *today.objective_standard_error;
  json["costs"] = costs_json(today.costs);
  json["service"] = service_json(today.service, total_demand(problem));
  json["expected_unserved_demand"] = today.expected_unserved_demand;
  if (problem.promise) json["promise"] = promise_json(problem, *problem.promise, today.promise);
  Json rest = design_json(problem, today.design);
  rest.erase("open");
  json.update(rest);
  json["broken_rules"] = today.broken_rules;
  return json;
}

}  // namespace

InboundFlow sent_by(const Result& result, std::size_t source, std::optional<std::size_t> supply) {
  InboundFlow sum;
  for (const InboundFlow& flow : flows_of(result, source)) {
    if (supply.value_or(flow.supply) != flow.supply) continue;
    sum.everyday += flow.everyday;
    sum.expected += flow.expected;
  }
  return sum;
}

void add_chain(Json& head, const Problem& problem, const Result& result) {
  for (std::size_t s = 0; s < problem.sources.size() && result.status != Status::infeasible; ++s)
    head["sources"].push_back(source_json(problem, result, s));
  for (std::size_t k = 0; k < result.products.size(); ++k) {
    const auto& [demand, unserved, costs] = result.products[k];
    head["products"].push_back({{"product", problem.products[k]},
                                {"demand", demand},
                                {"expected_unserved_demand", unserved},
                                {"costs",
                                 {{"transport", costs.transport},
                                  {"handling", costs.handling},
                                  {"inbound", costs.inbound},
                                  {"penalty", costs.penalty}}}});
  }
  if (problem.promise) head["promise"] = promise_json(problem, *problem.promise, result.promise);
  if (result.today) head["today"] = today_json(problem, result, *result.today);
}

// The first columns are the input's, so the file can be given back as --sources.
std::string sources_csv(const Problem& problem, const Result& result) {
  const bool sphere = problem.geometry == Geometry::sphere;
  const bool located = std::ranges::all_of(
      problem.sources, [](const SupplySource& own) { return own.location.has_value(); });
  const auto row_of = [&](std::vector<std::string> cells) {
    if (!located) cells.erase(cells.begin() + 3, cells.begin() + 5);
    return csv_row(cells);
  };
  std::string text = row_of({"id", "name", "status", sphere ? "lat" : "x", sphere ? "lon" : "y",
                             "product", "capacity", "unit_cost", "fixed_cost", "failure_prob",
                             "everyday_supply", "expected_supply"});
  for (std::size_t s = 0; s < problem.sources.size(); ++s) {
    const SupplySource& source = problem.sources[s];
    const Point at = source.location.value_or(Point());
    for (std::size_t k = 0; k < source.supplies.size(); ++k) {
      const auto& [product, capacity, unit_cost] = source.supplies[k];
      const InboundFlow sent = sent_by(result, s, k);
      text += row_of({csv_text(source.id), csv_text(source.name),
                      std::ranges::binary_search(result.design.open_sources, s) ? "open" : "closed",
                      csv_number(sphere ? at.y : at.x), csv_number(sphere ? at.x : at.y),
                      csv_text(product_name(problem, product)),
                      capacity == infinity ? "inf" : csv_number(capacity), csv_number(unit_cost),
                      csv_number(source.fixed_cost), csv_number(source.failure_probability),
                      csv_number(sent.everyday), csv_number(sent.expected)});
    }
  }
  return text;
}

std::string inbound_csv(const Problem& problem, const Result& result) {
  std::string text =
      csv_row({"source", "site", "product", "everyday_flow", "expected_flow", "unit_cost"});
  for (const auto& [position, flows] : result.sources) {
    const SupplySource& source = problem.sources[position];
    for (const InboundFlow& flow : flows) {
      text += csv_row({csv_text(source.id), csv_text(problem.sites[flow.site].id),
                       csv_text(product_name(problem, flow.product)), csv_number(flow.everyday),
                       csv_number(flow.expected),
                       csv_number(problem.inbound_costs(position, flow.site) +
                                  source.supplies[flow.supply].unit_cost)});
    }
  }
  return text;
}

}  // namespace withstand::io
