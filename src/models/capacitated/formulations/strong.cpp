#include <algorithm>
#include <iterator>
#include <map>

#include <fmt/core.h>

#include "models/capacitated/definition.hpp"
#include "models/capacitated/instance.hpp"
#include "problem/checks.hpp"
#include "problem/hazards.hpp"
#include "problem/parts.hpp"
#include "problem/supply_chain.hpp"
#include "withstand/error.hpp"

// The strong formulation (Cornuéjols, Sridharan and Thizy 1991), with y_ij the share of customer i
// that site j serves:
//   Σ_j y_ij + unserved_i = 1,  Σ_i d_i y_ij ≤ U_j x_j,  y_ij ≤ x_j,  Σ_j U_j x_j ≥ Σ d.
// Where sites can fail it has a copy of y for each outcome, so it is only for a few sites.
// Sources, floors and a promise add the rows of chain/chain.hpp.

namespace withstand::capacitated {
namespace {

constexpr std::size_t most_failing_sites = 16;  ///< Each doubles the outcomes.

struct Pair {
  std::size_t customer = 0;
  std::size_t site = 0;
  int variable = 0;
};

struct ProgramOutcome {
  /// By part number.
  std::vector<char> is_down;
  double probability = 0;
  bool has_floors = false;
  /// Tells its names from the others'.
  std::string tag;
};

class StrongProgram {
 public:
  StrongProgram(const Problem& problem, lp::Program& program)
      : problem_(problem),
        program_(program),
        sites_(allowed_sites(problem)),
        near_(within_promise(problem)),
        promised_(promised_demands(problem)),
        promise_rows_(promised_.size()) {
    for (const Customer& customer : problem.customers) {
      demand_ += customer.demand;
      required_ += customer.penalty == infinity ? customer.demand : 0;
    }
  }

  /// Returns its pairs.
  std::vector<Pair> add_outcome(const ProgramOutcome& outcome, Monitor& monitor) {
    outcome_ = &outcome;
    std::vector<Pair> pairs;
    for (std::size_t i = 0; i < problem_.customers.size(); ++i) {
      monitor.throw_if_stopped();
      if (problem_.customers[i].demand > 0) add_customer(i, pairs);
    }
    std::vector<std::vector<Pair>> by_site(problem_.sites.size());
    for (const Pair& pair : pairs) by_site[pair.site].push_back(pair);
    sent_.clear();
    for (const std::size_t j : sites_) {
      if (outcome.is_down[j] != 0) continue;
      add_capacity(j, by_site[j]);
      if (outcome.has_floors && problem_.sites[j].min_throughput > 0) add_floor(j, by_site[j]);
      for (std::size_t k = 0; !problem_.sources.empty() && k < product_count(problem_); ++k)
        add_balance(j, k, by_site[j]);
    }
    add_supplies();
    return pairs;
  }

  void add_promise() {
    for (std::size_t g = 0; problem_.promise && g < promised_.size(); ++g) {
      if (promised_[g] == 0) continue;
      const std::vector<std::string>& groups = problem_.promise->groups;
      program_.add_row(groups.empty() ? "promise" : mip_name("promise", {groups[g]}),
                       problem_.promise->share * promised_[g] * scale_of(promised_[g]), infinity,
                       promise_rows_[g]);
    }
  }

  void add_total_capacity() {
    if (required_ == 0) return;
    std::vector<lp::Term> terms;
    terms.reserve(sites_.size());
    for (const std::size_t j : sites_)
      terms.push_back(
          {static_cast<int>(j), std::min(capacity_of(j), required_) * scale_of(required_)});
    program_.add_row("total_capacity", required_ * scale_of(required_), infinity, terms);
  }

 private:
  std::string name(std::string_view kind, std::vector<std::string_view> parts) const {
    if (!outcome_->tag.empty()) parts.emplace_back(outcome_->tag);
    return mip_name(kind, parts);
  }

  std::vector<std::string_view> with_product(std::vector<std::string_view> ids,
                                             std::size_t product) const {
    if (problem_.products.size() > 1) ids.emplace_back(problem_.products[product]);
    return ids;
  }

  void add_customer(std::size_t i, std::vector<Pair>& pairs) {
    const Customer& customer = problem_.customers[i];
    const double weight = outcome_->probability * customer.demand;
    const std::size_t group = promised_.size() > 1 ? customer.group : 0;
    std::vector<lp::Term> shares;
    for (const std::size_t j : sites_) {
      const double cost = problem_.costs(i, j);
      if (outcome_->is_down[j] != 0 || !(cost < (is_chain_ ? infinity : customer.penalty)) ||
          capacity_of(j) == 0)
        continue;
      const auto ends = with_product({customer.id, problem_.sites[j].id}, customer.product);
      const int serve =
          program_.add({name("serve", ends), weight * cost, 0, 1, problem_.single_source});
      program_.add_row(name("if_open", ends), -infinity, 0,
                       {{serve, 1}, {static_cast<int>(j), -1}});
      shares.push_back({serve, 1});
      pairs.push_back({i, j, serve});
      if (problem_.promise && near_(i, j) < infinity)
        promise_rows_[group].push_back({serve, weight * scale_of(promised_[group])});
    }
    const auto own = with_product({customer.id}, customer.product);
    if (customer.penalty < infinity)
      shares.push_back({program_.add({name("unserved", own), weight * customer.penalty, 0, 1}), 1});
    program_.add_row(name("demand", own), 1, 1, shares);
  }

  /// The load, less `amount` if the site is open.
  std::vector<lp::Term> load_beyond(double amount, std::size_t site,
                                    std::span<const Pair> pairs) const {
    std::vector<lp::Term> terms;
    for (const Pair& pair : pairs)
      terms.push_back({pair.variable, problem_.customers[pair.customer].demand * scale_of(amount)});
    terms.push_back({static_cast<int>(site), -amount * scale_of(amount)});
    return terms;
  }

  void add_capacity(std::size_t site, std::span<const Pair> pairs) {
    if (pairs.empty() || capacity_of(site) == demand_) return;
    program_.add_row(name("capacity", {problem_.sites[site].id}), -infinity, 0,
                     load_beyond(capacity_of(site), site, pairs));
  }

  void add_floor(std::size_t site, std::span<const Pair> pairs) {
    const double floor = problem_.sites[site].min_throughput;
    std::vector<lp::Term> terms = load_beyond(floor, site, pairs);
    for (int part = static_cast<int>(problem_.sites.size()); part < std::ssize(outcome_->is_down);
         ++part) {
      if (outcome_->is_down[part] != 0) terms.push_back({part, floor * scale_of(floor)});
    }
    program_.add_row(name("floor", {problem_.sites[site].id}), 0, infinity, terms);
  }

  /// What a source sends is in units of demand, times the scale of all demand.
  void add_balance(std::size_t site, std::size_t product, std::span<const Pair> pairs) {
    const double scale = scale_of(demand_);
    std::vector<lp::Term> terms;
    for (const Pair& pair : pairs) {
      const Customer& customer = problem_.customers[pair.customer];
      if (customer.product == product) terms.push_back({pair.variable, -customer.demand * scale});
    }
    if (terms.empty()) return;
    for (std::size_t s = 0; s < problem_.sources.size(); ++s) {
      const SupplySource& source = problem_.sources[s];
      const double cost = problem_.inbound_costs(s, site);
      if (outcome_->is_down[number_of_source(problem_, s)] != 0 || cost == infinity) continue;
      for (std::size_t k = 0; k < source.supplies.size(); ++k) {
        if (!makes(source.supplies[k], product)) continue;
        const std::string row = std::to_string(k + 1);
        const int send = program_.add(
            {name("send", with_product({source.id, row, problem_.sites[site].id}, product)),
             outcome_->probability * (cost + source.supplies[k].unit_cost) / scale});
        terms.push_back({send, 1});
        sent_[{s, k}].push_back({send, 1});
      }
    }
    program_.add_row(name("balance", with_product({problem_.sites[site].id}, product)), 0, 0,
                     terms);
  }

  void add_supplies() {
    for (auto& [row, terms] : sent_) {
      const SupplySource& source = problem_.sources[row.first];
      const double capacity = std::min(source.supplies[row.second].capacity, demand_);
      terms.push_back(
          {static_cast<int>(number_of_source(problem_, row.first)), -capacity * scale_of(demand_)});
      program_.add_row(name("supply", {source.id, std::to_string(row.second + 1)}), -infinity, 0,
                       terms);
    }
  }

  double capacity_of(std::size_t site) const {
    return std::min(problem_.sites[site].capacity.value_or(infinity), demand_);
  }

  const Problem& problem_;
  lp::Program& program_;
  bool is_chain_ = is_chain(problem_);
  std::vector<std::size_t> sites_;
  UnitCosts near_;
  /// By group.
  std::vector<double> promised_;
  std::vector<std::vector<lp::Term>> promise_rows_;
  const ProgramOutcome* outcome_ = nullptr;
  /// By source and supply, in that outcome.
  std::map<std::pair<std::size_t, std::size_t>, std::vector<lp::Term>> sent_;
  double demand_ = 0;
  double required_ = 0;
};

}  // namespace

Mip build_strong(const Problem& problem, Monitor& monitor) {
  const std::vector<State> states = states_of(problem);
  const std::vector<double> risks = marginal_failures(problem);
  const std::vector<Index> parts = parts_that_may_open(problem);
  std::vector<std::size_t> failing;
  std::ranges::copy_if(parts, std::back_inserter(failing),
                       [&](Index part) { return risks[part] > 0; });
  if (failing.size() > most_failing_sites) {
    throw InputError(fmt::format(
        "the strong formulation holds every outcome of the failures, so at most {} sites{} may "
        "fail, not {}. Use solve with the default method, which builds no such program.",
        most_failing_sites, problem.sources.empty() ? "" : " and sources", failing.size()));
  }
  const std::size_t outcomes = std::size_t{1} << failing.size();
  const double size = static_cast<double>(outcomes) * problem.customers.size() *
                      (parts.size() - failing.size() / 2.0 + 1);
  require_fits("strong", size, 4 * size);

  Mip mip = mip_of_sites(problem);
  StrongProgram strong(problem, mip.program);
  strong.add_total_capacity();
  // Under a hazard the floors are lifted, so those outcomes need flows of their own.
  const bool hazards_differ = has_floors(problem) && !problem.hazards.empty();
  const std::size_t copies = outcomes * (hazards_differ ? 2 : 1);
  std::vector<Pair> pairs;
  for (std::size_t copy = 0; copy < copies; ++copy) {
    ProgramOutcome outcome{.is_down = std::vector<char>(risks.size()),
                           .has_floors = copy < outcomes,
                           .tag = copies == 1 ? "" : std::to_string(copy)};
    for (std::size_t k = 0; k < failing.size(); ++k)
      outcome.is_down[failing[k]] = (copy >> k & 1U) != 0 ? 1 : 0;
    for (const State& state : states) {
      if (hazards_differ && state.is_hazard == outcome.has_floors) continue;
      double chance = state.probability;
      for (const std::size_t part : failing)
        chance *= outcome.is_down[part] != 0 ? state.failure[part] : 1 - state.failure[part];
      outcome.probability += chance;
    }
    if (outcome.probability > 0) pairs = strong.add_outcome(outcome, monitor);
  }
  strong.add_promise();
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
