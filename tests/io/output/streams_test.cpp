#include <fstream>

#include <gtest/gtest.h>
#include <unistd.h>

#include "io/formats/json.hpp"
#include "tests/support/problems.hpp"
#include "withstand/error.hpp"
#include "withstand/output.hpp"
#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

TEST(Streams, ComeInSmallPiecesThatAreTheSameOnAnyThreads) {
  const Problem problem =
      problem_of(std::vector(30'000, std::vector<double>{1, 2}), {0, 0}, {0.1, 0.2}, 10);
  const Result result = price(problem, {.open = {0, 1}});
  const std::vector<OutputFile> on_one =
      gathered(result_streams({}, problem, result, {.threads = 1}));
  const std::vector<StreamedFile> files = result_streams({}, problem, result);
  for (const std::size_t k : {0, 2, 3}) {
    std::string whole;
    files[k].write([&](std::string_view piece) {
      EXPECT_LT(piece.size(), on_one[k].contents.size() / 10);
      whole += piece;
    });
    EXPECT_TRUE(whole == on_one[k].contents) << files[k].path;
  }
  const io::Json lists = io::parse_json(on_one[0].contents).at("assignments");
  ASSERT_EQ(lists.size(), problem.customers.size());
  for (std::size_t i = 0; i < lists.size(); ++i) {
    ASSERT_EQ(lists[i].at("customer").get<std::string>(), problem.customers[i].id);
  }
}

TEST(Streams, OneThatFailsLeavesTheFolderAsItWas) {
  const std::filesystem::path folder = testing::TempDir() + "streams-" + std::to_string(getpid());
  write_files({{folder / "a", "old"}});
  const auto fail_halfway = [](const TextSink& sink) {
    sink("half");
    throw Error("no more");
  };
  EXPECT_THROW(write_streams({streamed({folder / "a", "new"}), {folder / "b", fail_halfway}}),
               Error);
  std::string kept;
  std::ifstream(folder / "a") >> kept;
  EXPECT_EQ(kept, "old");
  EXPECT_EQ(std::filesystem::remove_all(folder), 2U);
}

TEST(Streams, WriteJsonValuesAsTheLibraryDoes) {
  for (const double number :
       {0.0, -0.0, 61.0, 0.1, 1e-7, -1.2345678901234567e-300, 1e21, infinity}) {
    std::string text;
    io::append_json(text, number);
    EXPECT_EQ(text, io::dump(number));
  }
  for (const std::string name : {"", "plain", "a\"b", "a\\b", "a\nb", "é", "\xFF", "\x7F"}) {
    std::string text;
    io::append_json(text, name);
    EXPECT_EQ(text, io::dump(name));
  }
}

}  // namespace
}  // namespace withstand::test
