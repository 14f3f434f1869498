#include <algorithm>

#include <fmt/core.h>

#include "models/capacitated/definition.hpp"
#include "models/capacitated/instance.hpp"
#include "problem/hazards.hpp"
#include "withstand/error.hpp"

// The strong formulation (Cornuéjols, Sridharan and Thizy 1991), with y_ij the share of customer i
// that site j serves:
//   Σ_j y_ij + unserved_i = 1,  Σ_i d_i y_ij ≤ U_j x_j,  y_ij ≤ x_j,  Σ_j U_j x_j ≥ Σ d.
// Where sites can fail it has a copy of y for each outcome, so it is only for a few sites.

namespace withstand::capacitated {
namespace {

constexpr std::size_t most_failing_sites = 16;  ///< Each doubles the outcomes.

struct Pair {
  std::size_t customer = 0;
  std::size_t site = 0;
  int variable = 0;
};

class StrongProgram {
 public:
  StrongProgram(const Problem& problem, lp::Program& program)
      : problem_(problem), program_(program) {
    for (const Customer& customer : problem.customers) {
      demand_ += customer.demand;
      required_ += customer.penalty == infinity ? customer.demand : 0;
    }
  }

  /// `tag` tells the outcome's names from the others'. Returns its pairs.
  std::vector<Pair> add_outcome(std::span<const std::size_t> working, double probability,
                                const std::string& tag, Monitor& monitor) {
    const auto name = [&](std::string_view kind, std::vector<std::string_view> parts) {
      if (!tag.empty()) parts.emplace_back(tag);
      return mip_name(kind, parts);
    };
    std::vector<Pair> pairs;
    std::vector<std::vector<lp::Term>> loads(problem_.sites.size());
    for (std::size_t i = 0; i < problem_.customers.size(); ++i) {
      monitor.throw_if_stopped();
      const Customer& customer = problem_.customers[i];
      if (customer.demand == 0) continue;
      std::vector<lp::Term> shares;
      for (const std::size_t j : working) {
        const double cost = problem_.costs(i, j);
        if (!(cost < customer.penalty) || capacity_of(j) == 0) continue;
        const std::vector<std::string_view> ends{customer.id, problem_.sites[j].id};
        const int serve = program_.add({name("serve", ends), probability * customer.demand * cost,
                                        0, 1, problem_.single_source});
        program_.add_row(name("if_open", ends), -infinity, 0,
                         {{serve, 1}, {static_cast<int>(j), -1}});
        shares.push_back({serve, 1});
        loads[j].push_back({serve, customer.demand * scale_of(capacity_of(j))});
        pairs.push_back({i, j, serve});
      }
      if (customer.penalty < infinity) {
        shares.push_back({program_.add({name("unserved", {customer.id}),
                                        probability * customer.demand * customer.penalty, 0, 1}),
                          1});
      }
      program_.add_row(name("demand", {customer.id}), 1, 1, shares);
    }
    for (const std::size_t j : working) {
      if (loads[j].empty() || capacity_of(j) == demand_) continue;
      loads[j].push_back({static_cast<int>(j), -capacity_of(j) * scale_of(capacity_of(j))});
      program_.add_row(name("capacity", {problem_.sites[j].id}), -infinity, 0, loads[j]);
    }
    return pairs;
  }

  void add_total_capacity(std::span<const std::size_t> sites) {
    if (required_ == 0) return;
    std::vector<lp::Term> terms;
    for (const std::size_t j : sites)
      terms.push_back(
          {static_cast<int>(j), std::min(capacity_of(j), required_) * scale_of(required_)});
    program_.add_row("total_capacity", required_ * scale_of(required_), infinity, terms);
  }

 private:
  double capacity_of(std::size_t site) const {
    return std::min(problem_.sites[site].capacity.value_or(infinity), demand_);
  }

  const Problem& problem_;
  lp::Program& program_;
  double demand_ = 0;
  double required_ = 0;
};

}  // namespace

Mip build_strong(const Problem& problem, Monitor& monitor) {
  const std::vector<State> states = states_of(problem);
  const std::vector<double> risks = marginal_failures(problem);
  const std::vector<std::size_t> sites = allowed_sites(problem);
  std::vector<std::size_t> safe;
  std::vector<std::size_t> failing;
  for (const std::size_t j : sites) (risks[j] > 0 ? failing : safe).push_back(j);
  if (failing.size() > most_failing_sites) {
    throw InputError(fmt::format(
        "the strong formulation holds every outcome of the failures, so at most {} sites may fail, "
        "not {}. Use solve with the default method, which builds no such program.",
        most_failing_sites, failing.size()));
  }
  const std::size_t outcomes = std::size_t{1} << failing.size();
  const double size = static_cast<double>(outcomes) * problem.customers.size() *
                      (safe.size() + failing.size() / 2.0 + 1);
  require_fits("strong", size, 4 * size);

  Mip mip = mip_of_sites(problem);
  StrongProgram strong(problem, mip.program);
  strong.add_total_capacity(sites);
  std::vector<Pair> pairs;
  for (std::size_t outcome = 0; outcome < outcomes; ++outcome) {
    const auto is_down = [&](std::size_t k) { return (outcome >> k & 1U) != 0; };
    double probability = 0;
    for (const State& state : states) {
      double chance = state.probability;
      for (std::size_t k = 0; k < failing.size(); ++k)
        chance *= is_down(k) ? state.failure[failing[k]] : 1 - state.failure[failing[k]];
      probability += chance;
    }
    if (probability == 0) continue;
    std::vector<std::size_t> working = safe;
    for (std::size_t k = 0; k < failing.size(); ++k) {
      if (!is_down(k)) working.push_back(failing[k]);
    }
    pairs = strong.add_outcome(working, probability, outcomes == 1 ? "" : std::to_string(outcome),
                               monitor);
  }
  if (!problem.single_source) return mip;
  mip.design_of = [sites_of = mip.design_of, pairs,
                   customers = problem.customers.size()](std::span<const double> values) {
    Design design = sites_of(values);
    design.sources.resize(customers);
    for (const Pair& pair : pairs) {
      if (values[pair.variable] > 0.5) design.sources[pair.customer] = pair.site;
    }
    return design;
  };
  return mip;
}

}  // namespace withstand::capacitated
