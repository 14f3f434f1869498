#pragma once

#include <memory>
#include <optional>

#include "engine/tree/branch_and_cut.hpp"
#include "models/solver.hpp"

namespace withstand {

/// Solves a problem on its model's oracle. A goal derives from it to pose another.
class TreeSolver : public Solver {
 public:
  /// All three must outlive it.
  TreeSolver(const Problem& problem, Aim aim, const SolveOptions& options, Monitor& monitor)
      : problem_(problem), aim_(aim), options_(options), monitor_(monitor) {}

  Outcome best_under(const Rulebook& rules) final;
  void go_back_to(const Outcome& earlier) final;

 protected:
  /// Without the rules. It is kept from one call to the next.
  virtual std::shared_ptr<engine::Oracle> make_model(const Problem& problem, Monitor& monitor);
  virtual std::shared_ptr<engine::Oracle> oracle_under(const Rulebook& rules);
  /// The best design, or one that is as good and is preferred.
  virtual engine::Selection tidied(const engine::Oracle& /*oracle*/,
                                   const engine::Incumbent& best) const {
    return best.selection();
  }

  const Problem& problem() const { return problem_; }

 private:
  bool prices_budget() const;
  engine::WarmStart* warm_start();
  /// Leaves its design in the incumbent.
  Outcome run(const Rulebook& rules, engine::Oracle& oracle, engine::Incumbent& incumbent);
  bool find_start(const Rulebook& rules, const engine::Oracle& oracle,
                  engine::Incumbent& incumbent);
  Outcome prove(engine::Oracle& oracle, engine::Incumbent& incumbent);
  Outcome search(engine::Oracle& oracle, engine::Incumbent& incumbent);
  void iterate_local_search(engine::Oracle& oracle, engine::Incumbent& incumbent);

  const Problem& problem_;
  Aim aim_;
  const SolveOptions& options_;
  Monitor& monitor_;
  std::shared_ptr<engine::Oracle> model_;
  engine::WarmStart warm_start_;
  /// The search for each alternative starts from it.
  std::optional<engine::Selection> first_;
  /// For the next search alone.
  std::optional<Design> start_;
};

/// Offers the design of an earlier search, if there is one, and forgets it.
void offer_start(std::optional<Design>& start, const engine::Structure& structure,
                 engine::Incumbent& incumbent);

/// Gives the options' known design to the ledger, unless presolve has put another in its place, or
/// it is among the earlier alternatives. Throws Error if the first search's rules forbid it.
void load_known_design(const SolveOptions& options, const engine::Structure& structure,
                       bool is_first, engine::Ledger& ledger);

}  // namespace withstand
