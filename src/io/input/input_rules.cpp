#include "io/input/input_rules.hpp"

#include <fmt/core.h>

#include "io/formats/source.hpp"
#include "io/table/tables.hpp"
#include "models/registry.hpp"
#include "problem/columns.hpp"
#include "solve/support.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

void refuse_other_models_options(const InputOptions& options) {
  const Features features = definition_of(options.model).features;
  const auto refuse = [&](std::string_view option, Feature feature) {
    refuse_if(true, why_unsupported(options.model, feature), {{option, true}});
  };
  for (const FeatureRow& row : all_features()) {
    if (row.given_in != nullptr && row.given_in(options) && !features.has(row.feature)) {
      refuse(row.name.substr(2), row.feature);
    }
  }
  for (const TableKind& table : optional_tables()) {
    if (options.*table.source && !features.covers(table.feature)) {
      refuse(table.name, *table.feature);
    }
  }
  for (const NumberColumn& column : number_columns()) {
    if (options.*column.flag && !column.read_by(features)) {
      refuse(column.option(), *column.feature());
    }
  }
}

void check_chain_options(const InputOptions& options) {
  refuse_if(
      options.format != Format::table, "it needs tables, and not a benchmark --format",
      {{"sources", options.sources.has_value()}, {"promise-by", options.promise_by.has_value()}});
  refuse_if(!options.sources, "it describes --sources, which is not given",
            {{"inbound-costs", options.inbound_costs.has_value()},
             {"inbound-rate", options.inbound_rate.has_value()}});
  refuse_if(!options.promise, "it describes --promise, which is not given",
            {{"promise-by", options.promise_by.has_value()}});
  refuse_if(!options.costs, "it describes --costs, which is not given",
            {{"distance", options.distance.has_value()}});
  refuse_if(!options.costs && !options.backup_costs, "it describes --costs, which is not given",
            {{"costs-per", options.costs_per.has_value()}});
}

}  // namespace

void refuse_if(bool condition, std::string_view why, std::initializer_list<Given> options) {
  for (const auto& [name, given] : options) {
    if (condition && given)
      throw InputError(fmt::format("--{} cannot be honoured: {}.", name, why));
  }
}

void check_input_options(const InputOptions& options) {
  check_chain_options(options);
  refuse_other_models_options(options);
  if (has_feature(options.model, Feature::link_design) && !options.links) {
    throw InputError(
        fmt::format("the {} model needs --links FILE, with from, to, cost and build_cost.",
                    name_of(options.model)));
  }

  const Given costs{"costs", options.costs.has_value()};
  const Given links{"links", options.links.has_value()};
  refuse_if(
      options.format != Format::table, "a benchmark --format holds its own sites and costs",
      {costs, links, {"sites", options.sites.has_value()}, {"column", !options.columns.empty()}});
  refuse_if(options.format != Format::table, "the sites of a benchmark --format have no columns",
            {{"one-per", options.one_per.has_value()}, {"rules", options.rules.has_value()}});
  refuse_if(links.second, "--links gives the costs already; leave one out", {costs});
  refuse_if(!links.second, "it describes --links, which is not given",
            {{"directed", options.directed}});
  refuse_if(!costs.second, "it describes --costs, which is not given",
            {{"symmetric", options.symmetric}});
  refuse_if(options.format != Format::table ||
                (options.places.path.empty() && !in_memory(options.places)),
            "it describes a table of PLACES, which is not given", {{"add-up", options.add_up}});
  refuse_if(options.add_up, "--add-up sums the table's own demands; leave one out",
            {{"demand", options.demand.has_value()}});
  for (const TableKind& table : optional_tables()) {
    refuse_if(table.more != nullptr && !(options.*table.more).empty(),
              "further tables are given, but no first one",
              {{table.name, !(options.*table.source)}});
  }
  const bool tables = costs.second || options.backup_costs;
  refuse_if(!tables, "it describes --costs, which is not given",
            {{"costs-rows", options.costs_rows.has_value()}});
  refuse_if(!tables && !links.second && !options.site_costs && !options.inbound_costs,
            "it describes --costs or --links, and neither is given",
            {{"no-route", options.no_route.has_value()}});
  refuse_if(options.format != Format::table, "a benchmark --format has no rows to skip",
            {{"skip-incomplete", options.skip_incomplete}});
  refuse_if(options.backup_costs.has_value(),
            "--backup-costs gives those costs already; leave one out",
            {{"backup-factor", options.backup_factor.has_value()}});
}

double earth_radius_of(const InputOptions& options) {
  constexpr double km_per_mile = 1.609344;
  return options.earth_radius.value_or(earth_radius_km /
                                       (options.unit == Unit::mi ? km_per_mile : 1));
}

}  // namespace withstand::io
