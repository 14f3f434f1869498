#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "commands/estimate/placement/service_areas.hpp"
#include "io/output/wording.hpp"
#include "problem/checks.hpp"
#include "support/text.hpp"
#include "withstand/estimate.hpp"

namespace withstand {
namespace {

constexpr std::size_t most_sites_shown = 30;

/// An estimate has no more than about four digits to show.
std::string figure(double value) {
  return value >= 1000 && value < 1e15 ? grouped(value, 0) : fmt::format("{:.4g}", value);
}

std::string area_text(const Estimate& estimate, double area) {
  return figure(area) + (estimate.unit.empty() ? "" : " square " + estimate.unit);
}

std::string headline(const Estimate& estimate) {
  const auto areas = continuum::service_areas(estimate);
  if (estimate.demand == 0) return "Build nothing: there is no demand.\n";
  if (!areas) {
    return fmt::format("Build nothing: paying the penalty, {}, costs least.\n",
                       figure(estimate.objective));
  }
  std::string text =
      fmt::format("About {} facilities, at a predicted cost of {}.\nEach serves an area of {}",
                  figure(estimate.facility_count), figure(estimate.objective),
                  area_text(estimate, areas->mean));
  if (areas->large > 1.01 * areas->small) {
    text += fmt::format(" on average; 8 in 10 serve from {} to {}", figure(areas->small),
                        figure(areas->large));
  }
  text += ".\n";
  if (estimate.unbuilt_area > 0) {
    text += fmt::format("In {} of the region, nothing is worth building.\n",
                        io::percent(estimate.unbuilt_area / estimate.area));
  }
  return text;
}

std::string cost_table(const Estimate& estimate) {
  io::TextTable table("<>>>>", {"cost", "fixed", "transport", "penalty", "total"});
  const auto add = [&](const char* name, const Costs& costs) {
    const double penalty = costs.penalty < 1e-9 * costs.total() ? 0 : costs.penalty;
    table.add({name, figure(costs.fixed), figure(costs.transport), figure(penalty),
               figure(costs.total())});
  };
  add("predicted", estimate.costs);
  if (const auto& placement = estimate.placement) {
    add("placed, continuous demand", placement->continuous);
    if (placement->aggregated) add("placed, aggregated demand", *placement->aggregated);
  }
  if (estimate.snapped) add("snapped to candidates", estimate.snapped->result.costs);
  return table.text();
}

std::string elasticity_table(const Estimate& estimate) {
  const auto signed_percent = [](double value) {
    return std::abs(value) < 0.005 ? std::string("0%") : fmt::format("{:+.2f}%", value);
  };
  io::TextTable table("<>>", {"with 1% more", "cost", "facilities"});
  for (const Elasticity& elasticity : estimate.elasticities) {
    table.add(
        {elasticity.input, signed_percent(elasticity.cost), signed_percent(elasticity.count)});
  }
  return table.text();
}

std::string site_table(const Estimate& estimate) {
  const std::vector<PlacedSite>& sites = estimate.placement->sites;
  const bool sphere = estimate.geometry == Geometry::sphere;
  io::TextTable table(
      "<>>>>", {"site", sphere ? "lat" : "x", sphere ? "lon" : "y", "fails", "expected demand"});
  // Coordinates are shown to a thousandth of the distance between sites.
  const double spacing = std::sqrt(estimate.area / sites.size());
  const int decimals = sphere ? 4 : std::clamp(3 - static_cast<int>(std::log10(spacing)), 0, 30);
  const std::size_t shown = std::min(sites.size(), most_sites_shown);
  for (std::size_t j = 0; j < shown; ++j) {
    const auto [x, y] = sites[j].location;
    table.add({std::to_string(j + 1), grouped(sphere ? y : x, decimals),
               grouped(sphere ? x : y, decimals), io::percent(sites[j].failure_probability),
               figure(sites[j].expected_demand)});
  }
  return fmt::format("Placed {}{}:\n", counted(sites.size(), "site"),
                     io::stop_note(estimate.stopped_by)) +
         table.text() + io::more_rows(sites.size() - shown);
}

std::string snapped_sites(const SnappedDesign& snapped) {
  std::vector<std::string> labels;
  labels.reserve(snapped.result.design.open.size());
  for (const std::size_t j : snapped.result.design.open) {
    labels.push_back(terminal_safe(label_of(snapped.problem.sites[j])));
  }
  return fmt::format("Snapped to {}: {}.\n", counted(labels.size(), "candidate"),
                     listed(labels, most_sites_shown));
}

std::string footer(const Estimate& estimate) {
  std::string text =
      fmt::format("continuum approximation, {} fit, area {}, demand {}", name_of(estimate.fit),
                  area_text(estimate, estimate.area), figure(estimate.demand));
  if (estimate.bandwidth) text += ", bandwidth " + figure(*estimate.bandwidth);
  return text + fmt::format(", {:.2f} s\n", estimate.seconds);
}

}  // namespace

std::string summary(const Estimate& estimate) {
  std::string text = headline(estimate) + io::caution_lines(estimate.account.get());
  for (const EstimateWarning& warning : estimate.warnings) {
    text += fmt::format("Warning: {}\n", warning.message);
  }
  text += "\n" + cost_table(estimate) + "\n";
  if (estimate.facility_count > 0) text += elasticity_table(estimate) + "\n";
  if (estimate.placement && !estimate.placement->sites.empty()) text += site_table(estimate) + "\n";
  if (estimate.snapped && !estimate.snapped->result.design.open.empty()) {
    text += snapped_sites(*estimate.snapped) + "\n";
  }
  return text + footer(estimate);
}

}  // namespace withstand
