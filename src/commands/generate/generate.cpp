#include "withstand/generate.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "commands/generate/families.hpp"
#include "options/declare.hpp"
#include "support/platform/memory.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand {
namespace {

struct Family {
  std::string name;
  void (*draw)(const GenerateOptions&, generator::Draft&);
  /// Those that it has besides --seed, --nodes and --kind.
  std::vector<std::string_view> options;
  /// The first is the default.
  std::vector<std::string_view> kinds;
};

Family family_named(const std::string& name) {
  using namespace generator;
  const std::vector<Family> families{
      {"points", draw_points},
      {"graph", draw_graph, {"from"}},
      {"grid",
       draw_grid,
       {"total-demand", "fixed-cost", "failure-prob", "failure-spread"},
       {"homogeneous", "heterogeneous"}},
      {"hardening", draw_hardening, {"from"}, {"random-demand", "populations", "case-example"}},
      {"at-facility", draw_at_facility, {"from", "facilities", "failure-prob", "failure-spread"}},
      {"network", draw_network, {"facilities"}, {"cheap", "dear"}},
      {"clustered", draw_clustered, {"sites", "fixed-cost"}},
  };
  std::vector<std::string> names;
  for (const Family& family : families) {
    if (family.name == name) return family;
    names.push_back(family.name);
  }
  throw InputError(fmt::format("there is no family '{}'; choose from {}", name, listed(names)));
}

void check_options(const Family& family, const GenerateOptions& options) {
  const std::vector<std::pair<std::string_view, bool>> given{
      {"from", options.from.has_value()},
      {"kind", options.kind && family.kinds.empty()},
      {"sites", options.sites.has_value()},
      {"facilities", options.facilities.has_value()},
      {"total-demand", options.total_demand.has_value()},
      {"fixed-cost", options.fixed_cost.has_value()},
      {"failure-prob", options.failure_probability.has_value()},
      {"failure-spread", options.failure_spread.has_value()}};
  for (const auto& [name, is_given] : given) {
    if (is_given && std::ranges::count(family.options, name) == 0) {
      throw InputError(fmt::format("--{} cannot be honoured: the family {} has no use for it.",
                                   name, family.name));
    }
  }
  if (options.kind) choice_option("kind", *options.kind, family.kinds);
  if (options.customers == 0U || options.sites == 0U || options.facilities == 0U) {
    throw InputError("--nodes, --sites and --facilities must be at least 1");
  }
  // A place with its links, while the text of its tables grows.
  const double bytes_a_place = family.name == "graph" || family.name == "network" ? 2000 : 200;
  const double places =
      static_cast<double>(options.customers.value_or(0)) + options.sites.value_or(0);
  if (places * bytes_a_place > memory_available()) {
    throw InputError(
        fmt::format("{} places do not fit in memory. Ask for fewer.", grouped(places, 0)));
  }
}

}  // namespace

GeneratedInstance generate(const GenerateOptions& options, const std::filesystem::path& directory) {
  const Family family = family_named(options.family);
  check_options(family, options);
  generator::Draft draft(options.seed, directory);
  family.draw(options, draft);
  GeneratedInstance instance = draft.take();
  for (const OutputFile& file : instance.files) {
    std::error_code missing;
    if (options.from && std::filesystem::equivalent(file.path, options.from->path, missing)) {
      throw InputError(fmt::format("the instance would overwrite {}. Choose another --out.",
                                   options.from->path));
    }
  }
  return instance;
}

std::vector<Option> options_of(GenerateOptions& target) {
  OptionList list;
  list.group("Instance");
  list.whole("seed", "The same seed gives the same files (default 1)", target.seed, 0);
  list.whole("nodes", "How many places (default: the family's own)", target.customers);
  list.whole("customers", "Another name for --nodes", target.customers);
  list.whole("sites", "clustered: how many candidate sites (default 500)", target.sites);
  list.add("kind", "NAME",
           "network: cheap, dear; grid: homogeneous, heterogeneous; hardening: random-demand, "
           "populations, case-example (default: the first)",
           [&target](std::string_view name) { target.kind = name; });
  list.file("from", "graph: an OR-Library p-median file; hardening, at-facility: places to sample",
            target.from);
  list.whole("facilities", "at-facility, network: how many sites are to open", target.facilities);
  list.number("total-demand", "D", "grid: the demand of the whole square (default 100000)",
              target.total_demand);
  list.number("fixed-cost", "F", "grid, clustered: the typical cost of a site", target.fixed_cost);
  list.number("failure-prob", "Q", "grid, at-facility: the typical failure probability",
              target.failure_probability, 0, 1);
  list.number("failure-spread", "S", "grid, at-facility: probabilities run from Q - S to Q + S",
              target.failure_spread, 0, 1);
  return list.take();
}

}  // namespace withstand
