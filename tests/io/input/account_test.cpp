#include "withstand/account.hpp"

#include <memory>
#include <string>

#include <gtest/gtest.h>

#include "withstand/solve.hpp"

namespace withstand::test {
namespace {

Source file_of(const std::string& text) {
  return {.path = "table", .bytes = std::make_shared<const std::string>(text)};
}

TEST(Account, AColumnThatItShowsCanBeGivenItsRole) {
  InputOptions options{.places = file_of("id,x,y,Built already\na,0,0,no\nb,1,0,no\nc,9,0,yes\n"),
                       .facilities = 1};
  const InputAccount before = check_input(options);
  ASSERT_FALSE(before.error);
  const TableAccount& table = before.tables.at(0);
  const ColumnAccount& column = table.columns.at(3);
  EXPECT_TRUE(column.roles.empty());
  EXPECT_EQ(column.looks_like, "status");
  EXPECT_EQ(solve(read_problem(options)).objective, 9);

  options.columns[table.table + "." + column.looks_like] = "#" + std::to_string(column.position);
  const Problem problem = read_problem(options);
  EXPECT_EQ(problem.account->forced_open, std::vector<std::string>{"c"});
  EXPECT_EQ(solve(problem).objective, 17);
}

TEST(Account, CostsStandAlone) {
  const Problem problem = read_problem({.costs = file_of(",u,v\nA,4,99\nB,9,2\n"),
                                        .facilities = 1,
                                        .costs_rows = CostRows::sites,
                                        .no_route = 99});
  EXPECT_EQ(problem.sites.at(1).id, "B");
  EXPECT_EQ(problem.costs(0, 1), 9);
  EXPECT_EQ(problem.costs(1, 0), infinity);
  EXPECT_EQ(problem.account->tables.at(2).rows_are, "sites");
}

}  // namespace
}  // namespace withstand::test
