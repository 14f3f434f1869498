#include "serve/history.hpp"

#include <set>
#include <utility>

#include "withstand/error.hpp"
#include "withstand/serve.hpp"

namespace withstand::serve {
namespace {

constexpr std::size_t most_undo_steps = 100;
/// So that a study of the largest size can be replaced once.
constexpr std::size_t most_undo_bytes = 2 * most_study_bytes;

}  // namespace

bool History::Step::is_as(const Study& study) const {
  return files == study.files && question_json(question) == question_json(study.question);
}

std::size_t History::bytes_held() const {
  std::set<const std::string*> seen;
  std::size_t bytes = 0;
  for (const Step& step : steps_) {
    for (const auto& [name, file] : step.files) {
      if (seen.insert(file.bytes.get()).second) bytes += file.bytes->size();
    }
  }
  return bytes;
}

void History::remember(const Study& before, const Study& after, const std::string& gesture) {
  Step step{before.files, before.question, gesture};
  if (step.is_as(after)) return;
  if (!gesture.empty() && !steps_.empty() && steps_.back().gesture == gesture) {
    if (steps_.back().is_as(after)) steps_.pop_back();
    return;
  }
  steps_.push_back(std::move(step));
  ++moves_;
  while (steps_.size() > most_undo_steps || bytes_held() > most_undo_bytes) steps_.pop_front();
}

void History::undo(Study& study) {
  if (steps_.empty()) throw InputError("there is nothing to undo.");
  const Step& step = steps_.back();
  Study earlier = study;
  earlier.question = step.question;
  for (const auto& [name, file] : study.files) {
    if (!step.files.contains(name) && earlier.variant_reading(name) == nullptr) {
      earlier.files.erase(name);
    }
  }
  for (const auto& [name, file] : step.files) earlier.put_file(name, file);
  study = std::move(earlier);
  steps_.pop_back();
  if (!steps_.empty()) steps_.back().gesture.clear();
  ++moves_;
}

}  // namespace withstand::serve
