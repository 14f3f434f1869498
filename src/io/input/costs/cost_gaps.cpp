#include "io/input/costs/cost_gaps.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

bool lacks_cost(double cost) { return !(cost < infinity); }

struct Survey {
  std::size_t missing = 0;
  double largest = 0;
  std::size_t times = 0;
  double next_largest = 0;
};

Survey survey_of(std::span<const double> costs) {
  Survey survey;
  for (const double cost : costs) {
    if (cost <= survey.next_largest) continue;
    if (lacks_cost(cost)) {
      ++survey.missing;
    } else if (cost > survey.largest) {
      survey = {survey.missing, cost, 1, survey.largest};
    } else if (cost == survey.largest) {
      ++survey.times;
    } else {
      survey.next_largest = cost;
    }
  }
  return survey;
}

void note_placeholder(Reading& reading, const std::string& name, const Survey& survey) {
  const auto& [missing, largest, times, next] = survey;
  const bool nines = largest >= 999 && fmt::format("{}", largest).find_first_not_of("9.") == none;
  const bool apart = nines ? largest > 2 * next || (times > 2 && largest > next + 1)
                           : next > 0 && largest >= (times > 1 ? 10 : 1000) * next;
  if (!apart || (largest < 99 && !nines)) return;
  reading.note(
      fmt::format("{0}: {1} is taken as a cost, in {2}; the next is {3}. If it means no route, "
                  "give --no-route {1}",
                  name, largest, counted(times, "cell"), next));
}

bool is_square(const GivenCosts& costs) {
  return !costs.twins.empty() && costs.rows.size() == costs.columns.size();
}

/// As in a road atlas, which gives each distance once.
bool is_triangle(GivenCosts& costs) {
  if (!is_square(costs)) return false;
  for (std::size_t j = 0; j < costs.columns.size(); ++j) {
    for (std::size_t k = 0; k < j; ++k) {
      if (lacks_cost(costs.at(costs.twins[j], k)) == lacks_cost(costs.at(costs.twins[k], j)))
        return false;
    }
  }
  return costs.columns.size() > 2;
}

}  // namespace

void settle_gaps(Reading& reading, const std::string& table, GivenCosts& costs) {
  const Survey survey = survey_of(costs.values);
  std::size_t missing = survey.missing;
  if (missing == costs.values.size()) {
    throw InputError(
        fmt::format("{} holds no cost at all. Fill it in, or see --column.", costs.name));
  }
  const std::size_t sites = costs.twins.size();
  // Two lists that merely number their rows alike would lack other pairs too.
  const bool one_list = table == "site-costs" || !reading.options().sites;
  bool no_diagonal = sites > 1 && table != "backup-costs" && (one_list || missing == sites);
  for (std::size_t j = 0; no_diagonal && j < sites; ++j)
    no_diagonal = std::isnan(costs.at(costs.twins[j], j));
  if (no_diagonal) {
    for (std::size_t j = 0; j < sites; ++j) costs.at(costs.twins[j], j) = 0;
    missing -= sites;
    reading.log().of(table).defaults.push_back({"cost", "a place serves itself at no cost"});
    reading.note(fmt::format(
        "{} has no cost from any place to itself, so each is taken as 0. To forbid it, write inf",
        costs.name));
  }
  if (missing > 0) {
    const std::size_t first = std::ranges::find_if(costs.values, lacks_cost) - costs.values.begin();
    reading.note(fmt::format(
        "{}: {} of {} without a cost, taken as unreachable; the first is {} to {}{}", costs.name,
        counted(missing, "pair"), grouped(costs.values.size(), 0),
        excerpt(costs.rows[first / costs.columns.size()]),
        excerpt(costs.columns[first % costs.columns.size()]),
        is_triangle(costs)
            ? ". Each pair has a cost one way only: if it holds both ways, fill in the other half"
            : ""));
  }
  note_placeholder(reading, costs.name, survey);
}

void note_asymmetry(Reading& reading, GivenCosts& costs) {
  for (std::size_t j = 0; is_square(costs) && j < costs.columns.size(); ++j) {
    cancel_point();
    for (std::size_t k = 0; k < j; ++k) {
      const double there = costs.at(costs.twins[k], j);
      const double back = costs.at(costs.twins[j], k);
      constexpr double rounding = 1e-9;
      if (lacks_cost(there) ? lacks_cost(back) : std::abs(there - back) <= rounding * there)
        continue;
      reading.note(fmt::format(
          "{} is square but not symmetric ({} and {}), and each row is taken as a customer. If the "
          "rows are sites, give --costs-rows sites",
          costs.name, excerpt(costs.columns[k]), excerpt(costs.columns[j])));
      return;
    }
  }
}

void note_placeholder_cost(Reading& reading, const std::string& name,
                           std::span<const double> costs) {
  note_placeholder(reading, name, survey_of(costs));
}

}  // namespace withstand::io
