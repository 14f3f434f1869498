#include "serve/study.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "io/formats/source.hpp"
#include "options/declare.hpp"
#include "serve/study_file.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::serve {
namespace {

constexpr std::size_t most_variants = 100;
constexpr std::size_t longest_variant_name = 200;

/// Its options that read the file, or set aside one that would.
std::vector<ReportSetting*> readers_of(Question& question, const Files& files,
                                       const std::string& name) {
  std::vector<ReportSetting*> readers;
  for (Words* words : {&question.options, &question.set_aside}) {
    for (ReportSetting& word : *words) {
      if (takes_file(declaration_of(word.name)) && with_parts(files, word.value).contains(name)) {
        readers.push_back(&word);
      }
    }
  }
  return readers;
}

/// What to put after the stem of `name` so that no file has that stem: " (earlier 2)".
std::string free_suffix(const Files& files, const std::string& name, std::string_view word) {
  for (std::size_t k = 1;; ++k) {
    const std::string suffix = fmt::format(" ({}{})", word, k == 1 ? "" : fmt::format(" {}", k));
    const auto has_stem = [&](const auto& file) {
      return stem_and_ending(file.first).first == stem_and_ending(name).first + suffix;
    };
    if (std::ranges::none_of(files, has_stem)) return suffix;
  }
}

std::string with_suffix(const std::string& name, const std::string& suffix) {
  const auto [stem, ending] = stem_and_ending(name);
  return stem + suffix + ending;
}

/// Returns the name that the file gets.
std::string add_from_disk(Files& files, const std::string& path,
                          std::shared_ptr<const std::string> bytes) {
  std::string name = path == "-" ? "input" : std::filesystem::path(path).filename().string();
  if (files.contains(name) && *files.at(name).bytes != *bytes) {
    name = with_suffix(name, free_suffix(files, name, "other"));
  }
  files[name] = admitted(name, std::move(bytes));
  check_room(files);
  return name;
}

std::string new_variant_name(const std::vector<Variant>& variants, const std::string& typed) {
  std::string name(trimmed(typed));
  if (name.empty() || name.size() > longest_variant_name) {
    throw InputError(
        fmt::format("a variant needs a name, of up to {} letters.", longest_variant_name));
  }
  if (std::ranges::count(variants, name, &Variant::name) == 0) return name;
  throw InputError(fmt::format("there is a variant '{}' already. Give another name.", name));
}

}  // namespace

void Study::put_file(const std::string& name, File file) {
  if (files.contains(name) && *files.at(name).bytes == *file.bytes) return;
  Study next = *this;
  const std::string suffix = free_suffix(files, name, "earlier");
  for (Variant& variant : next.variants) {
    for (ReportSetting* reader : readers_of(variant.question, files, name)) {
      for (const auto& [part, old] : with_parts(files, reader->value)) {
        next.files[with_suffix(part, suffix)] = old;
      }
      reader->value = with_suffix(reader->value, suffix);
    }
  }
  next.files[name] = std::move(file);
  check_room(next.files);
  *this = std::move(next);
}

void Study::remove_file(const std::string& name) {
  if (!readers_of(question, files, name).empty()) {
    throw InputError(fmt::format("{} is in use. Set it to 'not used' first.", name));
  }
  if (const Variant* variant = variant_reading(name)) {
    throw InputError(
        fmt::format("{} stays in the study, as the variant '{}' needs it. Delete that under "
                    "Compare, or press New for another study.",
                    name, variant->name));
  }
  for (const auto& [part, file] : with_parts(files, name)) files.erase(part);
  if (files.empty()) question = {};
}

const Variant* Study::variant_reading(const std::string& file) {
  for (Variant& variant : variants) {
    if (!readers_of(variant.question, files, file).empty()) return &variant;
  }
  return nullptr;
}

void Study::keep(Variant variant) {
  variant.name = new_variant_name(variants, variant.name);
  if (variants.size() >= most_variants) {
    throw InputError(fmt::format("a study holds at most {} variants. Delete one.", most_variants));
  }
  variants.push_back(std::move(variant));
}

void Study::rename(const std::string& variant, const std::string& name) {
  const auto position = &variant_named(variant) - variants.data();
  if (trimmed(name) != variant) variants[position].name = new_variant_name(variants, name);
}

void Study::forget(const std::string& variant) {
  variants.erase(variants.begin() + (&variant_named(variant) - variants.data()));
}

const Variant& Study::variant_named(const std::string& name) const {
  const auto found = std::ranges::find(variants, name, &Variant::name);
  if (found != variants.end()) return *found;
  throw InputError(fmt::format("there is no variant '{}'.", name));
}

Study study_from_command_line(const Words& words) {
  Study study;
  Words& options = study.question.options;
  std::map<std::string, std::string> names;  // by path, as standard input can be read only once
  for (const auto& [name, value] : words) {
    const Option& option = declaration_of(name);
    if (name == "today") {
      for (const std::string& id : list_option(value, ',')) study.question.today.push_back(id);
    } else if (takes_names(option)) {
      for (const std::string& id : list_option(value, ',')) options.push_back({name, id});
    } else if (takes_file(option)) {
      if (!names.contains(value)) {
        auto bytes = io::shared_bytes({value});
        if (name == "places" && is_study(*bytes)) {
          if (words.size() == 1) return study_in(std::move(bytes), value);
          throw InputError(value + " is a saved study, with options of its own. Give it alone.");
        }
        names[value] = add_from_disk(study.files, value, std::move(bytes));
      }
      options.push_back({name, names[value]});
    } else {
      options.push_back({name, value});
    }
  }
  return study;
}

Json outline_json(const Study& study) {
  Json files = Json::array();
  for (const auto& [name, file] : study.files) {
    files.push_back({{"name", name}, {"bytes", file.bytes->size()}, {"sheets", file.sheets}});
  }
  Json variants = Json::array();
  for (const auto& [name, question, figures] : study.variants) {
    variants.push_back(
        {{"name", name}, {"question", question_json(question)}, {"answer", figures_json(figures)}});
  }
  return {{"question", question_json(study.question)},
          {"answer", study.saved_answer ? figures_json(*study.saved_answer) : Json()},
          {"variants", std::move(variants)},
          {"files", std::move(files)}};
}

}  // namespace withstand::serve
