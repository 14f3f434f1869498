#include "serve/answer/variant_input.hpp"

#include <atomic>

#include <fmt/core.h>

#include "serve/answer/reading.hpp"

namespace withstand::serve {

std::string input_json_of(const Question& question, const Files& files) {
  const std::atomic<bool> never = false;
  const ReadQuestion read = read_question(question, files, never);
  const ShownInput& shown = *read.input;
  return fmt::format(R"({{"input":{},"places":{}}})", shown.json,
                     shown.places ? std::string_view(*shown.places) : "null");
}

}  // namespace withstand::serve
