#pragma once

#include <cstddef>

// The engine's tuning numbers. They change its speed and which of several good designs it finds,
// but no bound: what the proof rests on is in support/tolerances.hpp. None may depend on the
// number of threads. Below, "the gap" of a node is the distance from its bound up to the cutoff.

namespace withstand::engine::tuning {

/// A setting that differs between the root and the other nodes.
template <class Value>
struct ByDepth {
  Value root, node;

  constexpr Value at(bool is_root) const { return is_root ? root : node; }
};

/// A setting that differs where the customers are so many that their cuts dwarf the master's LP.
template <class Value>
struct ByEffort {
  Value light, heavy;

  constexpr Value at(std::size_t customers) const { return customers < 20'000 ? light : heavy; }
};

// Cut aggregation. Fewer groups make a round's LP quicker, and a large tree need more rounds.
constexpr std::size_t customers_per_group = 8;  ///< Between the next two.
constexpr std::size_t fewest_groups = 400;      ///< Unless there are fewer customers.
constexpr std::size_t most_groups = 1000;       ///< Quick cuts always get so many.

// Inexact cuts: by how much those of a round may fall short.
constexpr double accuracy_of_cutoff_gap = 0.07;  ///< As a share of the gap.
constexpr double accuracy_of_cost = 0.03;        ///< At most, as a share of the incumbent's cost.
constexpr double accuracy_of_gap = 0.2;          ///< At least, as a share of --gap.

// Tailing off.
constexpr double least_progress = 0.005;                   ///< Of the gap, or a round stalls.
constexpr ByDepth<std::size_t> most_stalls{8, 4};          ///< Rounds in a row.
constexpr double least_root_violation = 0.02;              ///< Of a round's cuts, in gaps.
constexpr ByEffort<double> least_node_violation{0.5, 20};  ///< The same below the root.
constexpr double least_progress_after_ascent = 0.02;  ///< Of the gap, at a root after an ascent.
constexpr std::size_t most_stalls_after_ascent = 2;   ///< Rounds in a row, there.

// In-out stabilisation at the root.
constexpr std::size_t most_in_out_stalls = 2;   ///< Rounds in a row.
constexpr double least_in_out_violation = 0.3;  ///< Of a round's cuts, in gaps of the LP.
constexpr double step_from_design = 0.5;        ///< Of the way from the incumbent to x.
constexpr double step_from_guess = 0.25;        ///< The same from a sample's x.

// The master.
constexpr ByEffort<std::size_t> slack_solves{3, 10};  ///< In a row, and a cut is due to go.
constexpr std::size_t rows_per_dropped_cut = 10;      ///< Cuts go once one row in so many is due.
constexpr double largest_cut_constant = 100;          ///< In costs of a typical design.
constexpr double breach_cost = 100;                   ///< In those, to break a requirement by 1.
constexpr double rescale_factor = 4;            ///< The fall of that cost which rescales the LP.
constexpr double dearest_column = 1e12;         ///< In the LP's units: as good as refused.
constexpr double gap_per_lp_tolerance = 20;     ///< --gap over the LP's tolerance.
constexpr double finest_lp_tolerance = 1e-10;   ///< In the LP's units.
constexpr double coarsest_lp_tolerance = 1e-7;  ///< In the LP's units.
constexpr double share_noise = 1e-10;           ///< A share this near to 0 or 1 is set to that.
constexpr double integrality = 1e-6;            ///< With all shares this near, x is a design.
constexpr double least_breach = 1e-6;           ///< Of a requirement by x, for it to be added.
constexpr std::size_t columns_at_once = 30;     ///< That column generation adds.
constexpr std::size_t columns_per_further_one = 3;  ///< It adds one more for so many there are.

/// How long an ascent goes on at a node.
struct Pace {
  /// A step is idle unless it shrinks the gap to the cutoff to this share.
  ByDepth<double> progress;
  /// It ends after so many idle steps in a row, and one more for so many steps made.
  ByDepth<std::size_t> patience;
  std::size_t steps_per_further_patience = 3;
  /// Every so many steps its rounding is searched from.
  ByDepth<std::size_t> steps_per_search{4, 4};
};

constexpr Pace shared_pace{{0.9, 0.9}, {20, 6}};  ///< Where all nodes share one ascent.
constexpr Pace copied_pace{{0.9, 0.9}, {20, 1}};  ///< A copy of the parent's has less to mend.
constexpr Pace quick_pace{{0.9, 0.85}, {6, 2}, 3, {8, 8}};    ///< For Role::quick.
constexpr Pace stronger_pace{{0.9, 0.8}, {2, 1}, 8, {8, 4}};  ///< For Role::beyond_master.

// The tree.
/// Side by side. With very many customers, the cuts of one node keep all cores busy.
constexpr ByEffort<std::size_t> dives_at_once{16, 2};
constexpr std::size_t nodes_per_longer_dive = 200;    ///< A dive gets a node for so many solved.
constexpr std::size_t longest_dive = 100;             ///< Nodes.
constexpr std::size_t most_open_nodes = 20'000;       ///< Beyond it, the highest bounds go first.
constexpr std::size_t most_tree_bytes = 200'000'000;  ///< The same, for their memory.
constexpr std::size_t bytes_per_term = 20;            ///< Of a node's relaxation.
constexpr std::size_t nodes_per_rounding = 8;         ///< Where nodes are quick.
constexpr std::size_t searches_per_point_passed = 3;  ///< In vain, and one more x is skipped.

// Branching.
constexpr ByDepth<std::size_t> splits_tried{30, 12};    ///< Candidates of strong branching.
constexpr std::size_t splits_in_batch = 4;              ///< Tried at once, on twice as many cores.
constexpr double least_gain_share = 0.01;               ///< Of the gap, added to each side's gain.
constexpr ByEffort<std::size_t> probe_pivots{15, 500};  ///< Of the master, for one side.
constexpr std::size_t probe_steps = 2;                  ///< Of the ascent, for one side.
constexpr double reliable_records = 2;                  ///< Gains seen, for a pseudo-cost to count.
constexpr double least_tried_fraction = 0.05;           ///< From a whole share, to be tried.
constexpr double least_tried_count_fraction = 0.1;      ///< The same for the count.
constexpr double least_fraction = 1e-9;            ///< From a whole share, for plain branching.
constexpr double least_count_fraction = 0.01;      ///< The same for the count.
constexpr double least_recorded_fraction = 1e-3;   ///< The same, for a gain to be recorded.
constexpr double least_pseudo_cost = 1e-3;         ///< As a share of the mean.
constexpr double weight_of_other_resource = 1e-3;  ///< In its score, where a site has 1.
constexpr double weight_of_whole_share = 1e-30;    ///< The same, if its share is 0 or 1.

// Local search.
constexpr std::size_t moves_in_batch = 16;  ///< Candidates priced side by side.
constexpr double least_gain = 1e-10;        ///< The share of the cost that a move must save.
constexpr double first_seconds = 0.2;       ///< For the first descent, whatever the limit.
constexpr double relaxation_share = 0.25;   ///< Of the time left, before the first design.
constexpr std::size_t first_sweeps = 2;     ///< Over the sites, for the first design.
constexpr std::size_t most_pairs_swept_again = 50'000'000;  ///< With more, it gets one sweep.
constexpr std::size_t shakes_in_vain = 12;                  ///< In a row, and the method ends.
constexpr std::size_t fewest_sites_shaken = 2;              ///< Exchanged by a shake.

// Rules.
constexpr double most_shared_terms = 0.7;    ///< Of a broken row's, with rows already taken.
constexpr double most_ascent_breach = 0.05;  ///< Of a row, or an ascent yields to the master.
constexpr std::size_t fewest_rows_taken_whole = 150;         ///< By HiGHS, if there are only rules.
constexpr std::size_t most_terms_taken_whole = 1'000'000;    ///< Of those rows.
constexpr std::size_t fewest_rows_for_interior_point = 400;  ///< In HiGHS's first solve.
constexpr std::size_t finest_rounding = 6;     ///< Steps to which a row's weights are rounded.
constexpr double least_rounded_breach = 0.02;  ///< Of such a cut by x, for it to be taken.
constexpr double first_charge = 0.05;          ///< For a broken row, in a site's part of the cost.
constexpr double lowest_charge = 1e-5;         ///< In the same unit.
constexpr double highest_charge = 100;         ///< In ceilings.
constexpr double charge_factor = 3;            ///< From one descent to the next.

// The weighting search.
constexpr std::size_t longest_rest = 3;          ///< Steps for which a site that has moved stays.
constexpr std::size_t most_sites_weighed = 200;  ///< In one step.
constexpr double work_of_step = 50;              ///< Beside its rows.
constexpr std::size_t steps_between_stops = 64;  ///< Between two looks at the clock.
constexpr double work_of_plain_row = 0.3;        ///< Of a plain cover, where another row has 1.

// Samples. The stride is how many customers each of a sample stands for.
constexpr std::size_t smallest_sample = 4096;  ///< Customers.
constexpr std::size_t sample_per_site = 150;   ///< Customers for each open site, at least.
constexpr std::size_t least_stride = 3;        ///< For local search to use a sample.
constexpr std::size_t longest_stride = 25;     ///< However many they are. The root takes this.
constexpr double sampling_error = 3e-4;        ///< A sketch dearer by this share is dropped.
constexpr double sample_gap = 1e-4;            ///< The most that is asked of the sample's root.
constexpr double most_guessed_gaps = 40;       ///< The cuts take the gap as so many of its gaps.
/// Customers, for the root to be solved on a sample first. With fewer that costs more than it
/// saves.
constexpr std::size_t fewest_for_sampled_root = 500'000;

/// An ascent whose bound lies beyond the master's.
namespace stronger {
constexpr double wide_gap = 0.002;      ///< As a share of the cost. Such a root may give way to it.
constexpr double least_progress = 0.3;  ///< Of the gap in a round, or that root does.
constexpr double least_lead = 0.25;     ///< Of that gap, which the ascent must then close.
constexpr double rounds_before = 150;   ///< Of the tree, before it is tried otherwise.
constexpr double narrow_gap = 5e-4;     ///< Above this share, they fall with the gap's square.
}  // namespace stronger

/// The cut loop where the cost is a single term.
namespace single_term {
constexpr double first_step = 0.7;        ///< Of the way from the centre to x.
constexpr double least_step = 0.2;        ///< Of the same way.
constexpr double longer = 1.3;            ///< The step's factor after a better point.
constexpr double shorter = 0.7;           ///< The same after a worse one.
constexpr double least_share = 0.01;      ///< At the point, of a site that x lacks.
constexpr double rise_share = 1.3;        ///< In gaps. If the bound can rise no more, it branches.
constexpr double fine_rise_share = 0.17;  ///< The same, where no tree is likely to end.
constexpr std::size_t most_resources_for_a_proof = 80;  ///< With more, none is.
constexpr double accuracy_of_rise = 0.7;  ///< Of that rise, by which a cut may fall short.
constexpr double usual_shortfall = 0.5;   ///< Of that accuracy, by which it tends to.
constexpr ByDepth<std::size_t> most_rounds{2000, 40};  ///< At one node.
constexpr std::size_t slack_solves = 40;  ///< Before a cut goes. They are dear, and the LP is not.
}  // namespace single_term

/// The search for {0, ½}-cuts. Slacks are in sites.
namespace zero_half {
constexpr std::size_t most_rows = 8000;  ///< That it combines.
constexpr double most_slack = 0.4;       ///< Of each of those.
constexpr double slack_of_a_row = 1e-4;  ///< What each row of a sum adds, to favour short ones.
constexpr std::size_t most_candidates = 600;  ///< Sums that are kept.
constexpr double most_summed_slack = 0.9;     ///< Of each of those.
constexpr double most_parallel = 0.8;         ///< The cosine between two cuts.
constexpr std::size_t most_rounds = 20;       ///< At the root.
constexpr std::size_t cuts_in_a_round = 30;   ///< At most.
constexpr double least_progress = 0.02;       ///< Of the gap, or a round stalls.
}  // namespace zero_half

/// The dense simplex of a customer's subproblem.
namespace mix {
constexpr std::size_t least_steps = 50;    ///< Pivots allowed.
constexpr std::size_t steps_per_row = 30;  ///< More, for each row.
constexpr double finest_accuracy = 1e-13;  ///< As a share of the cost.
constexpr double least_pivot = 1e-9;       ///< A smaller entry is not pivoted on.
constexpr double ratio_tie = 1e-12;        ///< Ratios this near are equal.
constexpr double least_entry = 1e-13;      ///< A smaller one counts as 0.
constexpr double cancellation = 1e-3;  ///< Duals are renewed when the first falls to this share.
}  // namespace mix

/// The master's own simplex.
namespace simplex {
constexpr std::size_t largest_basis = 700;  ///< Rows. Beyond it, sparse factors are quicker.
constexpr std::size_t least_steps = 1000;   ///< Allowed in a solve.
constexpr std::size_t steps_per_line = 20;  ///< More, for each row and column.
constexpr std::size_t most_restarts = 5;    ///< From an empty basis, in a solve.
constexpr std::size_t steps_between_refreshes = 400;     ///< Of the point and the duals.
constexpr std::size_t updates_between_inversions = 400;  ///< Of the basis.
constexpr std::size_t steps_between_stop_checks = 32;    ///< Between two looks at the clock.
constexpr int edges_measured = 4;                        ///< Before one is chosen.
constexpr double slopes_per_tolerance = 5;      ///< The tolerance over an edge's least slope.
constexpr double least_perturbation = 0.01;     ///< Of a row, in tolerances.
constexpr double most_perturbation = 0.2;       ///< The same.
constexpr std::size_t allowed_dual_error = 10;  ///< In tolerances, beside one for each group.
constexpr double direction_noise = 1e-14;       ///< As a share of an edge's length.
constexpr double least_column_rate = 1e-9;      ///< In that unit, at which a column meets a bound.
constexpr double least_row_rate = 1e-10;        ///< The same, at which a row meets its key.
constexpr double least_squared_length = 1e-30;  ///< Of an edge.
constexpr double flat_slope = 1e-9;             ///< As a share of an edge's first slope.
constexpr double wrong_sign_allowed = 100;      ///< In tolerances, at the dual method's start.
constexpr double least_row_breach = 1e-11;      ///< That the dual method mends.
constexpr double least_dual_rate = 1e-9;        ///< Of a pivot, as a share of the highest.
constexpr std::size_t steps_between_cutoff_checks = 4;  ///< In the dual method.
constexpr double most_drift = 1e-11;        ///< Of x by a bound, or the basis is given up.
constexpr double most_tight_slack = 1e-12;  ///< The same for a tight row's relative slack.
constexpr double least_pivot = 1e-13;       ///< The same for the best pivot.
}  // namespace simplex

}  // namespace withstand::engine::tuning
