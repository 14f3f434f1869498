#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/oracle.hpp"
#include "models/formulation.hpp"
#include "models/method.hpp"
#include "problem/features.hpp"
#include "stress/response.hpp"
#include "withstand/problem.hpp"
#include "withstand/result.hpp"

namespace withstand {

struct Pricing {
  /// The penalty is infinite if a customer who must be served is not.
  Costs costs;
  std::vector<Assignment> assignments;
  /// How many of them may not be the customer's best. The costs are exactly theirs even so.
  std::size_t unproven = 0;
  /// Why the penalty is infinite, if there is more to say than who is not served.
  std::string reason;
  /// The most that outcomes which were left out of the costs can add.
  double left_out = 0;
  /// Set if the costs are an estimate.
  std::optional<double> standard_error;
  std::vector<CapacityUse> capacity_use;
  /// As Design::sources.
  std::vector<std::optional<std::size_t>> sources;
  /// By customer: the expected cost of a unit's trips, handling included. Empty where that follows
  /// from the assignments.
  std::vector<double> unit_transport = {};
  /// As in Result. The inbound costs are by product.
  std::vector<SourceUse> source_use = {};
  std::vector<double> inbound_costs = {};
  std::optional<PromiseService> promise = {};
  std::vector<std::string> not_kept = {};
  /// Under another goal than the cost: its value, where the routing decides that.
  std::optional<Enclosure> goal_value = {};

  Enclosure enclosure() const {
    const double cost = costs.total();
    return {unproven > 0 || standard_error ? 0 : cost, cost,
            standard_error ? infinity : cost + left_out};
  }
};

struct Wording {
  /// For the report, after "Click a site to fail it."
  std::string_view when_site_fails;
  /// Follows the names of the customers that a given design does not serve. May be empty.
  std::string_view unserved_hint;
};

/// All that the rest of the program knows of a model. See docs/extending.md.
struct ModelDefinition {
  /// As --model spells it.
  std::string_view name;
  /// They also decide which columns and tables are read, and which parts of a design are written.
  Features features;

  /// Throws InputError if the problem lacks something that this model needs.
  void (*validate)(const Problem&);
  /// Why no design is feasible, where that shows without a search.
  std::optional<std::string> (*infeasibility)(const Problem&);
  /// The cost of a design, written plainly and sharing no state with the search. As part of a run,
  /// whose monitor is given, a price that is itself a search may stop in doubt.
  Pricing (*price)(const Problem&, const Design&, Monitor* run);
  /// The problem and the monitor, if there is one, must outlive the oracle.
  std::unique_ptr<engine::Oracle> (*make_oracle)(const Problem&, Monitor* run);
  /// The result is feasible and priced for the problem. Both must outlive the response.
  std::unique_ptr<Response> (*respond)(const Problem&, const Result&);

  /// Its own. The registry puts the engine's methods before them, and "mip" if it has formulations.
  std::vector<Method> methods;
  /// The first is the default.
  std::vector<Formulation> formulations;
  Wording wording;

  /// The names of those that its oracle makes.
  std::vector<std::string_view> devices;

  /// For a stopgap: adds to its sites whatever else a design has, by the quickest means. Empty if
  /// that fails. Null where sites are all.
  std::optional<Design> (*equip)(const Problem&, Design) = nullptr;
};

}  // namespace withstand
