#include "serve/answer/variant_input.hpp"

#include <atomic>

#include <fmt/core.h>

#include "serve/shown_input.hpp"

namespace withstand::serve {

std::string input_json_of(const Question& question, const Files& files) {
  const std::atomic<bool> never = false;
  const ShownInput shown = read_for_page(parsed(call_of(question), files), never);
  return fmt::format(R"({{"input":{},"places":{}}})", shown.json,
                     shown.places ? std::string_view(*shown.places) : "null");
}

}  // namespace withstand::serve
