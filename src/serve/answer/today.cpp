#include "serve/answer/today.hpp"

#include <fmt/core.h>

#include "io/input/named_design.hpp"
#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "problem/transforms.hpp"
#include "serve/answer/left_out.hpp"
#include "serve/figures.hpp"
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

DesignOptions todays_design(const Problem& problem, const Today& today, const NoteHandler& note) {
  const io::NamedDesign names = io::named(problem, today.design);
  DesignOptions design{.open = names.open, .hardened = names.hardened};
  if (!has_feature(problem.model, Feature::hardened_sites)) return design;
  if (today.objective == infinity) {
    // So that the reason names only those whom no hardening would serve.
    design.hardened = design.open;
    return design;
  }
  std::vector<std::string> labels;
  labels.reserve(today.design.hardened.size());
  for (const std::size_t j : today.design.hardened) labels.push_back(label_of(problem.sites[j]));
  note(fmt::format("today's sites are priced with {} hardened, the cheapest choice found",
                   listed(labels)));
  return design;
}

io::Json today_json(const Problem& marked, const std::vector<std::string>& ids,
                    const std::optional<Today>& today, const SolveOptions& search) {
  Problem problem = without_today(marked);
  problem.alternatives = problem.differ = 1;
  const SolveOptions plain = plain_search(search);
  io::Json notes = io::Json::array();
  const NoteHandler note = [&](const std::string& text) { notes.push_back(text); };
  try {
    const std::vector<std::size_t> sites = todays_sites(problem, ids);
    if (!today) return {};
    DesignOptions design = todays_design(problem, *today, note);
    design.open_sources = io::named(problem, today->design).open_sources;
    const Result result = price_given(problem, design, plain, note);
    if (result.status == Status::infeasible)
      return {{"error", result.reason}, {"left_out", customers_left_out(problem, sites).size()}};
    const Evaluation tested = evaluate(problem, result, {.outcomes = 0}, plain);
    return {{"figures", figures_json(figures_of(problem, tested))}, {"notes", std::move(notes)}};
  } catch (const Error& error) {
    return {{"error", error.what()}};
  }
}

}  // namespace withstand::serve
