#include <future>
#include <random>
#include <string>

#include <gtest/gtest.h>

#include "io/formats/json.hpp"
#include "withstand/serve.hpp"

namespace withstand {
namespace {

/// Random costs leave a wide gap, so the search runs until it is stopped.
std::string endless_costs() {
  std::mt19937 random(1);
  std::string text = "customer,site,cost\n";
  for (int pair = 0; pair < 150 * 150; ++pair) {
    text += "c" + std::to_string(pair / 150) + ",s" + std::to_string(pair % 150) + "," +
            std::to_string(1000 + random() % 1000) + "\n";
  }
  return text;
}

TEST(Planner, StopsASearchThatNoPageWatchesAndKeepsItsDesign) {
  std::promise<void> told;
  Planner planner({}, {.patience = 0.05, .on_note = [&](const std::string&) { told.set_value(); }});
  planner.start();
  const auto send = [&](const PageRequest& request) {
    const PageReply reply = planner.answer(request);
    EXPECT_EQ(reply.status, 200) << *reply.body;
    return io::parse_json(*reply.body);
  };
  send({"POST", "file", {{"name", "costs.csv"}}, endless_costs()});
  io::Json news = send(
      {"POST", "question", {}, R"({"options": [["costs", "costs.csv"], ["facilities", "15"]]})"});
  told.get_future().wait();
  while (news["phase"] != "done")
    news = send({"GET", "news", {{"after", io::dump(news["version"])}}});

  EXPECT_EQ(news["unwatched"], true);
  const io::Json figures = send({"GET", "answer", {{"run", io::dump(news["run"])}}})["figures"];
  EXPECT_EQ(figures["texts"]["status"], "feasible");
  EXPECT_EQ(figures["sites"].size(), 15U);
}

}  // namespace
}  // namespace withstand
