#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "withstand/error.hpp"
#include "withstand/input.hpp"
#include "withstand/output.hpp"

// Any input must give a valid problem or an InputError. Anything else is a finding.

namespace withstand::fuzz {

/// Stands between the files, or the parts of a workbook, in one input.
inline constexpr std::string_view divider = "\n%%\n";

inline std::vector<std::string_view> pieces_of(std::string_view input) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = 0; (end = input.find(divider)) != std::string_view::npos;) {
    pieces.push_back(input.substr(0, end));
    input.remove_prefix(end + divider.size());
  }
  pieces.push_back(input);
  return pieces;
}

inline Source source_of(std::string_view bytes) {
  return {.path = "input", .bytes = std::make_shared<const std::string>(bytes)};
}

template <class Attempt>
void allow_refusal(Attempt attempt) {
  try {
    attempt();
  } catch (const InputError& error) {
    if (terminal_safe(error.what()).find('\x1B') != std::string::npos) std::abort();
  }
}

inline void read(InputOptions options) {
  options.design_given = true;
  options.penalty = 1;
  allow_refusal(
      [&] { read_problem(options, [](const std::string& note) { terminal_safe(note); }); });
}

void test_one(std::string_view input);

}  // namespace withstand::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  withstand::fuzz::test_one({reinterpret_cast<const char*>(data), size});
  return 0;
}
