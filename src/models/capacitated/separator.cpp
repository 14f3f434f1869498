#include "models/capacitated/separator.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "engine/master/cut_sum.hpp"
#include "engine/master/separation.hpp"
#include "engine/tuning.hpp"
#include "models/capacitated/outcomes/cells.hpp"
#include "support/tolerances.hpp"

namespace withstand::capacitated {
namespace {

constexpr double most_cell_work = 3e8;           ///< Of a cut, in pairs of a customer and a site.
constexpr double most_cell_numbers = 1.5e7;      ///< That all its cells hold.
constexpr std::size_t fewest_cells_allowed = 8;  ///< However large the problem.

constexpr std::size_t fractional_divisor = 2;  ///< A fractional point gets so many times fewer.
constexpr std::size_t most_fractional_cells = 800;  ///< At such a point.
/// Cells are routed exactly for a cut that may fall short by less than this share.
constexpr double sharp_accuracy = 1e-3;
/// A cut is good enough once its likely error is this share of its violation.
constexpr double error_of_violation = 1;

class CellSeparator final : public engine::Separator {
 public:
  CellSeparator(const Instance& instance, const Instance* merged, std::span<const State> states,
                std::unique_ptr<engine::Oracle> uncapacitated, Monitor& monitor)
      : instance_(instance),
        merged_(merged),
        states_(states),
        uncapacitated_(std::move(uncapacitated)),
        lists_(uncapacitated_ ? uncapacitated_->make_separator() : nullptr),
        monitor_(monitor),
        workers_(worker_count()) {}

  bool separate(std::size_t /*term*/, const engine::Query& query, engine::Cut& cut) override {
    std::vector<Index> candidates;
    std::vector<Index> support;
    std::vector<double> shares;
    for (Index site = 0; site < query.x.size(); ++site) {
      if (instance_.costs[site].empty() || query.refuses(site)) continue;
      candidates.push_back(site);
      if (query.x[site] == 0) continue;
      support.push_back(site);
      shares.push_back(query.x[site]);
    }
    const bool whole =
        query.enough < infinity &&
        std::ranges::all_of(
            shares,
            [](double share) { return std::min(share, 1 - share) < engine::tuning::integrality; });
    const CostColumns table(instance_, support);
    std::optional<CostColumns> rough;
    if (merged_ != nullptr) rough.emplace(*merged_, support);
    Cells cells(rough ? *rough : table, states_, std::move(shares), {}, workers_);
    if (cells.stranded() > 0) {
      cut = hall_condition(cells.mean_duals(), candidates);
      if (engine::value_at(cut, query.x) > engine::tuning::least_breach) return true;
    }
    const auto needs_sharpness = [&] { return query.accuracy <= sharp_accuracy * cells.value(); };
    if (!rough && needs_sharpness()) cells.sharpen();
    std::size_t most = most_cells(instance_, support.size());
    if (!whole) most = std::min(most / fractional_divisor, most_fractional_cells);
    most += states_.size();
    const auto suffices = [&] {
      const double error = cells.likely_error();
      const double violation = cells.value() - query.theta;
      if (monitor_.should_stop()) return true;
      if (whole) return cells.value() > query.enough && error <= error_of_violation * violation;
      return error < query.accuracy ||
             (violation < infinity && error < error_of_violation * violation);
    };
    cells.refine(most, suffices);
    if (rough) cells.move_to(table);
    if ((whole && cells.value() < query.enough) || needs_sharpness()) cells.sharpen();
    cells.refine(most, suffices);
    cut = cells.cut(candidates);
    if (lists_ && cells.value() < query.enough) {
      engine::Cut other = uncapacitated_cut(query);
      if (engine::value_at(other, query.x) > engine::value_at(cut, query.x)) cut = std::move(other);
    }
    return true;
  }

 private:
  engine::Cut uncapacitated_cut(const engine::Query& whole) {
    const std::size_t terms = uncapacitated_->structure().customers;
    engine::Query query{
        .x = whole.x, .accuracy = whole.accuracy / 2 / terms, .decisions = whole.decisions};
    engine::CutSum sum(whole.x.size());
    for (std::size_t term = 0; term < terms && !monitor_.should_stop(); ++term) {
      engine::Cut own;
      query.follows = term > 0;
      if (lists_->separate(term, query, own) && !own.is_requirement) sum.add(own);
    }
    return sum.take();
  }

  /// The customers who are stranded, and those who hold the capacity that they could use, have
  /// duals at nearly the stranding cost. The condition holds for any set, and is scaled to a
  /// constant of 1.
  engine::Cut hall_condition(std::span<const double> duals,
                             std::span<const Index> candidates) const {
    std::vector<Index> crowded;
    double demand = 0;
    for (Index i = 0; i < instance_.customers(); ++i) {
      if (!instance_.must_be_served(i) || duals[i] < instance_.stranding_cost / 2) continue;
      crowded.push_back(i);
      demand += instance_.demands[i];
    }
    if (crowded.empty()) return {};
    engine::Cut cut{.constant = 1 - 2 * tolerance::capacity, .is_requirement = true};
    for (const Index site : candidates) {
      double within_reach = 0;
      for (const Index i : crowded)
        within_reach += instance_.costs[site][i] < infinity ? instance_.demands[i] : 0;
      const double weight = std::min(within_reach, instance_.capacities[site]) / demand;
      if (weight > 0) cut.terms.push_back({site, weight});
    }
    return cut;
  }

  const Instance& instance_;
  const Instance* merged_;
  std::span<const State> states_;
  /// Null where nothing fails, as the cells then have the stronger cuts.
  std::unique_ptr<engine::Oracle> uncapacitated_;
  std::unique_ptr<engine::Separator> lists_;
  Monitor& monitor_;
  std::vector<CellWorker> workers_;
};

}  // namespace

std::size_t most_cells(const Instance& instance, std::size_t sites) {
  const double customers = instance.customers() + 100.0;
  const double most = std::min(most_cell_work / (customers * (sites + 1)),
                               most_cell_numbers / (customers + 3 * sites));
  return std::max(static_cast<std::size_t>(most), fewest_cells_allowed);
}

std::unique_ptr<engine::Separator> make_cell_separator(
    const Instance& instance, const Instance* merged, std::span<const State> states,
    std::unique_ptr<engine::Oracle> uncapacitated, Monitor& monitor) {
  return std::make_unique<CellSeparator>(instance, merged, states, std::move(uncapacitated),
                                         monitor);
}

}  // namespace withstand::capacitated
