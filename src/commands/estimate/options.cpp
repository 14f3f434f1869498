#include "commands/estimate/options.hpp"

#include <algorithm>
#include <array>
#include <map>

#include <fmt/core.h>

#include "options/declare.hpp"
#include "withstand/error.hpp"

namespace withstand {
namespace continuum {
namespace {

/// Of the options of the input and the search, an estimate takes these and no other.
bool is_taken(std::string_view option) {
  constexpr std::array names{
      "model",  "levels",  "sites",           "unit",         "earth-radius", "rate",
      "column", "sheet",   "encoding",        "delimiter",    "decimal",      "header-row",
      "demand", "penalty", "fixed-cost",      "failure-prob", "time-limit",   "threads",
      "seed",   "crs",     "skip-incomplete", "backdrop",     "unused",       "add-up"};
  return std::ranges::find(names, option) != names.end();
}

std::vector<Option> own_options(EstimateOptions& target) {
  constexpr double least = 1 / largest_amount;
  OptionList list;
  list.group("Region");
  list.number("area", "A", "Without PLACES: the area of the region", target.area, least);
  list.number("cell-area", "A", "The PLACES are the centres of square cells of this area",
              target.cell_area, least);
  list.file("region", "Polygons, as GeoJSON or a GIS file (default: the hull of the PLACES)",
            target.region);
  list.number("bandwidth", "D", "Smooth the PLACES over this distance (default: from the answer)",
              target.bandwidth, least);
  list.group("Model");
  list.toggle("place", "Turn the density into sites, and price them", target.place);
  list.choice<Fit>("fit", "Mean distances: exact (default), or the paper's printed regression",
                   target.fit, {name_of(Fit::exact), name_of(Fit::printed)});
  list.number("max-distance", "D", "No customer travels farther; in place of --levels",
              target.max_distance, least);
  return list.take();
}

}  // namespace

std::vector<Option> estimate_options(EstimateOptions& own, InputOptions& input,
                                     SolveOptions& search) {
  std::vector<Option> options = own_options(own);
  for (const std::vector<Option>& shared : {options_of(input), options_of(search)}) {
    for (const Option& option : shared) {
      if (is_taken(option.name)) options.push_back(option);
    }
  }
  const std::map<std::string, std::string> helps{
      {"model", fmt::format("{}, the only one that is estimated", name_of(estimated_model))},
      {"levels", "At most N facilities on a customer's list (default: no limit)"},
      {"sites", "Place sites, and snap them to these candidates"},
      {"unit", "Great-circle distances in km (default for lat and lon) or mi"},
      {"demand", "A place's demand; without PLACES, the total"},
      {"failure-prob", "The probability that a facility is down"},
      {"time-limit", "Stop moving the placed sites after S seconds"}};
  for (Option& option : options) {
    if (const auto help = helps.find(option.name); help != helps.end()) option.help = help->second;
    if (option.name == "unit") option.choices = {"km", "mi"};
  }
  return options;
}

void refuse_other_options(const InputOptions& input) {
  for (const auto& [key, value] : given_in(input)) {
    const std::string option = key.substr(0, key.find(' '));
    if (option == "model" ? input.model == estimated_model : is_taken(option)) continue;
    throw InputError(fmt::format(
        "--{} cannot be honoured: {}.", option,
        option == "facilities"
            ? "in an estimate the fixed costs decide the number"
            : fmt::format("an estimate is for the {} model, with straight-line distances",
                          name_of(estimated_model))));
  }
}

}  // namespace continuum

std::vector<Option> options_of(EstimateOptions& target) {
  return continuum::estimate_options(target, target.input, target.search);
}

}  // namespace withstand
