#include "models/at_facility/oracle.hpp"

#include <optional>

#include "models/at_facility/atlas.hpp"
#include "models/at_facility/design_cost.hpp"
#include "models/at_facility/search.hpp"
#include "models/at_facility/separator.hpp"
#include "models/backup/oracle.hpp"
#include "models/common/site_structure.hpp"
#include "problem/checks.hpp"

namespace withstand::at_facility {
namespace {

class PathOracle final : public engine::Oracle {
 public:
  PathOracle(const Problem& problem, Monitor* monitor)
      : problem_(problem), monitor_(monitor), structure_(structure_of_sites(problem)) {
    for (const Customer& customer : problem.customers) {
      if (customer.demand == 0) continue;
      ++structure_.customers;
      structure_.ceiling += customer.demand * customer.penalty;
    }
  }

  const engine::Structure& structure() const override { return structure_; }

  double cost(const engine::Selection& selection) const override {
    const CostRange range = cost_range(problem_, selection, steps_, monitor_);
    if (!range.exact && monitor_ != nullptr) {
      monitor_->report_doubt(range.least);
      steps_ = steps_without_proof;
    }
    return range.achieved;
  }

  Design design(const engine::Selection& selection) const override {
    return {.open = {selection.begin(), selection.end()}};
  }

  std::unique_ptr<engine::Separator> make_separator() override {
    return at_facility::make_separator(atlas());
  }

  std::unique_ptr<engine::SearchState> make_search() const override {
    return at_facility::make_search(problem_, monitor_);
  }

  void retire(std::span<const engine::Decision> decisions) override { atlas().retire(decisions); }

 private:
  /// Local search alone does without it.
  Atlas& atlas() { return atlas_ ? *atlas_ : atlas_.emplace(problem_); }

  const Problem& problem_;
  Monitor* monitor_;
  /// Once one design could not be priced exactly, the others are not worth the wait.
  mutable std::size_t steps_ = steps_for_proof;
  engine::Structure structure_;
  std::optional<Atlas> atlas_;
};

std::unique_ptr<engine::Oracle> oracle_of(const Problem& problem, Monitor* monitor) {
  // Where no site fails nobody travels on, and the two models are one.
  if (!sites_can_fail(problem)) return backup::make_oracle(problem);
  return std::make_unique<PathOracle>(problem, monitor);
}

}  // namespace

std::unique_ptr<engine::Oracle> make_oracle(const Problem& problem) {
  return oracle_of(problem, nullptr);
}

std::unique_ptr<engine::Oracle> make_oracle_in_time(const Problem& problem, Monitor& monitor) {
  return oracle_of(problem, &monitor);
}

}  // namespace withstand::at_facility
