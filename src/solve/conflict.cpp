#include "solve/conflict.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "methods/engine_methods.hpp"
#include "models/registry.hpp"
#include "problem/checks.hpp"
#include "problem/goal.hpp"
#include "problem/rules.hpp"
#include "problem/served.hpp"
#include "solve/conditions.hpp"
#include "support/text.hpp"

namespace withstand {
namespace {

// An explanation may take so long in all, and one test so long. What is not settled is not claimed.
constexpr double seconds_in_all = 6;
constexpr double seconds_a_test = 1;
constexpr std::size_t most_smaller_sets = 300;
constexpr std::size_t most_remedies = 4;
/// A bisection ends after so many tests that ran out of time.
constexpr std::size_t most_unsettled = 2;
/// A reach or an availability is given to so many digits.
constexpr int digits_shown = 4;

struct Trial {
  std::optional<Design> design;
  bool impossible = false;
};

/// Rounds a dial's value to a number that is short to type, in the direction of `towards`.
double rounded(const Dial& dial, double value, double towards) {
  // It is the nines of an availability that count.
  const double size = dial.loosest < dial.value ? std::min(value, 1 - value) : value;
  if (!(size > 0)) return value;
  const double factor = std::pow(10, digits_shown - 1 - std::floor(std::log10(size)));
  // The margin leaves a number as it is that is short already.
  const double steps = value * factor;
  return (towards < value ? std::floor(steps * (1 + 1e-15)) : std::ceil(steps * (1 - 1e-15))) /
         factor;
}

/// A value worth trying between one that fails and one that works, if there is any.
std::optional<double> between(const Dial& dial, double bad, double good) {
  const double middle = (bad + good) / 2;
  for (const double towards : {good, bad}) {
    double value = dial.whole ? std::floor(middle) : middle;
    if (!dial.whole && !dial.met_by) value = rounded(dial, middle, towards);
    if (std::abs(value - bad) > 1e-9 * value && (value - bad) * (good - value) > 0) return value;
  }
  return std::nullopt;
}

class Inquiry {
 public:
  Inquiry(const Problem& problem, Monitor& monitor)
      : problem_(problem),
        conditions_(conditions_of(problem_)),
        monitor_(monitor),
        end_(monitor.seconds() + seconds_in_all) {}

  /// Positions among the conditions.
  std::vector<std::size_t> smallest_conflict() {
    const std::vector<std::size_t> all = all_conditions();
    std::vector<std::size_t> conflict = all;
    for (const std::size_t k : all) {
      std::vector<std::size_t> fewer = conflict;
      std::erase(fewer, k);
      if (conflicts(fewer)) conflict = std::move(fewer);
    }
    std::size_t tries = 0;
    for (std::size_t size = 1; size < conflict.size() && conflict.size() < all.size(); ++size) {
      std::vector<char> chosen(all.size(), 0);
      std::fill_n(chosen.begin(), size, 1);
      do {
        std::vector<std::size_t> some = all;
        std::erase_if(some, [&](std::size_t k) { return chosen[k] == 0; });
        if (++tries > most_smaller_sets) return conflict;
        if (conflicts(some)) return some;
      } while (std::ranges::prev_permutation(chosen).found);
    }
    return conflict;
  }

  std::string sentence_for(const std::vector<std::size_t>& conflict) const {
    std::vector<std::string> labels;
    labels.reserve(conflict.size());
    for (const std::size_t k : conflict) labels.push_back(conditions_[k].label);
    const bool has_statuses =
        row_of(Feature::statuses).used_by(problem_) && statuses_matter(conflict);
    const std::string given = has_statuses ? ", given the status of the sites" : "";
    if (labels.size() == 1) return fmt::format("no design meets {}{}", labels[0], given);
    std::string joined;
    for (const std::string& label : labels) joined += (joined.empty() ? "" : "; ") + label;
    return fmt::format("no design meets these together{}: {}", given, joined);
  }

  /// " It would work with a or b.", or nothing.
  std::string remedies_for(const std::vector<std::size_t>& conflict) {
    std::vector<std::string> remedies;
    for (const std::size_t k : conflict) {
      for (const Dial& dial : conditions_[k].dials) {
        if (remedies.size() == most_remedies) break;
        if (const auto value = nearest_value(dial)) remedies.push_back(dial.label(*value));
      }
    }
    return remedies.empty() ? "" : fmt::format(". It would work with {}", either_of(remedies));
  }

  std::vector<std::size_t> all_conditions() const {
    std::vector<std::size_t> all(conditions_.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }

 private:
  Trial test(const Problem& asked) const {
    if (monitor_.should_stop() || monitor_.seconds() > end_) return {};
    const Problem variant = for_feasibility(asked);
    const Served served(variant);
    if (count_conflict(variant) || definition_of(variant.model).infeasibility(*served)) {
      return {.impossible = true};
    }
    const SolveOptions options = monitor_.quiet_options();
    Monitor quiet(options);
    quiet.begin_lap(1, seconds_a_test);
    Outcome outcome = find_any_design(*served, options, quiet);
    return {std::move(outcome.design), outcome.bound == infinity};
  }

  Problem with_only(const std::vector<std::size_t>& kept) const {
    Problem variant = problem_;
    for (std::size_t k = 0; k < conditions_.size(); ++k) {
      if (std::ranges::find(kept, k) == kept.end()) conditions_[k].drop(variant);
    }
    return variant;
  }

  bool conflicts(const std::vector<std::size_t>& kept) const {
    return test(with_only(kept)).impossible;
  }

  bool statuses_matter(const std::vector<std::size_t>& conflict) const {
    Problem variant = with_only(conflict);
    for (Site& site : variant.sites) {
      // A closed site may lack what the model needs of one that opens.
      if (site.status == SiteStatus::closed) return true;
      site.status = SiteStatus::candidate;
    }
    return !test(variant).impossible;
  }

  /// The tightest value that works, if a design with `value` is found. Counts a test left open.
  std::optional<double> working(const Dial& dial, double value, std::size_t& unsettled) const {
    Problem variant = problem_;
    dial.set(variant, value);
    const Trial trial = test(variant);
    if (!trial.design && !trial.impossible) ++unsettled;
    if (!trial.design) return std::nullopt;
    return dial.met_by ? std::min(dial.met_by(variant, *trial.design), value) : value;
  }

  /// Strides that double, as an exact count may fail again farther on; then bisection.
  std::optional<double> nearest_value(const Dial& dial) const {
    std::size_t unsettled = 0;
    double bad = dial.value;
    std::optional<double> good;
    for (double stride = 1; !good && bad != dial.loosest; stride *= 2) {
      const double way = dial.loosest - bad;
      const bool is_last = !dial.whole || std::abs(way) <= stride;
      const double value = is_last ? dial.loosest : bad + std::copysign(stride, way);
      good = working(dial, value, unsettled);
      if (!good) bad = value;
    }
    while (good && unsettled < most_unsettled) {
      const std::optional<double> middle = between(dial, bad, *good);
      if (!middle) break;
      const std::optional<double> value = working(dial, *middle, unsettled);
      (value ? *good : bad) = value.value_or(*middle);
    }
    if (good && !dial.whole && !dial.met_by) good = rounded(dial, *good, dial.loosest);
    return good;
  }

  const Problem& problem_;
  std::vector<Condition> conditions_;
  Monitor& monitor_;
  double end_;
};

}  // namespace

bool has_conditions(const Problem& problem) {
  return goal_of(problem).finds_reach ||
         conditions_of(problem).size() > (problem.facilities ? 1 : 0);
}

std::optional<std::string> customers_beyond_help(const Problem& problem) {
  const std::vector<std::string> missed =
      missed_standards(problem, {.open = allowed_sites(problem)});
  if (missed.empty()) return std::nullopt;
  const std::string within = problem.reach ? fmt::format(" and --reach {}", *problem.reach) : "";
  return fmt::format("even with every site open{}, {}", within, missed.front());
}

std::optional<std::string> explain_conflict(const Problem& problem,
                                            const std::optional<std::string>& known,
                                            Monitor& monitor) {
  Inquiry inquiry(problem, monitor);
  if (known) return *known + inquiry.remedies_for(inquiry.all_conditions());
  const std::vector<std::size_t> conflict = inquiry.smallest_conflict();
  if (conflict.empty()) return std::nullopt;
  const std::string sentence = inquiry.sentence_for(conflict);
  return sentence + inquiry.remedies_for(conflict);
}

}  // namespace withstand
