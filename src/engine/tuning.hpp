#pragma once

#include <cstddef>

// The engine's tuning numbers. They change its speed and which of several good designs it finds,
// but no bound: what the proof rests on is in support/tolerances.hpp. None may depend on the
// number of threads. The "room" of a node is the distance from its bound up to the cutoff.

namespace withstand::engine::tuning {

// Cut aggregation. Fewer groups make a round's LP quicker, and a large tree need more rounds.
inline constexpr std::size_t customers_per_group = 8;
inline constexpr std::size_t fewest_groups = 400;
inline constexpr std::size_t most_groups = 1000;

// Inexact cuts. A round's may fall short by a share of the room, but by no more than a share of the
// incumbent's cost; they need be no better than a share of the gap that is asked for.
inline constexpr double accuracy_of_room = 0.07;
inline constexpr double accuracy_of_cost = 0.03;
inline constexpr double accuracy_of_gap = 0.2;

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

// Tailing off. A round stalls if it closes less than a share of the room. The cut loop ends after
// so many stalls in a row, or once the cuts are violated by less than a share of the room.
inline constexpr double least_progress = 0.005;
inline constexpr ByDepth<std::size_t> most_stalls{8, 4};
inline constexpr double least_root_violation = 0.02;
inline constexpr ByEffort<double> least_node_violation{0.5, 20};

// The first two at a root whose ascent has done nearly all that the master could.
inline constexpr double least_progress_after_ascent = 0.02;
inline constexpr std::size_t most_stalls_after_ascent = 2;

// Stalls and violation for the in-out phase at the root. Its violation is a share of the LP's gap.
inline constexpr std::size_t most_in_out_stalls = 2;
inline constexpr double least_in_out_violation = 0.3;
// It cuts this far on the way from its centre to the LP's x. A sample's x is the better centre.
inline constexpr double step_from_design = 0.5;
inline constexpr double step_from_guess = 0.25;

// Cut ageing. A cut goes after so many slack solves, once one row in so many is due to go.
inline constexpr ByEffort<std::size_t> slack_solves{3, 10};
inline constexpr std::size_t rows_per_dropped_cut = 10;

// Cut reuse. A group keeps its cut if that was made no coarser, and x has moved no farther, than so
// many times the accuracy asked for. Moves mostly cancel, so the second may be large. None is
// reused while the LP's value lies more than so many rooms under the cutoff.
inline constexpr double coarsest_kept_cut = 3;
inline constexpr double farthest_kept_cut = 30;
inline constexpr double most_rooms_for_reuse = 2;

// The master's scale, in costs of a typical design: the largest constant of a cut, and the cost of
// breaking a requirement by 1. It is scaled anew once that cost has fallen by a factor.
inline constexpr double largest_cut_constant = 100;
inline constexpr double breach_cost = 100;
inline constexpr double rescale_factor = 4;
/// In the LP's units. A dearer resource is as good as refused, and must not upset the scaling.
inline constexpr double dearest_column = 1e12;

// The master's tolerance is the gap over a divisor, within two limits.
inline constexpr double gap_per_lp_tolerance = 20;
inline constexpr double finest_lp_tolerance = 1e-10;
inline constexpr double coarsest_lp_tolerance = 1e-7;

// A share this near to 0 or 1 is set to that; and within the second, x counts as a design.
inline constexpr double share_noise = 1e-10;
inline constexpr double integrality = 1e-6;
/// A requirement that x breaks by less is not added.
inline constexpr double least_breach = 1e-6;

// Column generation adds so many columns at once, and one more for so many that there are.
inline constexpr std::size_t columns_at_once = 30;
inline constexpr std::size_t columns_per_further_one = 3;

/// How long an ascent goes on at a node.
struct Pace {
  /// A step is idle unless it shrinks the room to this share.
  ByDepth<double> progress;
  /// It ends after so many idle steps in a row, and one more for so many steps made.
  ByDepth<std::size_t> patience;
  std::size_t steps_per_further_patience = 3;
  /// Every so many steps its rounding is searched from.
  ByDepth<std::size_t> steps_per_search{4, 4};
};

inline constexpr Pace shared_pace{{0.9, 0.9}, {20, 6}};
/// A node that goes on from its parent's multipliers has less to mend.
inline constexpr Pace copied_pace{{0.9, 0.9}, {20, 1}};
inline constexpr Pace quick_pace{{0.9, 0.85}, {6, 2}, 3, {8, 8}};
inline constexpr Pace stronger_pace{{0.9, 0.8}, {2, 1}, 8, {8, 4}};
// The root of a quick ascent is rounded gradually: one in so many fractions is bought at a time,
// and so many steps follow.
inline constexpr std::size_t fractions_per_purchase = 20;
inline constexpr std::size_t steps_per_purchase = 3;

// The tree. So many dives run side by side. Each gets one node more for every so many solved.
inline constexpr ByEffort<std::size_t> dives_at_once{16, 2};
inline constexpr std::size_t nodes_per_longer_dive = 200;
inline constexpr std::size_t longest_dive = 100;
// Beyond so many open nodes, or bytes in them, those nearest to being pruned go first.
inline constexpr std::size_t most_open_nodes = 20'000;
inline constexpr std::size_t most_tree_bytes = 200'000'000;
inline constexpr std::size_t bytes_per_term = 20;

/// Where cuts are quick, x is rounded at every so many nodes.
inline constexpr std::size_t nodes_per_rounding = 8;
/// The root's x is rounded at random, until one try for every so many fractions has failed.
inline constexpr ByEffort<std::size_t> fractions_per_try{15, 30};
/// After every so many searches in vain, one more point is passed over between two searches.
inline constexpr std::size_t searches_per_point_passed = 3;

// Strong branching: the candidates at a node, and how many are tried at once. A side's gain counts
// with a share of the room on top, so that a gain of 0 does not hide the other side's.
inline constexpr ByDepth<std::size_t> splits_tried{30, 12};
inline constexpr std::size_t splits_in_batch = 4;
inline constexpr double least_gain_of_room = 0.01;
// A side gets so many pivots of the master, or steps of the ascent. With an ascent, pseudo-costs
// take over after so many records.
inline constexpr ByEffort<std::size_t> probe_pivots{15, 500};
inline constexpr std::size_t probe_steps = 2;
inline constexpr double reliable_records = 2;

// The least distance from a whole number for strong branching on a site and on the count, for
// plain branching on each, and for a gain to enter the pseudo-costs.
inline constexpr double least_tried_fraction = 0.05;
inline constexpr double least_tried_count_fraction = 0.1;
inline constexpr double least_fraction = 1e-9;
inline constexpr double least_count_fraction = 0.01;
inline constexpr double least_recorded_fraction = 1e-3;

// Scores for branching: the least pseudo-cost, as a share of the mean; and the weights of a
// resource that is no site, and of one whose share is whole.
inline constexpr double least_pseudo_cost = 1e-3;
inline constexpr double weight_of_other_resource = 1e-3;
inline constexpr double weight_of_whole_share = 1e-30;

// Local search: the candidates priced at once, and the least share of the cost that a move saves.
inline constexpr std::size_t moves_in_batch = 16;
inline constexpr double least_gain = 1e-10;
/// However short the time limit, the first descent gets so long. Its start is a random design.
inline constexpr double first_seconds = 0.2;
/// The first design gets so many passes over the sites; beyond so many pairs, one.
inline constexpr std::size_t first_sweeps = 2;
inline constexpr std::size_t most_pairs_swept_again = 50'000'000;
/// As a method, it ends after so many shakes in a row have failed. Each exchanges at least so many.
inline constexpr std::size_t shakes_in_vain = 12;
inline constexpr std::size_t fewest_sites_shaken = 2;

// Rules. Of the rows that x breaks, one is passed over if it shares so much of its terms with those
// taken. An ascent ignores them, and yields to the master where its x breaks one by so much.
inline constexpr double most_shared_terms = 0.7;
inline constexpr double most_ascent_breach = 0.05;
// Where there is nothing but rules, HiGHS gets all rows at once if there are so many, up to so many
// terms. From so many rows on, it begins with an interior point method.
inline constexpr std::size_t fewest_rows_taken_whole = 150;
inline constexpr std::size_t most_terms_taken_whole = 1'000'000;
inline constexpr std::size_t fewest_rows_for_interior_point = 400;
// A row is rounded to at most so many steps, and that cut is taken if x breaks it by so much.
inline constexpr std::size_t finest_rounding = 6;
inline constexpr double least_rounded_breach = 0.02;
// The charge for breaking one, as shares of a site's part of the cost: at first, and at least; then
// its most, in ceilings; and the factor by which it rises.
inline constexpr double first_charge = 0.05;
inline constexpr double lowest_charge = 1e-5;
inline constexpr double highest_charge = 100;
inline constexpr double charge_factor = 3;
// The weighting search: the longest that a site rests, the sites that a step weighs, what a step
// costs besides, and the steps between two looks at the clock.
inline constexpr std::size_t longest_rest = 3;
inline constexpr std::size_t most_sites_weighed = 200;
inline constexpr double work_of_step = 50;
inline constexpr std::size_t steps_between_stops = 64;
/// A row of a plain cover is quicker to weigh than any other.
inline constexpr double work_of_plain_row = 0.3;

// A sample has at least so many customers, and so many for each open site; and is used only if each
// stands for so many. A design found on it is finished unless it is dearer than the best by a
// share.
inline constexpr std::size_t smallest_sample = 4096;
inline constexpr std::size_t sample_per_site = 150;
inline constexpr std::size_t least_stride = 3;
inline constexpr double sampling_error = 3e-4;
inline constexpr std::size_t longest_stride = 25;
// The root is first solved on a sample if each stands for so many, to at most this gap. The cuts
// that follow take the room as no more than so many times the sample's.
inline constexpr std::size_t least_root_stride = 6;
inline constexpr double sample_gap = 1e-4;
inline constexpr double most_guessed_rooms = 40;

/// An ascent whose bound lies beyond the master's.
namespace stronger {
// A root with a wider gap gives way to it, once a round closes less than a share of the room. The
// ascent must then close a share of that gap, as the master could have gone on.
inline constexpr double wide_gap = 0.002;
inline constexpr double least_progress = 0.3;
inline constexpr double least_lead = 0.25;
// Otherwise it is tried after so many rounds, or after fewer by the square of the gap.
inline constexpr double rounds_before = 150;
inline constexpr double narrow_gap = 5e-4;
}  // namespace stronger

/// The cut loop where the cost is a single term.
namespace single_term {
// The step from the centre grows after a better point, and shrinks after a worse one.
inline constexpr double first_step = 0.7;
inline constexpr double least_step = 0.2;
inline constexpr double longer = 1.3;
inline constexpr double shorter = 0.7;
inline constexpr double least_share = 0.01;
// The loop ends once the bound could rise by no more than a share of the room: it is then quicker
// to branch. With more resources the tree is unlikely to end, so the root halves the share down to
// the second.
inline constexpr double rise_of_room = 1.3;
inline constexpr double fine_rise_of_room = 0.17;
inline constexpr std::size_t most_resources_for_a_proof = 80;
/// A cut may fall short by this share of what the bound could rise.
inline constexpr double accuracy_of_rise = 0.7;
/// It tends to by this share of that.
inline constexpr double usual_shortfall = 0.5;
inline constexpr ByDepth<std::size_t> most_rounds{2000, 40};
/// Cuts are dear and the LP is not.
inline constexpr std::size_t slack_solves = 40;
}  // namespace single_term

/// The search for {0, ½}-cuts.
namespace zero_half {
// It takes so many rows, each with at most that slack. A pivot's every row counts as some slack
// too.
inline constexpr std::size_t most_rows = 8000;
inline constexpr double most_slack = 0.4;
inline constexpr double slack_of_a_row = 1e-4;
// So many sums are kept, whose slack is under the second. Two cuts at a higher cosine are too
// alike.
inline constexpr std::size_t most_candidates = 600;
inline constexpr double most_summed_slack = 0.9;
inline constexpr double most_parallel = 0.8;
// The root gets up to so many rounds of so many cuts, while they close a share of the room.
inline constexpr std::size_t most_rounds = 20;
inline constexpr std::size_t cuts_in_a_round = 30;
inline constexpr double least_progress = 0.02;
}  // namespace zero_half

/// The dense simplex of a customer's subproblem.
namespace mix {
inline constexpr std::size_t least_steps = 50;
inline constexpr std::size_t steps_per_row = 30;
inline constexpr double finest_accuracy = 1e-13;
inline constexpr double least_pivot = 1e-9;
inline constexpr double ratio_tie = 1e-12;
inline constexpr double least_entry = 1e-13;
/// The duals are computed afresh when the first falls to this share: it has lost its low digits.
inline constexpr double cancellation = 1e-3;
}  // namespace mix

/// The master's own simplex.
namespace simplex {
/// A step costs the square of the basis, and beyond this a sparse factorisation is quicker.
inline constexpr std::size_t largest_basis = 700;
inline constexpr std::size_t least_steps = 1000;
inline constexpr std::size_t steps_per_line = 20;
inline constexpr std::size_t most_restarts = 5;
inline constexpr std::size_t steps_between_refreshes = 400;
inline constexpr std::size_t updates_between_inversions = 400;
inline constexpr std::size_t steps_between_stop_checks = 32;
/// How many edges have their length measured before one is chosen.
inline constexpr int edges_measured = 4;

// In the master's tolerances: how many make an edge's least slope one; the perturbation of a row;
// and the error of the basic reduced costs that is allowed, beside one for each group.
inline constexpr double slopes_per_tolerance = 5;
inline constexpr double least_perturbation = 0.01;
inline constexpr double most_perturbation = 0.2;
inline constexpr std::size_t allowed_dual_error = 10;

// As shares of an edge's length: what is noise in its direction, and the least rates at which a
// column meets a bound and a row meets its key. An edge is flat at a share of its first slope.
inline constexpr double direction_noise = 1e-14;
inline constexpr double least_column_rate = 1e-9;
inline constexpr double least_row_rate = 1e-10;
inline constexpr double least_squared_length = 1e-30;
inline constexpr double flat_slope = 1e-9;

// The dual method: the wrong sign that it starts from, in tolerances; the least breach of a row;
// and the least rate of a pivot, as a share of the highest.
inline constexpr double wrong_sign_allowed = 100;
inline constexpr double least_row_breach = 1e-11;
inline constexpr double least_dual_rate = 1e-9;
inline constexpr std::size_t steps_between_cutoff_checks = 4;

// A basis is given up if a bound moves x by the first, or a tight row has the second as its
// relative slack, or no pivot reaches the third.
inline constexpr double most_drift = 1e-11;
inline constexpr double most_tight_slack = 1e-12;
inline constexpr double least_pivot = 1e-13;
}  // namespace simplex

}  // namespace withstand::engine::tuning
