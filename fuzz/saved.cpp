// What an earlier run stored: a solution.json as the design of each model, and a case of a sweep.

#include "commands/sweep/saved_case.hpp"
#include "harness.hpp"
#include "models/registry.hpp"
#include "withstand/evaluate.hpp"

namespace {

using withstand::Model;

withstand::Problem problem_of(Model model) {
  using withstand::fuzz::source_of;
  withstand::InputOptions options{
      .places = source_of("id,x,y,fixed_cost,hardened_cost,failure_prob,penalty,capacity\n"
                          "a,0,0,5,9,0.1,99,2\nb,300,0,5,9,0.1,99,2\nc,0,400,5,9,0.1,99,2\n"),
      .model = model};
  if (has_feature(model, withstand::Feature::link_design)) {
    options.links = source_of("from,to,cost,build_cost\na,b,3,1\nb,c,4,0\na,c,9,2\n");
    options.places = source_of("id,fixed_cost\na,5\nb,5\nc,5\n");
  }
  return read_problem(options);
}

}  // namespace

void withstand::fuzz::test_one(std::string_view input) {
  static const std::vector<Problem> problems = [] {
    std::vector<Problem> one_each;
    for (const Model model : all_models()) one_each.push_back(problem_of(model));
    return one_each;
  }();
  for (const Problem& problem : problems) {
    allow_refusal([&] { price_given(problem, {.solution = source_of(input)}, {.threads = 1}); });
  }
  allow_refusal([&] { analysis::parse_case(input, "input"); });
}
