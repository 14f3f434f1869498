#include <gtest/gtest.h>

#include "withstand/output.hpp"

namespace withstand {
namespace {

TEST(TerminalSafe, KeepsLettersOfEveryLength) {
  for (const char* text : {"", "plain ~", "é", "aé€\U0001F3EDz", "\U0001F3ED\U0001F3ED"}) {
    EXPECT_EQ(terminal_safe(text), text);
  }
}

TEST(TerminalSafe, ReplacesEachByteThatIsNoLetter) {
  EXPECT_EQ(terminal_safe("a\xFFz"), "a\uFFFDz");
  EXPECT_EQ(terminal_safe("é\x9Bé"), "é\uFFFDé");
  EXPECT_EQ(terminal_safe("\xC0\x9B"), "\uFFFD\uFFFD");
  EXPECT_EQ(terminal_safe("a\xE2\x82"), "a\uFFFD\uFFFD");
}

TEST(TerminalSafe, FindsAControlCodeAnywhereInALongText) {
  for (std::size_t at = 0; at < 400; ++at) {
    const std::string before(at, 'a');
    const std::string after(300, 'z');
    const auto around = [&](const char* middle) {
      return std::string(before).append(middle).append(after);
    };
    EXPECT_EQ(terminal_safe(around("\n\x1B"), true), around("\n\\u001b"));
    EXPECT_EQ(terminal_safe(around("\n")), around("\\u000a"));
  }
}

TEST(TerminalSafe, KeepsTheLayoutOnlyIfAsked) {
  EXPECT_EQ(terminal_safe("a\n\tb\r\x7F"), "a\\u000a\\u0009b\\u000d\\u007f");
  EXPECT_EQ(terminal_safe("a\n\tb\r\x7F", true), "a\n\tb\\u000d\\u007f");
}

}  // namespace
}  // namespace withstand
