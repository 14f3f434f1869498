#pragma once

// The tolerances that carry the proof: set one wrongly, and a wrong design may be called optimal.
// Numbers that only change the speed are in engine/tuning.hpp. The least gap that can be asked for
// is public: smallest_gap in withstand/solve.hpp.

namespace withstand::tolerance {

// The share of --gap that a search may use. The rest allows for the final price, which other code
// computes with other rounding, and in a MIP for the solver's own tolerances.
inline constexpr double engine_gap_share = 0.99;
inline constexpr double paper_gap_share = 0.999;
inline constexpr double mip_gap_share = 0.9;

// A bound is lowered by this share of the magnitudes that were summed, for their rounding. The
// second is for sums of sums, and for those that neglect tiny terms.
inline constexpr double sum_rounding = 1e-14;
inline constexpr double long_sum_rounding = 1e-13;
/// The same for exact floats, summed in doubles by the hundred thousand.
inline constexpr double float_sum_rounding = 1e-11;

// Where every cost is a whole number, a bound is rounded up only past this margin.
inline constexpr double whole_cost_relative = 1e-9;
inline constexpr double whole_cost_absolute = 1e-6;

/// A bound may pass the cost of a design by this share, for the rounding of both. More is a fault.
inline constexpr double bound_excess = 1e-9;
/// A cut may pass a known design by this share of its constant, for its rounding.
inline constexpr double cut_excess = 1e-12;

/// A design may break a side constraint by this much.
inline constexpr double requirement = 1e-9;

// A budget, or the logarithm of an availability, may be passed by the first share, as typed amounts
// are rounded. The final check sums in another order, and allows the second.
inline constexpr double rule = 1e-12;
inline constexpr double rule_check = 1e-11;
// A row is rounded only while so much of it is left, and its weights are first raised by the
// second.
inline constexpr double least_rest = 1e-6;
inline constexpr double rule_rounding = 1e-7;

/// Demands that were typed to fill a site may pass its capacity by this share, as they are rounded.
inline constexpr double capacity = 1e-12;
/// The share by which flows may miss the demands, the capacities and the bound of their duals.
inline constexpr double routing = 1e-10;
// In a supply chain, as shares of all demand: a row may be missed by the first, and a design still
// keeps its floors and its promise if it misses them by the second.
inline constexpr double chain_row = 1e-13;
inline constexpr double chain_breach = 1e-11;
// A price of 0 has no size to judge its doubt by. So much of it is the multipliers' rounding.
inline constexpr double rounding_of_nothing = 1e-13;
/// The share of an expected cost that a sum over outcomes may leave out. A proof allows for it.
inline constexpr double enclosure = 1e-6;

// The share of a customer's cost that an exact price may overlook: the far end of a list of
// backups, and the difference between two orders in which to try sites.
inline constexpr double list_tail = 1e-15;
inline constexpr double order_tie = 1e-14;

/// RMIP counts as solved within this share.
inline constexpr double rmip_gap = 1e-6;

/// Weighted costs on a frontier that differ by a smaller share are equal.
inline constexpr double frontier_tie = 1e-10;

// Probabilities that were typed to add up to 1 may pass it by the first. A remainder under the
// second is rounding error, which would count where a penalty is huge.
inline constexpr double probability_sum = 1e-9;
inline constexpr double probability_remainder = 1e-13;

// Margins for the rounding of distances: on the ceiling of all costs, on the rank within which a
// search looks for sites, and on a detour that makes a link needless.
inline constexpr double cost_ceiling = 1e-9;
inline constexpr double rank_limit = 1e-12;
inline constexpr double detour = 1e-9;

// A distance counts as on the rim of a reach if it is over by this share: in a table, where it may
// be a sum of typed lengths, and between points, whose coordinates were rounded.
inline constexpr double table_rim = 1e-12;
inline constexpr double point_rim = 1e-9;

// HiGHS, whose tolerances are absolute. Probabilities near its default feasibility tolerance of
// 1e-6 still carry large penalties.
inline constexpr double mip_feasibility = 1e-8;
inline constexpr double smallest_coefficient = 1e-12;

// A MIP is scaled so that its size, the cost of a known solution, lies between the first two. If
// the optimum turns out under the third as a share of that, it is scaled and solved again.
inline constexpr double mip_least_size = 1e4;
inline constexpr double mip_most_size = 1e6;
inline constexpr double mip_least_optimum = 1e-3;

// In multiples of the size: a cost over the first rules out presolve, and none is over the second.
inline constexpr double mip_dear_cost = 1e3;
inline constexpr double mip_dearest_cost = 1e5;

// A coefficient under the first is relaxed away. One under the second, or over its inverse, calls
// for the third as slack in the rows: HiGHS's presolve and cuts otherwise lose solutions, as
// the product of two such factors nears the feasibility tolerance.
inline constexpr double mip_least_coefficient = 1e-6;
inline constexpr double mip_extreme_factor = 5e-4;
inline constexpr double mip_row_slack = 10 * mip_feasibility;

// HiGHS's bound is lowered by the first, in scaled units, and with that slack by the second as a
// share of the size.
inline constexpr double mip_noise = 1e-6;
inline constexpr double mip_wary_noise = 5e-8;

// Its bound is false if it passes a design's cost by a tenth of the gap, kept between these shares.
inline constexpr double mip_least_excess = 1e-9;
inline constexpr double mip_most_excess = 1e-7;

}  // namespace withstand::tolerance
