// A table of costs alone, and beside places whose ids it has to settle.

#include "harness.hpp"

void withstand::fuzz::test_one(std::string_view input) {
  const std::vector<std::string_view> files = pieces_of(input);
  InputOptions options{.costs = source_of(files[0]), .skip_incomplete = input.size() % 2 == 1};
  if (input.size() % 3 == 1) options.costs_rows = CostRows::sites;
  if (input.size() % 5 == 1) options.no_route = 9999;
  if (files.size() > 1) options.places = source_of(files[1]);
  if (files.size() > 2) options.sites = source_of(files[2]);
  read(options);
}
