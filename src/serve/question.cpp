#include "serve/question.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "withstand/error.hpp"

namespace withstand::serve {
namespace {

Json words_json(const Words& words) {
  Json list = Json::array();
  for (const auto& [name, value] : words) list.push_back(Json::array({name, value}));
  return list;
}

Words words_in(const Json& list, const Files& files) {
  Words words;
  for (const Json& pair : list.get_ref<const Json::array_t&>()) {
    const auto& [name, value] = words.emplace_back(
        ReportSetting{pair.at(0).get<std::string>(), pair.at(1).get<std::string>()});
    const Option& option = declaration_of(name);
    if (name == "open" || name == "hardened" || name == "today") {
      throw InputError(fmt::format("today's sites go in the field 'today', not in --{}", name));
    }
    if (option.value_name.empty() && !value.empty()) {
      throw InputError(fmt::format("--{} is a switch, and takes no value", name));
    }
    if (takes_file(option) && !files.contains(value)) source_named(files, value);
  }
  return words;
}

/// A design that is given is refused the options of a search, unless there is one to compare.
bool steers_search(const std::string& name, bool compares) {
  if (name == "alternatives" || name == "differ") return true;
  return !compares &&
         (name == "method" || name == "formulation" || name == "param" || name == "gap");
}

}  // namespace

const std::vector<Option>& declared_options() {
  static CommandOptions unused("solve");
  static const std::vector<Option> options = options_of(unused);
  return options;
}

const Option& declaration_of(const std::string& name) {
  static const Option places{.name = "places", .value_name = "FILE"};
  static const Option open{.name = "open", .value_name = "ID,ID,...", .repeatable = true};
  static const Option hardened{.name = "hardened", .value_name = "ID,ID,...", .repeatable = true};
  if (name == places.name) return places;
  if (name == open.name) return open;
  if (name == hardened.name) return hardened;
  const auto found = std::ranges::find(declared_options(), name, &Option::name);
  if (found != declared_options().end()) return *found;
  throw InputError(fmt::format("there is no option --{}", io::excerpt(name)));
}

bool takes_file(const Option& option) {
  return option.set_source || option.value_name.starts_with("FILE") || option.value_name == "DIR";
}

bool takes_names(const Option& option) {
  return option.value_name.starts_with("ID") || option.value_name == "COLUMN,...";
}

Call call_of(const Question& question) {
  Call call{"solve", question.options};
  for (const std::string& id : question.today) call.options.push_back({"today", id});
  if (!question.shows_today || question.today.empty()) return call;
  call.command = "evaluate";
  const bool compares = std::ranges::count(call.options, "compare", &ReportSetting::name) > 0;
  std::erase_if(call.options,
                [&](const ReportSetting& word) { return steers_search(word.name, compares); });
  for (const std::string& id : question.today) call.options.push_back({"open", id});
  return call;
}

CommandOptions parsed(const Call& call, const Files& files, std::string* refusal) {
  CommandOptions target(call.command);
  const std::vector<Option> options = options_of(target);
  for (const auto& [name, value] : call.options) {
    const Option& declared = declaration_of(name);
    if (name == "places") {
      target.input.places = source_named(files, value);
    } else if (takes_file(declared)) {
      // Never its setter, which takes a path.
      const Option& option = *std::ranges::find(options, name, &Option::name);
      if (!option.set_source) throw InputError(fmt::format("--{} is not for the page", name));
      option.set_source(source_named(files, value));
    } else if (declared.value_name.empty()) {
      set_option(options, name, "true");
    } else {
      try {
        set_option(options, name, takes_names(declared) ? io::quoted_item(value) : value);
      } catch (const InputError& error) {
        if (refusal == nullptr) throw;
        if (refusal->empty()) *refusal = error.what();
      }
    }
  }
  return target;
}

Files files_of(const Question& question, const Files& files) {
  Files used;
  for (const auto& [name, value] : question.options) {
    if (takes_file(declaration_of(name))) used.merge(with_parts(files, value));
  }
  return used;
}

Json question_json(const Question& question) {
  Json json{{"options", words_json(question.options)},
            {"set_aside", words_json(question.set_aside)},
            {"today", question.today},
            {"shows_today", question.shows_today}};
  if (!question.given_for.empty()) json["given_for"] = words_json(question.given_for);
  return json;
}

Question question_in(const Json& json, const Files& files) {
  return {.options = words_in(json.at("options"), files),
          .set_aside = words_in(json.value("set_aside", Json::array()), files),
          .today = json.value("today", std::vector<std::string>()),
          .shows_today = json.value("shows_today", false),
          .given_for = words_in(json.value("given_for", Json::array()), files)};
}

}  // namespace withstand::serve
