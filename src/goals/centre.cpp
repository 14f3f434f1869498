#include "goals/centre.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "covering/site_oracle.hpp"
#include "engine/rules/rules.hpp"
#include "engine/rules/tally.hpp"
#include "goals/covers.hpp"
#include "goals/radii.hpp"
#include "problem/coverage.hpp"
#include "support/tolerances.hpp"

namespace withstand {
namespace {

using engine::Index;
using engine::Selection;

/// Up to so many pairs, the heuristic takes all customers from the start.
constexpr double most_pairs_taken_whole = 3e7;
// The heuristic's work in the first turn, and the factor by which it grows from turn to turn.
constexpr double first_turn = 1e6;
constexpr double longer_turn = 2;
/// Without a proof to wait for, it ends after a turn of so much work for each customer and site.
constexpr double work_alone = 1e5;
// A turn of the trees has as much work. A node takes so much of it for each term of the rules.
constexpr double work_of_node = 1500;
constexpr double work_of_any_node = 1e5;
// As much work as so many nodes goes into a root, and into the search that may spare it.
constexpr double nodes_in_a_root = 4;
constexpr double nodes_in_a_search = 0.05;
/// The first step down from a design, as a share of the way to the bound. One that fails shrinks.
constexpr double first_stride = 0.5;
constexpr double shorter_stride = 0.3;
/// The bound's bisection ends within this share of the gap that is left.
constexpr double finest_bisection = 0.15;

class CentreSeeker final : public Seeker {
 public:
  CentreSeeker(const Problem& problem, Aim aim, const SolveOptions& options, Monitor& monitor)
      : problem_(problem), aim_(aim), options_(options), monitor_(monitor), radii_(problem) {
    if (pairs_of(radii_.customers()) <= most_pairs_taken_whole) searched_ = radii_.customers();
    if (!radii_.customers().empty()) witnesses_ = {radii_.customers().front()};
  }

  Outcome best_under(const Rulebook& rules) override {
    rules_ = &rules;
    upper_ = infinity;
    nodes_ = 0;
    stride_ = first_stride;
    search_.reset();
    double unlimited = infinity;
    if (test(infinity, unlimited) == Answer::no) return {.bound = infinity};
    if (upper_ == infinity) return {.bound = lower_};
    const double longest = work_alone * (problem_.customers.size() + problem_.sites.size());
    for (double turn = first_turn; aim_ != Aim::any_design && !is_done(); turn *= longer_turn) {
      lower_radius(turn);
      raise_bound(aim_ == Aim::proof ? turn : first_turn);
      if (aim_ != Aim::proof && turn > longest) break;
    }
    trim();
    Outcome outcome{.design = Design{.open = {best_.begin(), best_.end()}}};
    if (aim_ != Aim::proof) return outcome;
    outcome.bound = std::min(lower_, upper_);
    outcome.details = {{"nodes", nodes_}, {"customers_in_proof", witnesses_.size()}};
    return outcome;
  }

 private:
  enum class Answer : std::uint8_t { yes, no, unknown };

  double pairs_of(std::span<const Index> customers) const {
    return static_cast<double>(customers.size()) * problem_.sites.size();
  }

  /// A design must be under this radius to be worth finding.
  double threshold() const { return upper_ * (1 - tolerance::engine_gap_share * options_.gap); }
  bool is_done() { return lower_ >= threshold() || monitor_.should_stop(); }

  engine::Structure structure_for(std::span<const Index> customers, double radius,
                                  Selection& start) const {
    return covering_structure(problem_, *rules_, radii_.sets_under(radius, customers),
                              sites_needed(problem_), start);
  }

  /// Keeps the design if it is better. Returns the worst of the customers it leaves out at
  /// `radius`.
  std::vector<Index> offer(const Selection& sites, double radius) {
    Radii::Survey survey = radii_.survey(sites, radius);
    if (survey.radius < upper_) {
      upper_ = survey.radius;
      best_ = sites;
      search_.reset();
      monitor_.report_design(upper_, std::vector<std::size_t>(sites.begin(), sites.end()));
    }
    return std::move(survey.left_out);
  }

  /// Whether some design has every customer under the radius.
  Answer test(double radius, double& work) {
    Selection start = best_;
    // However short the time, there is no answer at all without a first design.
    while (work > 0 && (upper_ == infinity || !monitor_.should_stop())) {
      const engine::Structure structure = structure_for(witnesses_, radius, start);
      const double node_work = work_of_any_node + work_of_node * structure.rules->terms();
      const auto most_nodes = static_cast<std::size_t>(std::min(1 + work / node_work, 1e9));
      const Verdict verdict = keep_rules(structure, start, options_.seed, monitor_, most_nodes);
      nodes_ += verdict.nodes;
      work -=
          node_work * (verdict.nodes > 0 ? verdict.nodes + nodes_in_a_root : nodes_in_a_search) +
          pairs_of(witnesses_);
      if (verdict.impossible) {
        lower_ = std::max(lower_, radii_.next_from(radius, witnesses_));
        monitor_.report_bound(lower_);
        return Answer::no;
      }
      if (!verdict.sites) break;
      start = *verdict.sites;
      const std::vector<Index> left_out = offer(start, radius);
      if (left_out.empty()) return Answer::yes;
      witnesses_.insert(witnesses_.end(), left_out.begin(), left_out.end());
    }
    return Answer::unknown;
  }

  void raise_bound(double work) {
    double top = threshold();
    while (work > 0 && !is_done()) {
      top = std::min(top, threshold());
      const bool is_fine = top - lower_ <= finest_bisection * (upper_ - lower_);
      if (is_fine && top < threshold()) return;
      // After some steps up, the last design is likely to be the best.
      const double radius = is_fine || rises_ >= 2 ? top : (lower_ + top) / 2;
      double share = radius == top && !is_fine ? work / 2 : work;
      work -= share;
      const Answer answer = test(std::max(radius, std::nextafter(lower_, infinity)), share);
      work += share;
      rises_ = answer == Answer::no ? rises_ + 1 : 0;
      if (answer == Answer::unknown) top = radius;
    }
  }

  void lower_radius(double work) {
    while (work > 0 && !is_done()) {
      if (!search_) {
        target_ = std::min(upper_ - stride_ * (upper_ - lower_), threshold());
        if (radii_.are_whole()) target_ = std::min(std::ceil(target_), threshold());
        if (searched_.size() < witnesses_.size()) searched_ = witnesses_;
        begin_search(best_, work);
      }
      // A long stride is worth only a short try.
      const bool is_least = target_ == threshold();
      double share = is_least ? work : std::min(work, short_try_);
      work -= share;
      const std::optional<Selection> found = search_->run(share, monitor_);
      work += share;
      if (found) {
        const std::vector<Index> left_out = offer(*found, target_);
        searched_.insert(searched_.end(), left_out.begin(), left_out.end());
        if (search_) begin_search(*found, work);
      } else if (is_least) {
        return;
      } else {
        stride_ *= shorter_stride;
        search_.reset();
      }
    }
  }

  void begin_search(Selection start, double& work) {
    engine::Structure structure = structure_for(searched_, target_, start);
    short_try_ = std::max(first_turn, pairs_of(searched_) + 100.0 * structure.rules->terms());
    work -= std::min(pairs_of(searched_), work / 8);
    search_.emplace(std::move(structure), start, options_.seed);
  }

  /// Without a count, the design may hold sites that it does not need. The dearest go first.
  void trim() {
    if (problem_.facilities) return;
    std::vector<engine::Cut> rows;
    for (const SiteSet& set : radii_.sets_of(best_, std::nextafter(upper_, infinity))) {
      rows.push_back(row_of_at_least(sites_needed(problem_), set));
    }
    const engine::Structure structure = rules_->for_sites(std::move(rows));
    Selection order = best_;
    std::ranges::stable_sort(order, std::greater(),
                             [&](Index site) { return problem_.sites[site].fixed_cost; });
    for (const Index site : order) {
      Selection fewer = best_;
      std::erase(fewer, site);
      if (admits(structure, fewer)) best_ = std::move(fewer);
    }
  }

  const Problem& problem_;
  Aim aim_;
  const SolveOptions& options_;
  Monitor& monitor_;
  Radii radii_;
  const Rulebook* rules_ = nullptr;

  Selection best_;
  double upper_ = infinity;
  double lower_ = 0;
  /// The customers of the trees, and those of the heuristic.
  std::vector<Index> witnesses_, searched_;
  std::size_t nodes_ = 0;
  /// How many tests in a row have raised the bound.
  std::size_t rises_ = 0;

  std::optional<RuleSearch> search_;
  double target_ = 0;
  double stride_ = first_stride;
  double short_try_ = 0;
};

}  // namespace

std::unique_ptr<Seeker> make_centre_seeker(const Problem& problem, Aim aim,
                                           const SolveOptions& options, Monitor& monitor) {
  return std::make_unique<CentreSeeker>(problem, aim, options, monitor);
}

}  // namespace withstand
