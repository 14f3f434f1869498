#include "io/input/chain/model.hpp"

#include <fmt/core.h>

#include "io/table/tables.hpp"
#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "problem/served.hpp"
#include "problem/supply_chain.hpp"

namespace withstand::io {
namespace {

std::string change_of_model(std::string_view why) {
  return fmt::format("the {} model is used, as {}", name_of(chain_model()), why);
}

}  // namespace

Model chain_model() { return model_with(Feature::sources); }

void choose_model(Reading& reading) {
  const InputOptions& options = reading.options();
  if (!model_may_change(options) || !(options.sources || options.min_throughput)) return;
  reading.note(change_of_model(options.sources ? "sources need it" : "--min-throughput needs it"));
  reading.change_model(chain_model());
}

bool promise_may_change_model(const InputOptions& options) {
  return model_may_change(options) && options.promise && options.goal == Goal::cost &&
         !options.sources && !options.min_throughput;
}

std::optional<std::string> why_promise_changes_model(const Problem& problem) {
  const auto against =
      problem.model == chain_model() ? std::nullopt : customer_against_promise(*Served(problem));
  if (!against) return std::nullopt;
  return change_of_model(
      fmt::format("--promise needs it: for customer {}, a site within the distance is not always "
                  "the cheapest choice",
                  label_of_demand(problem, *against)));
}

bool tells_change_of_model(std::string_view note) { return note.starts_with(change_of_model("")); }

}  // namespace withstand::io
