#include "models/formulation.hpp"

#include <limits>

#include <fmt/core.h>

#include "models/registry.hpp"
#include "models/rules/program_rows.hpp"
#include "problem/supply_chain.hpp"
#include "support/platform/memory.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand {

Mip build_mip(const Formulation& formulation, const Problem& problem, Monitor& monitor) {
  Mip mip = formulation.build(problem, monitor);
  const int kinds = has_feature(problem.model, Feature::hardened_sites) ? 2 : 1;
  for (int j = 0; j < std::ssize(problem.sites); ++j) {
    const Site& site = problem.sites[j];
    if (!site.today || site.closing_cost == 0) continue;
    std::vector<lp::Term> terms{
        {mip.program.add({mip_name("close", {site.id}), site.closing_cost, 0, 1}), 1}};
    for (int kind = 0; kind < kinds; ++kind) terms.push_back({j * kinds + kind, 1});
    mip.program.add_row(mip_name("open_or_close", {site.id}), 1, 1, terms);
  }
  return mip;
}

Mip mip_of_sites(const Problem& problem) {
  Mip mip;
  std::vector<lp::Term> all;
  for (const Site& site : problem.sites) {
    const int open = mip.program.add({.name = mip_name("open", {site.id}),
                                      .cost = site.fixed_cost,
                                      .lower = site.status == SiteStatus::open ? 1.0 : 0.0,
                                      .upper = site.status == SiteStatus::closed ? 0.0 : 1.0,
                                      .integer = true});
    all.push_back({open, 1});
  }
  for (const SupplySource& source : problem.sources) {
    mip.program.add({.name = mip_name("use", {source.id}),
                     .cost = source.fixed_cost,
                     .lower = is_always_in_use(source) ? 1.0 : 0.0,
                     .upper = source.status == SiteStatus::closed ? 0.0 : 1.0,
                     .integer = true});
  }
  if (problem.facilities) {
    mip.program.add_row("facilities", *problem.facilities, *problem.facilities, all);
  }
  if (!has_feature(problem.model, Feature::link_design)) add_rule_rows(problem, 1, mip.program);
  mip.design_of = [sites = problem.sites.size(),
                   sources = problem.sources.size()](std::span<const double> values) {
    Design design;
    for (std::size_t j = 0; j < sites; ++j) {
      if (values[j] > 0.5) design.open.push_back(j);
    }
    for (std::size_t s = 0; s < sources; ++s) {
      if (values[sites + s] > 0.5) design.open_sources.push_back(s);
    }
    return design;
  };
  return mip;
}

std::string mip_name(std::string_view kind, const std::vector<std::string_view>& parts) {
  constexpr std::size_t longest_part = 48;  // LP files allow 255 letters a name
  std::string name(kind);
  for (std::size_t k = 0; k < parts.size(); ++k) {
    std::string part;
    for (const unsigned char letter : parts[k]) {
      const bool plain = (letter >= '0' && letter <= '9') || (letter >= 'a' && letter <= 'z') ||
                         (letter >= 'A' && letter <= 'Z') || letter == '_' || letter == '.';
      part += plain ? std::string(1, static_cast<char>(letter)) : fmt::format("%{:02X}", letter);
    }
    if (part.size() > longest_part) {
      part = fmt::format("{}#{:016x}", part.substr(0, longest_part - 17),
                         std::hash<std::string>{}(part));
    }
    name += (k == 0 ? "(" : ",") + part;
  }
  return parts.empty() ? name : name + ")";
}

void require_fits(std::string_view formulation, double variables, double nonzeros) {
  // HiGHS keeps several copies of a MIP, with its presolve and its search on top.
  const double bytes = 1000 * variables + 300 * nonzeros;
  if (bytes <= memory_available() && nonzeros < std::numeric_limits<int>::max()) return;
  throw InputError(fmt::format(
      "the {} formulation would have {} variables and {} coefficients, and need about {} GB of "
      "memory where there are {}. Use the default method, which builds no such program.",
      formulation, grouped(variables, 0), grouped(nonzeros, 0), grouped(bytes / 1e9, 1),
      grouped(memory_available() / 1e9, 1)));
}

}  // namespace withstand
