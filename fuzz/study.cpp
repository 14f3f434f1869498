// A saved study of the planning page.

#include <memory>
#include <string>

#include "harness.hpp"
#include "serve/study_file.hpp"

void withstand::fuzz::test_one(std::string_view input) {
  allow_refusal([&] {
    serve::study_text(serve::study_in(std::make_shared<const std::string>(input), "input"));
  });
}
