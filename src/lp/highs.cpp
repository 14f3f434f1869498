#include "lp/highs.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <optional>
#include <type_traits>
#include <utility>

#include <interfaces/highs_c_api.h>

#include "lp/conditioning.hpp"
#include "support/tolerances.hpp"
#include "withstand/error.hpp"

namespace withstand::lp {
namespace {

static_assert(std::is_same_v<HighsInt, int>, "HiGHS must be built with 32-bit indices");

void set_common_options(void* highs) {
  Highs_setBoolOptionValue(highs, "output_flag", 0);
  Highs_setIntOptionValue(highs, "threads", 1);
  Highs_setDoubleOptionValue(highs, "small_matrix_value", tolerance::smallest_coefficient);
}

void check(HighsInt status) {
  if (status == kHighsStatusError) {
    throw Error("HiGHS refused the program; the costs may span too many orders of magnitude");
  }
}

/// What a MIP has found since the caller's thread last looked.
struct News {
  std::mutex mutex;
  std::vector<std::vector<double>> solutions;
  /// In the units of the conditioned program.
  double objective = infinity;
  double bound = -infinity;
  bool infeasible = false;
};

struct Listener {
  const std::atomic<bool>& cancelled;
  News* news = nullptr;
  std::size_t variables = 0;
};

void listen(int event, const char* /*message*/, const HighsCallbackDataOut* out,
            HighsCallbackDataIn* in, void* data) {
  const auto& [cancelled, news, variables] = *static_cast<Listener*>(data);
  if (event == kHighsCallbackMipImprovingSolution) {
    const std::scoped_lock lock(news->mutex);
    news->solutions.emplace_back(out->mip_solution, out->mip_solution + variables);
    news->objective = out->objective_function_value;
    return;
  }
  if (event == kHighsCallbackMipInterrupt) {
    const std::scoped_lock lock(news->mutex);
    news->bound = out->mip_dual_bound;
  }
  in->user_interrupt = cancelled ? 1 : 0;
}

/// Returns the model status.
HighsInt run(void* highs, Listener listener) {
  Highs_setCallback(highs, listen, &listener);
  Highs_startCallback(highs, kHighsCallbackSimplexInterrupt);
  Highs_startCallback(highs, kHighsCallbackIpmInterrupt);
  if (listener.news != nullptr) {
    Highs_startCallback(highs, kHighsCallbackMipInterrupt);
    Highs_startCallback(highs, kHighsCallbackMipImprovingSolution);
  }
  Highs_run(highs);
  return Highs_getModelStatus(highs);
}

bool means_infeasible(HighsInt status) {
  return status == kHighsModelStatusInfeasible || status == kHighsModelStatusUnboundedOrInfeasible;
}

/// All that the solver's thread needs for a MIP.
struct MipJob {
  Conditioned program;
  double gap = 0;
  double seconds = infinity;
  double cutoff = infinity;
  News news;

  bool load(void* highs) {
    const Vectors& rows = program.rows;
    set_common_options(highs);
    Highs_setDoubleOptionValue(highs, "mip_rel_gap", gap);
    Highs_setDoubleOptionValue(highs, "mip_abs_gap", 0);
    Highs_setDoubleOptionValue(highs, "mip_feasibility_tolerance", tolerance::mip_feasibility);
    Highs_setDoubleOptionValue(highs, "time_limit", seconds);
    Highs_setDoubleOptionValue(highs, "objective_bound", cutoff);
    // A cutoff often makes it say "infeasible", which is believed only without presolve.
    if (cutoff < infinity) program.presolve = false;
    if (!program.presolve) Highs_setStringOptionValue(highs, "presolve", "off");
    return Highs_passMip(highs, static_cast<int>(program.costs.size()), rows.size(),
                         rows.starts.back(), kHighsMatrixFormatRowwise, kHighsObjSenseMinimize,
                         program.constant, program.costs.data(), program.lower.data(),
                         program.upper.data(), rows.lower.data(), rows.upper.data(),
                         rows.starts.data(), rows.indices.data(), rows.values.data(),
                         program.kinds.data()) != kHighsStatusError;
  }

  void solve(void* highs, const std::atomic<bool>& cancelled) {
    if (!load(highs) || cancelled) return;
    const Listener listener{cancelled, &news, program.costs.size()};
    HighsInt status = run(highs, listener);
    if (means_infeasible(status) && program.presolve) {  // it can say so of a feasible program
      Highs_clearSolver(highs);
      Highs_setStringOptionValue(highs, "presolve", "off");
      status = run(highs, listener);
    }
    read_answer(highs, status);
  }

  void read_answer(void* highs, HighsInt status) {
    const std::scoped_lock lock(news.mutex);
    news.infeasible = means_infeasible(status);
    news.bound = news.infeasible ? infinity : -infinity;
    HighsInt found = 0;
    Highs_getIntInfoValue(highs, "primal_solution_status", &found);
    if (found == kHighsSolutionStatusFeasible) {
      std::vector<double>& values = news.solutions.emplace_back(program.costs.size());
      Highs_getSolution(highs, values.data(), nullptr, nullptr, nullptr);
      news.objective = Highs_getObjectiveValue(highs);
    }
    const bool finished = status == kHighsModelStatusOptimal;
    if (std::ranges::count(program.kinds, kHighsVarTypeInteger) == 0) {
      if (finished) news.bound = news.objective;
    } else if (finished || status == kHighsModelStatusTimeLimit ||
               status == kHighsModelStatusInterrupt) {
      Highs_getDoubleInfoValue(highs, "mip_dual_bound", &news.bound);
    }
  }
};

MipSolution solve_at_size(const Program& program, double size, const MipOptions& options,
                          Monitor& monitor) {
  MipSolution solution;
  if (monitor.should_stop()) return solution;
  std::optional<Conditioned> conditioned = condition(program, size, options.wary);
  if (!conditioned) return solution;
  const auto job = std::make_shared<MipJob>();
  job->program = std::move(*conditioned);
  job->gap = options.gap;
  job->cutoff = options.cutoff * job->program.scale + 2 * job->program.noise;
  job->seconds = monitor.seconds_left();

  const auto take_news = [&] {
    std::unique_lock lock(job->news.mutex);
    std::vector<std::vector<double>> solutions = std::exchange(job->news.solutions, {});
    solution.infeasible = job->news.infeasible;
    solution.objective = job->news.objective / job->program.scale;
    solution.bound = (job->news.bound - job->program.noise) / job->program.scale;
    lock.unlock();
    for (std::vector<double>& values : solutions) {
      if (&values != &solutions.back() && monitor.should_stop()) continue;
      if (options.on_solution) options.on_solution(values);
      solution.values = std::move(values);
    }
    if (options.on_bound && std::isfinite(solution.bound)) options.on_bound(solution.bound);
  };
  SolverThread().run(
      [job](void* highs, const std::atomic<bool>& cancelled) { job->solve(highs, cancelled); },
      monitor, take_news);
  take_news();
  return solution;
}

double largest_cost(const Program& program) {
  double largest = 0;
  for (const Variable& variable : program.variables) {
    largest = std::max(largest, std::abs(variable.cost));
  }
  return largest > 0 ? largest : 1;
}

struct SimplexAnswer {
  bool optimal = false;
  HighsInt pivots = 0;
  std::vector<double> values, duals, activities;
};

SimplexAnswer run_simplex(void* highs, double cutoff, std::size_t most_pivots,
                          const std::atomic<bool>& cancelled) {
  Highs_setIntOptionValue(highs, "simplex_iteration_limit",
                          static_cast<int>(std::min<std::size_t>(most_pivots, INT32_MAX)));
  Highs_setDoubleOptionValue(highs, "objective_bound", cutoff);
  HighsInt status = run(highs, {cancelled});
  if (!cancelled && status != kHighsModelStatusOptimal &&
      status != kHighsModelStatusObjectiveBound && status != kHighsModelStatusInterrupt &&
      status != kHighsModelStatusIterationLimit) {
    Highs_clearSolver(highs);  // a hot start can go astray
    status = run(highs, {cancelled});
  }
  SimplexAnswer answer{.optimal = status == kHighsModelStatusOptimal};
  Highs_getIntInfoValue(highs, "simplex_iteration_count", &answer.pivots);
  answer.values.resize(Highs_getNumCol(highs));
  answer.duals.resize(Highs_getNumRow(highs));
  answer.activities.resize(answer.duals.size());
  Highs_getSolution(highs, answer.values.data(), nullptr, answer.activities.data(),
                    answer.duals.data());
  return answer;
}

}  // namespace

Simplex::Simplex(double tolerance) : thread_(std::make_unique<SolverThread>()) {
  changes_.emplace_back([tolerance](void* highs) {
    set_common_options(highs);
    Highs_setStringOptionValue(highs, "presolve", "off");
    Highs_setIntOptionValue(highs, "simplex_dual_edge_weight_strategy", 1);  // Devex
    Highs_setIntOptionValue(highs, "simplex_scale_strategy", 0);
    Highs_setDoubleOptionValue(highs, "primal_feasibility_tolerance", tolerance);
    Highs_setDoubleOptionValue(highs, "dual_feasibility_tolerance", tolerance);
  });
}

void Simplex::add_columns(std::span<const double> costs, const Vectors& columns) {
  column_count_ += columns.size();
  changes_.emplace_back([own = std::vector(costs.begin(), costs.end()), columns](void* highs) {
    check(Highs_addCols(highs, columns.size(), own.data(), columns.lower.data(),
                        columns.upper.data(), columns.starts.back(), columns.starts.data(),
                        columns.indices.data(), columns.values.data()));
  });
}

void Simplex::add_rows(const Vectors& rows) {
  row_count_ += rows.size();
  changes_.emplace_back([rows](void* highs) {
    check(Highs_addRows(highs, rows.size(), rows.lower.data(), rows.upper.data(),
                        rows.starts.back(), rows.starts.data(), rows.indices.data(),
                        rows.values.data()));
  });
}

void Simplex::delete_rows(std::span<const int> rows) {
  row_count_ -= rows.size();
  changes_.emplace_back([own = std::vector(rows.begin(), rows.end())](void* highs) {
    check(Highs_deleteRowsBySet(highs, static_cast<int>(own.size()), own.data()));
  });
}

void Simplex::set_column_bounds(int column, double lower, double upper) {
  changes_.emplace_back(
      [=](void* highs) { check(Highs_changeColBounds(highs, column, lower, upper)); });
}

void Simplex::set_row_bounds(int row, double lower, double upper) {
  changes_.emplace_back(
      [=](void* highs) { check(Highs_changeRowBounds(highs, row, lower, upper)); });
}

bool Simplex::solve(Monitor& monitor, double cutoff, std::size_t most_pivots) {
  const auto answer = std::make_shared<SimplexAnswer>();
  const bool answered = thread_->run(
      [answer, cutoff, most_pivots, changes = std::exchange(changes_, {})](
          void* highs, const std::atomic<bool>& cancelled) {
        for (const auto& change : changes) change(highs);
        *answer = run_simplex(highs, cutoff, most_pivots, cancelled);
      },
      monitor);
  pivots_ = answered ? std::max<HighsInt>(answer->pivots, 0) : 0;
  if (!answered) {
    values_.assign(column_count_, 0);
    duals_.assign(row_count_, 0);
    activities_.assign(row_count_, 0);
    return false;
  }
  values_ = std::move(answer->values);
  duals_ = std::move(answer->duals);
  activities_ = std::move(answer->activities);
  return answer->optimal;
}

bool Simplex::solve_afresh(Monitor& monitor) {
  changes_.emplace_back([](void* highs) { Highs_setStringOptionValue(highs, "solver", "ipm"); });
  const bool solved = solve(monitor);
  changes_.emplace_back(
      [](void* highs) { Highs_setStringOptionValue(highs, "solver", "simplex"); });
  return solved;
}

MipSolution solve(const Program& program, const MipOptions& options, Monitor& monitor) {
  const bool known = options.known_cost > 0 && options.known_cost < infinity;
  double size = known ? options.known_cost : largest_cost(program);
  MipSolution solution = solve_at_size(program, size, options, monitor);
  // The costs that decide the optimum may have sunk towards HiGHS's tolerances.
  while (solution.objective > 0 && solution.objective < tolerance::mip_least_optimum * size) {
    size = solution.objective;
    MipSolution again = solve_at_size(program, size, options, monitor);
    if (again.values.empty()) break;
    solution = std::move(again);
  }
  return solution;
}

}  // namespace withstand::lp
