#include <charconv>
#include <new>

#include <fmt/core.h>

#include "report/assets.hpp"
#include "serve/answer/variant_input.hpp"
#include "serve/assets.hpp"
#include "serve/downloads.hpp"
#include "serve/form.hpp"
#include "serve/input/first_rows.hpp"
#include "serve/input/fitting_tables.hpp"
#include "serve/input/typed_number.hpp"
#include "serve/study_file.hpp"
#include "serve/study_runner.hpp"
#include "serve/template_workbook.hpp"
#include "withstand/error.hpp"
#include "withstand/serve.hpp"

namespace withstand {
namespace serve {
namespace {

constexpr const char* json_type = "application/json";

/// The request is about a run that a later one has replaced, or that has not come so far.
class Outdated : public Error {
 public:
  Outdated() : Error("the plan has changed meanwhile, or is not finished. Try again.") {}
};

PageReply reply(std::string body, std::string type = json_type, std::string file_name = "") {
  return {.media_type = std::move(type),
          .body = std::make_shared<const std::string>(std::move(body)),
          .file_name = std::move(file_name)};
}

PageReply refusal(int status, std::string_view cause) {
  PageReply refused = reply(io::dump({{"error", cause}}));
  refused.status = status;
  return refused;
}

const std::string& text_in(const PageRequest& request, const std::string& key) {
  const auto found = request.query.find(key);
  if (found != request.query.end()) return found->second;
  throw InputError(fmt::format("the request lacks '{}'", key));
}

std::size_t count_in(const PageRequest& request, const std::string& key) {
  if (!request.query.contains(key)) return 0;
  const std::string_view text = text_in(request, key);
  std::size_t count = 0;
  const auto [stop, error] = std::from_chars(text.begin(), text.end(), count);
  if (error == std::errc() && stop == text.end()) return count;
  throw InputError(fmt::format("the request's '{}' is no whole number", key));
}

const ShownInput& input_asked(const PageRequest& request, const StudyRunner::Snapshot& now) {
  if (count_in(request, "run") != now.run_number || !now.run.input) throw Outdated();
  return *now.run.input;
}

const Answer& answer_asked(const PageRequest& request, const StudyRunner::Snapshot& now) {
  if (count_in(request, "run") != now.run_number || !now.run.answer) throw Outdated();
  return *now.run.answer;
}

std::optional<PageReply> fixed_reply(const std::string& path) {
  if (path == "form") return reply(io::dump(form_json()));
  if (path == "template.xlsx") {
    return reply(template_workbook(), "application/octet-stream", "withstand-template.xlsx");
  }
  if (path.empty() || path == "index.html") {
    constexpr std::string_view mark = "@BASEMAP@";
    std::string page(asset("index.html"));
    page.replace(page.find(mark), mark.size(), report::basemap());
    return reply(std::move(page), "text/html; charset=utf-8");
  }
  const std::string_view text = asset(path);
  if (text.empty()) return std::nullopt;
  const char* type = path.ends_with(".js")    ? "text/javascript; charset=utf-8"
                     : path.ends_with(".css") ? "text/css; charset=utf-8"
                                              : json_type;
  return reply(std::string(text), type);
}

std::optional<PageReply> run_reply(const PageRequest& request, const StudyRunner::Snapshot& now) {
  const std::string& path = request.path;
  if (path == "input") return reply(input_asked(request, now).json);
  if (path == "places") {
    const auto& places = input_asked(request, now).places;
    return places ? PageReply{.media_type = json_type, .body = places} : reply("null");
  }
  if (path == "rows") {
    const ShownInput& input = input_asked(request, now);
    return reply(io::dump(first_rows_json(input.options, input.account)));
  }
  if (path == "answer") {
    return PageReply{.media_type = json_type, .body = answer_asked(request, now).json};
  }
  if (path != "report.html" && path != "results.zip" && path != "inputs.zip") return std::nullopt;

  const Answer& answer = answer_asked(request, now);
  const Problem& problem = *now.run.input->problem;
  if (path == "inputs.zip") {
    return reply(inputs_zip(answer.call, now.study.files), "application/zip", path);
  }
  if (!answer.figures) throw InputError("no design is feasible, so there is none to download.");
  if (path == "results.zip") return reply(results_zip(problem, answer), "application/zip", path);
  return reply(report_html(problem, answer), "application/octet-stream", path);
}

std::optional<PageReply> reply_to_get(const PageRequest& request, StudyRunner& runner) {
  if (request.path == "news") {
    return reply(io::dump(runner.news(count_in(request, "after"), count_in(request, "revision"))));
  }
  if (request.path == "variant-input") {
    const Study study = runner.snapshot().study;
    return reply(
        input_json_of(study.variant_named(text_in(request, "name")).question, study.files));
  }
  if (request.path == "number") return reply(io::dump(readings_json(text_in(request, "text"))));
  if (request.path == "fitting-tables") {
    const Source file = source_named(runner.snapshot().study.files, text_in(request, "name"));
    return reply(io::dump(fitting_tables(file)));
  }
  if (request.path == "study")
    return reply(study_text(runner.to_download()), json_type, "study.json");
  if (auto fixed = fixed_reply(request.path)) return fixed;
  return run_reply(request, runner.snapshot());
}

Json json_in(const std::string& body) {
  check_nesting(body, "the request");
  return io::parse_json(body);
}

/// False if there is no such path.
bool obey(PageRequest request, StudyRunner& runner) {
  const std::string& path = request.path;
  const auto body = std::make_shared<const std::string>(std::move(request.body));
  const std::string gesture = request.query["gesture"];
  if (path == "question") {
    const Json json = json_in(*body);
    runner.change(
        [&](Study& study, const auto&) { study.question = question_in(json, study.files); },
        gesture);
  } else if (path == "file") {
    const std::string& name = text_in(request, "name");
    const File file = admitted(name, body);
    runner.change([&](Study& study, const auto&) { study.put_file(name, file); }, gesture);
  } else if (path == "remove-file") {
    // With the question that does without it, which must not be asked if the file has to stay.
    runner.change([&](Study& study, const auto&) {
      if (!body->empty()) study.question = question_in(json_in(*body), study.files);
      study.remove_file(text_in(request, "name"));
    });
  } else if (path == "undo") {
    runner.undo();
  } else if (path == "saved") {
    runner.confirm_download();
  } else if (path == "keep") {
    runner.change([&](Study& study, const StudyRunner::Snapshot& before) {
      const std::optional<Figures>& figures = answer_asked(request, before).figures;
      if (!figures) throw InputError("no design is feasible, so there is none to keep.");
      study.keep({text_in(request, "name"), study.question, *figures});
    });
  } else if (path == "forget") {
    runner.change([&](Study& study, const auto&) { study.forget(text_in(request, "name")); });
  } else if (path == "rename") {
    runner.change([&](Study& study, const auto&) {
      study.rename(text_in(request, "name"), text_in(request, "to"));
    });
  } else if (path == "open") {
    runner.open(study_in(body, text_in(request, "name")));
  } else if (path == "new") {
    runner.open({});
  } else if (path == "stop") {
    runner.stop_run();
  } else if (path == "again") {
    runner.run_again();
  } else {
    return false;
  }
  return true;
}

PageReply route(PageRequest request, StudyRunner& runner) {
  if (request.body.size() > most_request_bytes(request.path)) {
    return refusal(413, "the request is too large.");
  }
  if (request.method == "GET") {
    if (auto found = reply_to_get(request, runner)) return *found;
  } else if (request.method == "POST" && obey(std::move(request), runner)) {
    return reply(io::dump(runner.news(0, 0)));
  }
  return refusal(404, "there is nothing at this address.");
}

Study first_study(const std::vector<ReportSetting>& settings) {
  if (has_report()) return study_from_command_line(settings);
  throw InputError(
      "serve needs its page, and this withstand was built without the report. Build it again with "
      "Node.js, and without WITHSTAND_REPORT=OFF.");
}

}  // namespace
}  // namespace serve

struct Planner::State : serve::StudyRunner {
  using StudyRunner::StudyRunner;
};

Planner::Planner(const std::vector<ReportSetting>& settings, PlannerOptions options)
    : state_(std::make_unique<State>(serve::first_study(settings), std::move(options))) {}

Planner::~Planner() = default;

void Planner::start() { state_->start(); }

void Planner::close() { state_->close(); }

std::optional<std::string> Planner::unsaved_study() const {
  const std::optional<serve::Study> study = state_->unsaved();
  return study ? std::optional(serve::study_text(*study)) : std::nullopt;
}

PageReply Planner::answer(PageRequest request) {
  try {
    return serve::route(std::move(request), *state_);
  } catch (const serve::Outdated& error) {
    return serve::refusal(409, error.what());
  } catch (const InputError& error) {
    return serve::refusal(400, error.what());
  } catch (const io::Json::exception& error) {
    return serve::refusal(400, fmt::format("the request is not understood: {}", error.what()));
  } catch (const std::bad_alloc&) {
    return serve::refusal(507, "this does not fit in memory. Use less data.");
  } catch (const std::exception& error) {
    return serve::refusal(500, error.what());
  }
}

std::size_t most_request_bytes(const std::string& path) {
  constexpr std::size_t most_question_bytes = 4'000'000;
  // Base64 takes a third more, and the variants a little.
  if (path == "open") return most_study_bytes / 2 * 3;
  return path == "file" ? most_study_bytes : most_question_bytes;
}

}  // namespace withstand
