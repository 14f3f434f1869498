#include "serve/answer/today.hpp"

#include <fmt/core.h>

#include "io/input/named_design.hpp"
#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "serve/answer/left_out.hpp"
#include "serve/figures.hpp"
#include "solve/fixed_sites.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::serve {
namespace {

/// Without the method and the settings of the plan's own search.
SolveOptions plain_search(const SolveOptions& search) {
  return {.time_limit = search.time_limit,
          .threads = search.threads,
          .seed = search.seed,
          .interrupt = search.interrupt};
}

}  // namespace

std::vector<std::size_t> todays_sites(const Problem& problem, const std::vector<std::string>& ids) {
  return io::design_of(problem, {.open = ids}, "--open").open;
}

DesignOptions todays_design(const Problem& problem, const std::vector<std::string>& ids,
                            const SolveOptions& search, const NoteHandler& note) {
  DesignOptions design{.open = ids};
  if (!has_feature(problem.model, Feature::hardened_sites)) return design;
  const Result best = best_with_sites(problem, todays_sites(problem, ids), plain_search(search));
  if (best.status == Status::infeasible) {
    // So that the reason names only those whom no hardening would serve.
    design.hardened = ids;
    return design;
  }
  std::vector<std::string> labels;
  for (const std::size_t j : best.design.hardened) {
    design.hardened.push_back(problem.sites[j].id);
    labels.push_back(label_of(problem.sites[j]));
  }
  note(fmt::format("today's sites are priced with {} hardened, {}", listed(labels),
                   best.status == Status::optimal ? "which costs least" : "the best choice found"));
  return design;
}

io::Json today_json(Problem problem, const std::vector<std::string>& ids,
                    const SolveOptions& search) {
  problem.alternatives = problem.differ = 1;
  const SolveOptions plain = plain_search(search);
  io::Json notes = io::Json::array();
  const NoteHandler note = [&](const std::string& text) { notes.push_back(text); };
  try {
    const Result result =
        price_given(problem, todays_design(problem, ids, plain, note), plain, note);
    if (result.status == Status::infeasible) {
      return {{"error", result.reason},
              {"left_out", customers_left_out(problem, todays_sites(problem, ids)).size()}};
    }
    const Evaluation tested = evaluate(problem, result, {.outcomes = 0}, plain);
    return {{"figures", figures_json(figures_of(problem, tested))}, {"notes", std::move(notes)}};
  } catch (const Error& error) {
    return {{"error", error.what()}};
  }
}

}  // namespace withstand::serve
