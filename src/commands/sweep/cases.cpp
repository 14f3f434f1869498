#include "commands/sweep/cases.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "io/formats/source.hpp"
#include "io/input/chain/model.hpp"
#include "io/output/wording.hpp"
#include "io/table/tables.hpp"
#include "support/text.hpp"
#include "withstand/account.hpp"
#include "withstand/error.hpp"

namespace withstand::analysis {
namespace {

std::vector<Option> options_of(Case& target) {
  std::vector<Option> options = withstand::options_of(target.input);
  std::ranges::move(withstand::options_of(target.search), std::back_inserter(options));
  return options;
}

void check_variation(const Variation& variation) {
  Case scratch;
  const std::vector<Option> options = options_of(scratch);
  if (std::ranges::find(options, variation.option, &Option::name) == options.end()) {
    throw InputError(
        fmt::format("--vary: there is no option --{}. Name one of the input or the search, such as "
                    "failure-prob, "
                    "penalty, facilities, levels, fixed-cost or rate.",
                    variation.option));
  }
  if (variation.option == "threads" || variation.option == "model") {
    throw InputError(fmt::format("--vary cannot change --{}, which holds for the whole sweep.",
                                 variation.option));
  }
  if (variation.values.empty()) {
    throw InputError(fmt::format("--vary {} has no values.", variation.option));
  }
  std::set<std::string_view> seen;
  for (const std::string& value : variation.values) {
    set_option(options, variation.option, value);
    if (value.size() == 3 && value[0] == '0' &&
        value.find_first_not_of("0123456789") == std::string::npos) {
      throw InputError(
          fmt::format("--vary {} has the value {}. Commas separate values: write 1000, not 1,000.",
                      variation.option, value));
    }
    if (!seen.insert(value).second) {
      throw InputError(fmt::format("--vary {} has the value {} twice.", variation.option, value));
    }
  }
}

}  // namespace

Cases::Cases(Case base, std::vector<Variation> vary)
    : base_(std::move(base)), vary_(std::move(vary)) {
  if (vary_.empty()) {
    throw InputError("a sweep needs --vary OPTION=A,B,C or --vary OPTION=FROM:TO:STEP.");
  }
  for (const Variation& variation : vary_) {
    check_variation(variation);
    if (std::ranges::count(vary_, variation.option, &Variation::option) > 1) {
      throw InputError(
          fmt::format("--vary names {} twice. Give its values in one list.", variation.option));
    }
    size_ *= variation.values.size();
    if (size_ > most_cases) {
      throw InputError(fmt::format("--vary makes more than {}.", counted(most_cases, "case")));
    }
  }
  load_sources(base_.input);
  load_varied_files();
  settle_model();
  Digests digests;
  for (std::size_t index = 0; index < size_; ++index) {
    const Case settled = at(index);
    settings_.push_back(settings_of(settled.input, settled.search, digests));
  }
}

void Cases::load_varied_files() {
  for (const Variation& variation : vary_) {
    for (const std::string& value : variation.values) {
      Case scratch;
      set_option(options_of(scratch), variation.option, value);
      for (const NamedSource& table : sources_of(scratch.input)) {
        files_[value] = {.path = value, .bytes = io::shared_bytes(table.source)};
      }
    }
  }
}

void Cases::settle_model() {
  if (!io::model_may_change(base_.input)) return;
  const auto take_change = [&](const InputAccount& account) {
    const auto note = std::ranges::find_if(account.notes, io::tells_change_of_model);
    if (note == account.notes.end()) return;
    base_.input.model = account.model;
    model_note_ = *note;
  };
  // A varied option is given in every case, so the first tells which are.
  io::Reading first(at(0).input, nullptr);
  if (first.options().format == Format::table) first.adopt_sheets();
  io::choose_model(first);
  take_change(first.log().account);
  for (std::size_t index = 0; first.options().promise && model_note_.empty() && index < size_;
       ++index) {
    const InputOptions input = at(index).input;
    if (io::promise_may_change_model(input))
      take_change(check_input(input, base_.search.interrupt));
  }
}

std::vector<std::string> Cases::values_in_order(std::size_t index) const {
  if (index >= size_) throw InputError(fmt::format("the sweep has no case {}", index));
  std::vector<std::string> values(vary_.size());
  for (std::size_t k = vary_.size(); k-- > 0; index /= vary_[k].values.size()) {
    values[k] = vary_[k].values[index % vary_[k].values.size()];
  }
  return values;
}

Values Cases::values(std::size_t index) const {
  const std::vector<std::string> in_order = values_in_order(index);
  Values by_name;
  for (std::size_t k = 0; k < vary_.size(); ++k) by_name[vary_[k].option] = in_order[k];
  return by_name;
}

std::string Cases::label(std::size_t index) const {
  std::vector<std::string> parts = values_in_order(index);
  for (std::size_t k = 0; k < vary_.size(); ++k) parts[k] = vary_[k].option + "=" + parts[k];
  return io::joined(parts, ", ");
}

Case Cases::at(std::size_t index) const {
  Case settled = base_;
  const std::vector<Option> options = options_of(settled);
  for (const auto& [name, value] : values(index)) set_option(options, name, value);
  for (const io::TableKind& table : io::optional_tables()) {
    std::optional<Source>& source = settled.input.*table.source;
    if (source && !io::in_memory(*source)) source = files_.at(source->path);
  }
  return settled;
}

std::optional<std::size_t> Cases::find(const Values& wanted) const {
  if (wanted.size() != vary_.size()) return std::nullopt;
  std::size_t index = 0;
  for (const auto& [option, choices] : vary_) {
    const auto value = wanted.find(option);
    if (value == wanted.end()) return std::nullopt;
    const auto position = std::ranges::find(choices, value->second);
    if (position == choices.end()) return std::nullopt;
    index = index * choices.size() + (position - choices.begin());
  }
  return index;
}

}  // namespace withstand::analysis
