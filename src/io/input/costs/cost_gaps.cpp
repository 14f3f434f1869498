#include "io/input/costs/cost_gaps.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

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

void caution_if_placeholder(Reading& reading, const std::string& name, const Survey& survey) {
  const auto& [missing, largest, times, next] = survey;
  const bool nines = largest >= 999 && fmt::format("{}", largest).find_first_not_of("9.") == none;
  const bool apart = nines ? largest > 2 * next || (times > 2 && largest > next + 1)
                           : next > 0 && largest >= (times > 1 ? 10 : 1000) * next;
  if (!apart || (largest < 99 && !nines)) return;
  reading.caution(
      fmt::format("{0}: {1} is taken as a cost, in {2}; the next is {3}. If it means no route, "
                  "give --no-route {1}",
                  name, largest, counted(times, "cell"), next));
}

/// Calls `visit` with the costs there and back, and the columns, of each pair of places that are
/// both customers and sites, for as long as it returns true. Returns whether it always did.
template <class Visit>
bool all_round_trips(GivenCosts& costs, Visit visit) {
  std::vector<std::pair<std::size_t, std::size_t>> places;  // row and column
  for (std::size_t j = 0; j < costs.columns.size(); ++j) {
    const std::optional<std::size_t> row = costs.rows.find(costs.columns[j]);
    if (!row) continue;
    cancel_point();
    for (const auto& [other_row, k] : places) {
      if (!visit(costs.at(other_row, j), costs.at(*row, k), k, j)) return false;
    }
    places.emplace_back(*row, j);
  }
  return true;
}

/// As in a road atlas, which gives each distance once. `is_gap` tells what the other half holds.
template <class IsGap>
bool is_half(GivenCosts& costs, IsGap is_gap) {
  std::size_t one_way = 0;
  const auto not_both_ways = [&](double there, double back, std::size_t, std::size_t) {
    one_way += is_gap(there) != is_gap(back) ? 1 : 0;
    return is_gap(there) || is_gap(back);
  };
  return !costs.symmetric && !costs.sides_apart && all_round_trips(costs, not_both_ways) &&
         one_way > 0;
}

void note_missing_pairs(Reading& reading, GivenCosts& costs, std::size_t missing) {
  const std::size_t first = std::ranges::find_if(costs.values, lacks_cost) - costs.values.begin();
  const std::string text =
      fmt::format("{}: {} of {} without a cost, taken as unreachable; the first is {} to {}",
                  costs.name, counted(missing, "pair"), grouped(costs.values.size(), 0),
                  excerpt(costs.rows[first / costs.columns.size()]),
                  excerpt(costs.columns[first % costs.columns.size()]));
  if (!is_half(costs, lacks_cost)) return reading.note(text);
  reading.caution(text +
                  ". No pair has a cost both ways: if each holds both ways, give --symmetric");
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
  for (std::size_t j = 0; costs.symmetric && !no_diagonal && j < sites; ++j) {
    // A triangle may lack the row or the column of a place.
    if (!std::isnan(costs.at(costs.twins[j], j))) continue;
    costs.at(costs.twins[j], j) = 0;
    --missing;
  }
  if (no_diagonal) {
    for (std::size_t j = 0; j < sites; ++j) costs.at(costs.twins[j], j) = 0;
    missing -= sites;
    reading.log().of(table).defaults.push_back({"cost", "a place serves itself at no cost"});
    reading.note(fmt::format(
        "{} has no cost from any place to itself, so each is taken as 0. To forbid it, write inf",
        costs.name));
  }
  if (missing > 0) note_missing_pairs(reading, costs, missing);
  if (missing == 0 && costs.columns.size() > 2 &&
      is_half(costs, [](double cost) { return cost == 0; })) {
    reading.caution(fmt::format(
        "{}: each pair costs 0 one way. If those zeros only fill half of the table, give "
        "--symmetric --no-route 0",
        costs.name));
  }
  if (!costs.strangers.empty()) {
    const std::string text = fmt::format("{} has every listed id, and {}, which are left out",
                                         costs.name, costs.strangers);
    // One of them may be a mistyped id, whose pair is among those that are missing.
    missing > 0 ? reading.caution(text) : reading.note(text);
  }
  caution_if_placeholder(reading, costs.name, survey);
}

void caution_if_asymmetric(Reading& reading, GivenCosts& costs) {
  if (is_half(costs, lacks_cost)) return;  // that has been said
  all_round_trips(costs, [&](double there, double back, std::size_t k, std::size_t j) {
    constexpr double rounding = 1e-9;
    if (lacks_cost(there) ? lacks_cost(back) : std::abs(there - back) <= rounding * there)
      return true;
    reading.caution(fmt::format(
        "{} is square but not symmetric ({} and {}), and each row is taken as a customer. If the "
        "rows are sites, give --costs-rows sites",
        costs.name, excerpt(costs.columns[k]), excerpt(costs.columns[j])));
    return false;
  });
}

void caution_if_placeholder(Reading& reading, const std::string& name,
                            std::span<const double> costs) {
  caution_if_placeholder(reading, name, survey_of(costs));
}

}  // namespace withstand::io
