#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "withstand/error.hpp"
#include "withstand/input.hpp"

namespace withstand {
namespace {

Source table_of(std::vector<Column> columns, std::string name = "places") {
  return {.path = std::move(name),
          .columns = std::make_shared<const std::vector<Column>>(std::move(columns))};
}

/// Customers a and b, and sites S, T and U.
InputOptions with_costs(const Source& costs) {
  return {.places = table_of({{"id", {"a", "b"}}}),
          .sites = table_of({{"id", {"S", "T", "U"}}}, "sites"),
          .costs = costs,
          .facilities = 1};
}

Source source_of(CostMatrix matrix) {
  return {.path = "costs", .matrix = std::make_shared<const CostMatrix>(std::move(matrix))};
}

Source source_of(const std::vector<double>& values, CostMatrix matrix) {
  matrix.at = [values, width = matrix.columns](std::size_t row, std::size_t column) {
    return values.at(row * width + column);
  };
  return source_of(std::move(matrix));
}

std::vector<double> costs_of(const InputOptions& options) {
  const UnitCosts costs = read_problem(options).costs;
  std::vector<double> values;
  for (std::size_t i = 0; i < costs.rows(); ++i) {
    for (std::size_t j = 0; j < costs.columns(); ++j) values.push_back(costs(i, j));
  }
  return values;
}

std::string error_of(const InputOptions& options) {
  try {
    read_problem(options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

TEST(MemorySources, ColumnsHaveTheRolesAndTheNumbersOfAFile) {
  std::vector<std::string> notes;
  const Problem problem = read_problem({.places = table_of({{"ID", {}, {1001, 7.5}},
                                                            {"Latitude", {}, {1.234, 0.1 + 0.2}},
                                                            {"lng", {"2.345", " 3 "}},
                                                            {"Fixed Cost", {"$1,200.50", "$3"}}})},
                                       [&](const std::string& note) { notes.push_back(note); });
  EXPECT_EQ(problem.sites[0].id, "1001");
  EXPECT_EQ(problem.sites[0].location->x, 2.345);
  EXPECT_EQ(problem.sites[0].location->y, 1.234);
  EXPECT_EQ(problem.sites[1].location->y, 0.1 + 0.2);
  EXPECT_EQ(problem.sites[0].fixed_cost, 1200.5);
  EXPECT_EQ(notes.front(), "places: column 'lng' is taken for lon");
}

TEST(MemorySources, ColumnsHaveTheMessagesOfAFile) {
  const Column x{"x", {}, {0, 1}};
  EXPECT_EQ(error_of({.places = table_of({x, {"y", {}, {0, NAN}}})}),
            "places, row 2, column 'y': the cell is blank. Fill in what is missing, or give "
            "--skip-incomplete.");
  EXPECT_EQ(error_of({.places = table_of({x, {"y", {}, {0}}})}),
            "places: the columns 'x' and 'y' differ in length.");
  EXPECT_EQ(error_of({.places = table_of({})}),
            "places is empty. It needs a header and at least one row.");
}

TEST(MemorySources, AMatrixIsReadInAnyOrder) {
  const std::vector<double> expected{1, 2, infinity, 4, 5, 6};
  EXPECT_EQ(costs_of(with_costs(source_of({1, 2, NAN, 4, 5, 6}, {.rows = 2, .columns = 3}))),
            expected);
  const CostMatrix labelled{
      .rows = 2, .columns = 3, .row_ids = {"b", "a"}, .column_ids = {"U", "S", "T"}};
  EXPECT_EQ(costs_of(with_costs(source_of({6, 4, 5, NAN, 1, 2}, labelled))), expected);
}

TEST(MemorySources, EachCostOfAMatrixIsTakenOnceWhateverTheRate) {
  std::size_t calls = 0;
  const auto at = [&](std::size_t, std::size_t) { return static_cast<double>(++calls); };
  InputOptions options = with_costs(source_of({.rows = 2, .columns = 3, .at = at}));
  options.rate = 10;
  load_sources(options);
  EXPECT_EQ(calls, 0U);
  EXPECT_EQ(costs_of(options), (std::vector<double>{10, 20, 30, 40, 50, 60}));
  EXPECT_EQ(calls, 6U);
}

TEST(MemorySources, AMatrixHasTheMessagesOfAWideTable) {
  const Source table =
      table_of({{"id", {"a", "b"}}, {"S", {}, {1, 1}}, {"T", {}, {1, -2}}}, "costs");
  const std::string message =
      error_of(with_costs(source_of({1, 1, 1, 1, -2, 1}, {.rows = 2, .columns = 3})));
  EXPECT_EQ(message,
            "costs, row 2, column 'T': -2 is negative. Use a number from 0 up. If it means no "
            "route, give --no-route.");
  EXPECT_EQ(message, error_of(with_costs(table)));
  EXPECT_EQ(error_of(with_costs(source_of({1, 1, 1, 1}, {.rows = 2, .columns = 2}))),
            "costs has 2 columns, but there are 3 sites.");
  const CostMatrix misspelt{.rows = 1, .columns = 3, .row_ids = {"A"}};
  EXPECT_NE(error_of(with_costs(source_of({1, 1, 1}, misspelt))).find("Only the case differs"),
            std::string::npos);
}

}  // namespace
}  // namespace withstand
