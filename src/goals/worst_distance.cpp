#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "covering/site_oracle.hpp"
#include "engine/rules/rules.hpp"
#include "engine/scheduler.hpp"
#include "engine/tree/cutoff.hpp"
#include "goals/covers.hpp"
#include "goals/radii.hpp"
#include "goals/routed_goals.hpp"
#include "methods/tree_solver.hpp"
#include "problem/service/coverage.hpp"
#include "support/cancel.hpp"

// The p-center (Hakimi 1964), and with --survive the α-neighbour p-center (Krumke 1995). Whether
// all customers can be under a radius is a covering problem (Minieka 1970). Trees rule radii out on
// a few customers, to which those whom their designs leave out are added (Chen and Chen 2009).
// Between them, a weighting search lowers the radius from above.

namespace withstand {
namespace {

using engine::Index;
using engine::Selection;

constexpr std::string_view radius_device = "radius-search";
constexpr std::string_view radius_tests = "radius-tests";

/// Up to so many pairs, the search takes all customers from the start.
constexpr double most_pairs_taken_whole = 3e7;
constexpr double first_turn = 1e6;  ///< The tests' work in it.
constexpr double longer_turn = 2;   ///< The factor from turn to turn.
constexpr double search_share = 2;  ///< Of the tests' work.
/// Without a proof to wait for, it ends after a turn of so much work for each customer and site.
constexpr double work_alone = 1e5;
constexpr double work_of_node = 1500;       ///< Of a test's tree, for each term of its rules.
constexpr double work_of_any_node = 1e5;    ///< Beside that.
constexpr double nodes_in_a_root = 4;       ///< As much work as a root takes.
constexpr double nodes_in_a_search = 0.05;  ///< The same for the search that may spare it.
/// The first step down from a design, as a share of the way to the bound.
constexpr double first_stride = 0.5;
constexpr double shorter_stride = 0.3;        ///< The factor after a step that fails.
constexpr double short_try_for_a_term = 100;  ///< The work that a long stride is worth.
/// The bound's bisection ends within this share of the gap that is left.
constexpr double finest_bisection = 0.15;
constexpr double setup_share = 0.125;  ///< Of a turn: the most that its set-up counts as.

/// Only prices designs, as no tree works on the radius itself.
class RadiusOracle final : public engine::Oracle {
 public:
  RadiusOracle(const Radii& radii, engine::Structure sites)
      : Oracle(std::move(sites)), radii_(radii) {
    structure_.whole_numbers = structure_.ceiling_binds = false;
    structure_.ceiling = infinity;
  }
  Enclosure price(const Selection& sites, const engine::PriceQuery& /*query*/) const override {
    return Enclosure::exactly(radii_.survey(sites, infinity).radius);
  }
  std::unique_ptr<engine::Separator> make_separator() override { return nullptr; }

 private:
  const Radii& radii_;
};

/// What the tests and the search share under one rulebook.
struct Covers {
  const Problem& problem;
  const Radii& radii;
  const Rulebook& rules;
  engine::Incumbent& incumbent;
  /// The customers of the tests, and those of the search.
  std::vector<Index>& witnesses;
  std::vector<Index>& searched;

  double pairs_of(std::span<const Index> customers) const {
    return static_cast<double>(customers.size()) * problem.sites.size();
  }

  engine::Structure structure_for(std::span<const Index> customers, double radius,
                                  Selection& start) const {
    return covering_structure(problem, rules, radii.sets_under(radius, customers),
                              sites_needed(problem), start);
  }

  /// Adds the worst customers that it leaves out at `radius`. Returns whether there are none.
  bool offer(const Selection& sites, double radius, std::vector<Index>& customers,
             std::string_view device) const {
    const Radii::Survey survey = radii.survey(sites, radius);
    if (survey.radius < incumbent.cost()) incumbent.offer(sites, device);
    customers.insert(customers.end(), survey.left_out.begin(), survey.left_out.end());
    return survey.left_out.empty();
  }
};

class RadiusSearch final : public engine::Device {
 public:
  explicit RadiusSearch(const Covers& covers) : covers_(covers) {}
  std::string_view name() const override { return radius_device; }
  double share(const engine::TreeState& /*tree*/) const override {
    return search_ && covers_.incumbent.cost() == began_under_ ? search_->share(search_share)
                                                               : search_share;
  }

  bool run(engine::Turn& turn) override {
    const double upper = covers_.incumbent.cost();
    const double threshold = turn.tree.cutoff.threshold();
    if (!search_ || upper < began_under_) {
      began_under_ = upper;
      target_ = std::min(upper - stride_ * (upper - turn.tree.bound.value_or(0)), threshold);
      if (covers_.radii.are_whole()) target_ = std::min(std::ceil(target_), threshold);
      if (covers_.searched.size() < covers_.witnesses.size()) covers_.searched = covers_.witnesses;
      begin(covers_.incumbent.selection(), turn);
    }
    // A long stride is worth only a short try.
    const bool is_least = target_ == threshold;
    const double left = turn.work_allowed - turn.work;
    const std::optional<Selection> found =
        search_->run(is_least ? left : std::min(left, short_try_), turn.work, turn.tree.monitor);
    if (found) {
      covers_.offer(*found, target_, covers_.searched, radius_device);
      if (covers_.incumbent.cost() == upper) begin(*found, turn);
    } else if (!is_least) {
      stride_ *= search_->is_stale() ? 0 : shorter_stride;
      search_.reset();
    }
    return (found || !is_least) && turn.work < turn.work_allowed;
  }

 private:
  void begin(Selection start, engine::Turn& turn) {
    const double pairs = covers_.pairs_of(covers_.searched);
    engine::Structure structure = covers_.structure_for(covers_.searched, target_, start);
    short_try_ = search_share *
                 std::max(first_turn, pairs + short_try_for_a_term * structure.rules->terms());
    turn.work += std::min(search_share * pairs, setup_share * (turn.work_allowed - turn.work));
    search_.emplace(std::move(structure), start, turn.tree.seed);
  }

  const Covers& covers_;
  std::optional<RuleSearch> search_;
  double began_under_ = infinity;
  double target_ = 0;
  double stride_ = first_stride;
  double short_try_ = 0;
};

class RadiusSolver final : public Solver {
 public:
  RadiusSolver(const Problem& problem, Aim aim, const SolveOptions& options, Monitor& monitor)
      : problem_(problem), aim_(aim), options_(options), monitor_(monitor), radii_(problem) {
    const std::vector<Index>& all = radii_.customers();
    if (static_cast<double>(all.size()) * problem.sites.size() <= most_pairs_taken_whole)
      searched_ = all;
    if (!all.empty()) witnesses_ = {all.front()};
  }

  Outcome best_under(const Rulebook& rules) override {
    const RadiusOracle oracle(radii_, rules.for_sites());
    const engine::Structure& structure = oracle.structure();
    engine::Incumbent incumbent(oracle, monitor_);
    load_known_design(options_, structure, std::exchange(is_first_, false), incumbent.ledger());
    const engine::Cutoff cutoff(structure, incumbent, options_.gap);
    const Covers covers{problem_, radii_, rules, incumbent, witnesses_, searched_};
    domain_ = whole_domain(structure);
    nodes_ = 0;

    bool is_impossible = false;
    completes([&] {
      offer_start(start_, structure, incumbent);
      double unlimited = infinity;
      is_impossible = test(covers, infinity, unlimited) == Answer::no;
      if (incumbent.found() && aim_ != Aim::any_design) close_gap(covers, structure, cutoff);
    });
    if (is_impossible) return {.bound = infinity, .source = radius_tests};
    if (!incumbent.found()) return {.bound = lower_.value, .source = radius_tests};

    Selection best = incumbent.selection();
    completes([&] { best = tidied(rules, incumbent); });
    Outcome outcome{
        .design = oracle.design(best), .source = radius_tests, .cost = incumbent.cost()};
    if (aim_ != Aim::proof) return outcome;
    outcome.bound = cutoff.overall_bound(lower_).value;
    outcome.details = {{"nodes", nodes_}, {"customers_in_proof", witnesses_.size()}};
    return outcome;
  }

  void go_back_to(const Outcome& earlier) override {
    lower_ = {earlier.bound.value_or(0), radius_tests};
    start_ = earlier.design;
  }

 private:
  enum class Answer : std::uint8_t { yes, no, unknown };

  /// The search and the tests take ever longer turns.
  void close_gap(const Covers& covers, const engine::Structure& structure,
                 const engine::Cutoff& cutoff) {
    std::vector<std::unique_ptr<engine::Device>> devices;
    devices.push_back(std::make_unique<RadiusSearch>(covers));
    engine::Scheduler scheduler(std::move(devices));
    const double longest = work_alone * (problem_.customers.size() + problem_.sites.size());
    double clock = 0;
    for (double turn = first_turn; !is_done(cutoff); turn *= longer_turn) {
      clock += turn;
      while (scheduler.next_turn({structure, covers.incumbent, cutoff, monitor_, options_.seed,
                                  nodes_, 0, clock, lower_.value})) {
      }
      raise_bound(covers, cutoff, aim_ == Aim::proof ? turn : first_turn);
      if (aim_ != Aim::proof && turn > longest) break;
    }
  }

  bool is_done(const engine::Cutoff& cutoff) {
    return lower_.value >= cutoff.threshold() || monitor_.should_stop();
  }

  /// Whether some design has every customer under the radius.
  Answer test(const Covers& covers, double radius, double& work) {
    Selection start = covers.incumbent.selection();
    // However short the time, there is no answer at all without a first design.
    while (work > 0 && (!covers.incumbent.found() || !monitor_.should_stop())) {
      const engine::Structure structure = covers.structure_for(witnesses_, radius, start);
      const double node_work = work_of_any_node + work_of_node * structure.rules->terms();
      const auto most_nodes = static_cast<std::size_t>(std::min(1 + work / node_work, 1e9));
      const Verdict verdict = keep_rules(structure, start, options_.seed, monitor_, most_nodes);
      nodes_ += verdict.nodes;
      work -=
          node_work * (verdict.nodes > 0 ? verdict.nodes + nodes_in_a_root : nodes_in_a_search) +
          covers.pairs_of(witnesses_);
      if (verdict.impossible) {
        covers.incumbent.ledger().raise(
            lower_, {radii_.next_from(radius, witnesses_), radius_tests}, domain_);
        monitor_.report_bound(lower_.value);
        return Answer::no;
      }
      if (!verdict.sites) break;
      start = *verdict.sites;
      if (!covers.incumbent.found()) monitor_.report_draft({.open = {start.begin(), start.end()}});
      if (covers.offer(start, radius, witnesses_, {})) return Answer::yes;
    }
    return Answer::unknown;
  }

  void raise_bound(const Covers& covers, const engine::Cutoff& cutoff, double work) {
    double top = cutoff.threshold();
    while (work > 0 && !is_done(cutoff)) {
      const double lower = lower_.value;
      top = std::min(top, cutoff.threshold());
      const bool is_fine = top - lower <= finest_bisection * (cutoff.upper() - lower);
      if (is_fine && top < cutoff.threshold()) return;
      // After some steps up, the last design is likely to be the best.
      const double radius = is_fine || rises_ >= 2 ? top : (lower + top) / 2;
      double share = radius == top && !is_fine ? work / 2 : work;
      work -= share;
      const Answer answer = test(covers, std::max(radius, std::nextafter(lower, infinity)), share);
      work += share;
      rises_ = answer == Answer::no ? rises_ + 1 : 0;
      if (answer == Answer::unknown) top = radius;
    }
  }

  Selection tidied(const Rulebook& rules, const engine::Incumbent& best) const {
    const Selection& open = best.selection();
    if (problem_.facilities) return open;
    const engine::Structure structure = rules.for_sites(rows_of_at_least(
        sites_needed(problem_), radii_.sets_of(open, std::nextafter(best.cost(), infinity))));
    return without_needless(problem_, open, open,
                            [&](const Selection& fewer) { return admits(structure, fewer); });
  }

  const Problem& problem_;
  Aim aim_;
  const SolveOptions& options_;
  Monitor& monitor_;
  Radii radii_;
  bool is_first_ = true;
  engine::Domain domain_;
  engine::Bound lower_;
  std::optional<Design> start_;
  std::vector<Index> witnesses_, searched_;
  std::size_t nodes_ = 0;
  /// How many tests in a row have raised the bound.
  std::size_t rises_ = 0;
};

/// To the nearest open site after Problem::survive are gone.
double worst_distance(const Problem& problem, const Design& design) {
  const std::vector<Coverage> coverage = coverage_of(problem, design);
  double worst = 0;
  for (std::size_t i = 0; i < coverage.size(); ++i) {
    if (problem.customers[i].demand > 0) worst = std::max(worst, coverage[i].survivor_distance);
  }
  return worst;
}

}  // namespace

GoalDefinition worst_distance_goal() {
  return {.name = "worst-distance",
          .finds_reach = true,
          .serves_all = [](const Problem&) { return true; },
          .value = worst_distance,
          .released_part = &Costs::transport,
          .make_solver = make_covering_solver<RadiusSolver>,
          .devices = {radius_device},
          .outage = OutageMeasure::longest_trip,
          .words = {"worst distance", ", with a worst distance of {value}{unit}{after_failures}",
                    "no design has one under {}", "longest distance", "likeliest longest distance",
                    "longest distance travelled"}};
}

}  // namespace withstand
