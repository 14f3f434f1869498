#include "serve/run.hpp"

#include <algorithm>
#include <new>

#include "problem/rules.hpp"
#include "report/page.hpp"
#include "serve/answer/left_out.hpp"
#include "serve/answer/today.hpp"
#include "serve/recipe.hpp"
#include "withstand/error.hpp"

namespace withstand::serve {
namespace {

bool has_input(const Question& question) {
  return std::ranges::any_of(question.options, [](const ReportSetting& word) {
    return word.name == "places" || word.name == "costs";
  });
}

Json what_is_asked(Question question) {
  question.set_aside.clear();
  question.given_for.clear();
  return question_json(question);
}

}  // namespace

Run::Run(Question question, const Files& files, PastSearches& past, std::function<void()> on_news)
    : question_(std::move(question)),
      files_(files_of(question_, files)),
      past_(past),
      on_news_(std::move(on_news)) {
  if (!has_input(question_)) state_.phase = Phase::empty;
}

bool Run::takes_on(const Question& question, const Files& files) {
  const std::scoped_lock lock(mutex_);
  const bool searching = state_.phase == Phase::reading || state_.phase == Phase::solving;
  if (searching && !question_.shows_today) question_.today = question.today;
  return what_is_asked(question) == what_is_asked(question_) && files_of(question, files) == files_;
}

void Run::stop() {
  const std::scoped_lock lock(mutex_);
  (state_.phase == Phase::testing ? test_ends_ : search_ends_) = true;
}

void Run::abandon() { abandoned_ = search_ends_ = test_ends_ = true; }

RunState Run::state() const {
  const std::scoped_lock lock(mutex_);
  RunState now = state_;
  // A search may have nothing to tell for minutes.
  now.progress.seconds = std::chrono::duration<double>(Clock::now() - made_).count();
  return now;
}

void Run::update(const std::function<void(RunState&)>& change) {
  if (abandoned_) return;
  if (const std::scoped_lock lock(mutex_); true) change(state_);
  on_news_();
}

void Run::execute() {
  const auto end = [&](Phase phase, const char* error) {
    update([&](RunState& state) {
      state.phase = phase;
      state.error = error;
    });
  };
  try {
    if (has_input(question_)) read_and_solve();
  } catch (const InputError& error) {
    end(Phase::refused, error.what());
  } catch (const std::bad_alloc&) {
    end(Phase::failed, "this case does not fit in memory. Merge customers, or give fewer sites.");
  } catch (const std::exception& error) {
    end(Phase::failed, error.what());
  }
}

Result Run::best_design(const Problem& problem, const SolveOptions& search) {
  if (auto known = past_.result_for(question_.options, files_)) return std::move(*known);
  Result result = solve(problem, search);
  return abandoned_ ? result : past_.keep(question_.options, files_, std::move(result));
}

Evaluation Run::find(const Problem& problem, const CommandOptions& asked, const NoteHandler& note) {
  SolveOptions search = leaving_time(asked.search, asked.analysis, true);
  search.interrupt = &search_ends_;
  search.on_progress = [&](const Progress& now) {
    update([&](RunState& state) { state.progress = now; });
  };
  Result result = asked.input.design_given ? price_given(problem, asked.design, search, note)
                                           : best_design(problem, search);
  if (abandoned_) return {};
  update([&](RunState& state) {
    state.phase = Phase::testing;
    state.progress = {result.seconds, result.objective, result.design.open.size(),
                      result.lower_bound, result.design.open};
  });
  if (const auto warning = capacity_warning(problem, result)) note(*warning);
  return evaluate(problem, std::move(result), {.compare = asked.analysis.compare}, asked.search);
}

void Run::read_and_solve() {
  Call call = call_of(question_);
  std::string refusal;
  CommandOptions asked = parsed(call, files_, &refusal);
  asked.search.started = Clock::now();
  asked.search.interrupt = &test_ends_;
  const auto input = std::make_shared<const ShownInput>(read_for_page(asked, abandoned_, refusal));
  update([&](RunState& state) {
    state.input = input;
    state.phase = input->problem ? Phase::solving : Phase::refused;
    state.error = input->account.error.value_or("");
  });
  if (!input->problem) return;

  const Problem& problem = *input->problem;
  Json notes = Json::array();
  const NoteHandler note = [&](const std::string& text) { notes.push_back(text); };
  if (asked.input.design_given) {
    SolveOptions search = asked.search;
    search.interrupt = &search_ends_;
    asked.design = todays_design(problem, question_.today, search, note);
    for (const std::string& id : asked.design.hardened) call.options.push_back({"hardened", id});
  }
  auto answer = std::make_shared<Answer>(Answer{asked, call, find(problem, asked, note)});
  if (abandoned_) return;
  Json data = report::design_data(problem, answer->evaluation, call.options, asked.search, note);
  if (data.contains("places")) data["places"][0] = nullptr;
  data.erase("backdrop");
  if (answer->evaluation.result.status != Status::infeasible) {
    answer->figures = figures_of(problem, answer->evaluation);
  } else {
    data["left_out"] = customers_left_out(problem, asked.input.design_given
                                                       ? todays_sites(problem, question_.today)
                                                       : allowed_sites(problem));
  }
  const bool beside_today = !question_.today.empty() && !asked.input.design_given;
  Json json{{"figures", answer->figures ? figures_json(*answer->figures) : Json()},
            {"today", beside_today ? today_json(problem, question_.today, asked.search) : Json()},
            {"notes", std::move(notes)},
            {"command_line", command_line_of(call)},
            {"python", python_of(call)}};
  json["report"] = std::move(data);
  answer->json = std::make_shared<const std::string>(io::dump(json));
  answer->asked.search.interrupt = nullptr;
  update([&](RunState& state) {
    state.phase = Phase::done;
    state.answer = answer;
  });
}

}  // namespace withstand::serve
