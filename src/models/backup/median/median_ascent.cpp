#include "models/backup/median/median_ascent.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <utility>

#include "models/backup/median/median_table.hpp"
#include "models/kit/volume.hpp"
#include "support/platform/parallel.hpp"
#include "support/tolerances.hpp"

namespace withstand::backup {
namespace {

using engine::Decision;

constexpr double pairs_held_whole = 1e6;   ///< A table of so few holds them all.
constexpr double most_pairs_held = 1.2e8;  ///< With more, there is no ascent.
constexpr float table_margin = 1.3F;  ///< The table's reach, in a customer's likely multipliers.
constexpr std::size_t most_blocks_for_regions = 2'000'000;  ///< Of the table, on undecided sites.
constexpr std::size_t blocks_per_task = 20'000;             ///< So many are worth a thread.
constexpr int volume_steps = 50;                            ///< In one advance.
constexpr double rough_error = 1e-6;       ///< The share by which floats may put a bound off.
constexpr double most_leak = 0.05;         ///< Of the gap to the cutoff, to sites outside the core.
constexpr double margin_decay = 0.7;       ///< The core's margin shrinks so, unless more leaks.
constexpr double least_margin = 0.05;      ///< As a share of a site's gain.
constexpr float near_limit = 0.9F;         ///< The share of a limit at which it is widened.
constexpr float least_widening = 0.1F;     ///< Of a limit, in the cost's unit.
constexpr double core_share = 1e-3;        ///< A site with more stays in the core.
constexpr std::size_t smallest_core = 10;  ///< Sites, beyond twice those that must open.

class MedianAscent final : public engine::Ascent {
 public:
  MedianAscent(const Instance& instance, const engine::Structure& structure, double unit,
               std::vector<float> multipliers, std::vector<float> limits)
      : instance_(&instance),
        structure_(&structure),
        unit_(unit),
        volume_(std::move(multipliers)),
        limits_(std::move(limits)),
        net_costs_(structure.resources.size()),
        reduced_costs_(net_costs_.size()),
        shares_(net_costs_.size()),
        x_(net_costs_.size()) {}

  bool can_copy() const override { return true; }
  std::unique_ptr<Ascent> copy() const override {
    auto other = std::make_unique<MedianAscent>(*this);
    other->volume_.restart();
    other->may_widen_ = false;
    return other;
  }

  bool advance(const engine::Domain& domain, double cutoff, Monitor& monitor) override {
    const bool first = !table_;
    if (first || (may_widen_ && widen_limits())) {
      auto wider = std::make_shared<MedianTable>(first ? MedianTable(*instance_, unit_) : *table_);
      wider->extend(limits_);
      table_ = std::move(wider);
    }
    restrict_to(domain);
    if (bound_ == infinity) return true;
    if (first) certify();
    choose_core();
    const double target = cutoff / unit_;
    const double present = evaluate(volume_.centre());
    volume_.rescore(present, unserved_);
    for (int step = 0; step < volume_steps && volume_.value() < target * (1 + rough_error);
         ++step) {
      if (tasks_ > 1 && monitor.should_stop()) break;
      const double value = evaluate(volume_.propose(target, ceilings_));
      const double weight = volume_.learn(value, unserved_, ceilings_);
      for (const Index site : core_) shares_[site] *= 1 - weight;
      for (std::size_t k = 0; k < chosen_; ++k) shares_[ranked_[k].second] += weight;
    }
    certify();
    // The multipliers come to lean on the sites outside too small a core.
    const double leak = volume_.value() - bound_ / unit_;
    margin_ = leak > most_leak * (target - volume_.value())
                  ? std::min(2 * margin_, 1.0)
                  : std::max(margin_decay * margin_, least_margin);
    report_shares(domain.decisions, shares_, x_);
    return !std::isnan(bound_);
  }

  std::optional<MedianDual> dual(const engine::Domain& domain) const {
    // Where trips are free, ties join all customers into one region.
    if (!std::isfinite(count_multiplier_) || instance_->costs.ceiling() == 0) return std::nullopt;
    std::size_t blocks = 0;
    for (const Index site : free_) blocks += table_->blocks(site);
    if (blocks > most_blocks_for_regions) return std::nullopt;
    std::vector<float> limits = limits_;
    MedianDual dual{.customers = std::vector<MedianDual::CustomerRow>(instance_->customers.size()),
                    .count_multiplier = count_multiplier_ * unit_};
    for (Index site = 0; site < domain.decisions.size(); ++site) {
      dual.fixed_costs.push_back(structure_->resources[site].cost);
      if (domain.decisions[site] == Decision::bought) table_->lower(site, limits);
    }
    for (Index site = 0; site < domain.decisions.size(); ++site) {
      if (domain.decisions[site] != Decision::open_question) continue;
      table_->for_each(site, [&](Index i, float cost) {
        if (cost < limits[i]) dual.customers[i].pairs.push_back({site, cost * unit_});
      });
    }
    for (std::size_t i = 0; i < dual.customers.size(); ++i) {
      dual.customers[i].limit = limits[i] * unit_;
      dual.customers[i].multiplier = std::min(volume_.centre()[i], limits[i]) * unit_;
    }
    return dual;
  }

  double bound() const override { return bound_; }
  std::span<const double> reduced_costs() const override { return reduced_costs_; }
  std::span<const double> x() const override { return x_; }

  bool separate(std::size_t index, const engine::Query& /*query*/, engine::Cut& cut) override {
    const CustomerRow& customer = instance_->customers[index];
    const UnitCosts& costs = instance_->costs;
    cut.constant = std::min(volume_.centre()[index] * unit_, most_paid(customer));
    const double limit = costs.rank_limit(cut.constant / customer.demand);
    std::vector<double> ranks(costs.columns());
    costs.row_ranks(customer.row, ranks);
    for (Index site = 0; site < ranks.size(); ++site) {
      if (ranks[site] > limit || !instance_->usable[site]) continue;
      const double gain = cut.constant - customer.demand * costs.cost_of_rank(ranks[site]);
      if (gain > 0) cut.terms.push_back({site, gain});
    }
    return true;
  }

  static double most_paid(const CustomerRow& customer) {
    return customer.must_be_served ? infinity : customer.demand * customer.penalty;
  }

 private:
  /// If a multiplier would pass what the table allows, raises the limits of all that are near
  /// theirs.
  bool widen_limits() {
    const std::span<const float> multipliers = volume_.centre();
    const auto most = [&](std::size_t i) {
      return std::min(rounded_down(most_paid(instance_->customers[i]) / unit_), Volume::largest);
    };
    const auto held_back = [&](std::size_t i) {
      return multipliers[i] >= limits_[i] && limits_[i] < most(i);
    };
    if (std::ranges::none_of(std::views::iota(std::size_t{0}, instance_->customers.size()),
                             held_back))
      return false;
    for (std::size_t i = 0; i < instance_->customers.size(); ++i) {
      if (multipliers[i] < near_limit * limits_[i]) continue;
      limits_[i] = std::min(table_margin * limits_[i] + least_widening, most(i));
    }
    return true;
  }

  void restrict_to(const engine::Domain& domain) {
    free_.clear();
    ceilings_ = limits_;
    fixed_cost_ = 0;
    std::size_t bought = 0;
    for (Index site = 0; site < domain.decisions.size(); ++site) {
      if (domain.decisions[site] == Decision::open_question) {
        free_.push_back(site);
      } else {
        reduced_costs_[site] = 0;
      }
      if (domain.decisions[site] != Decision::bought) continue;
      ++bought;
      fixed_cost_ += structure_->resources[site].cost / unit_;
      // No multiplier then exceeds the cost there, so the site gains nothing.
      table_->lower(site, ceilings_);
    }
    fewest_ = std::max(domain.fewest_sites, bought) - bought;
    most_ = std::min(std::max(domain.most_sites, bought) - bought, free_.size());
    bound_ = bought > domain.most_sites || fewest_ > most_ ? infinity : 0;
    volume_.clamp(ceilings_);
  }

  /// Only the sites that come near to opening take part in the next steps.
  void choose_core() {
    core_.clear();
    std::size_t blocks = 0;
    for (const Index site : free_) {
      const double gain = structure_->resources[site].cost / unit_ - net_costs_[site];
      if (shares_[site] > core_share || reduced_costs_[site] <= margin_ * gain * unit_) {
        core_.push_back(site);
      } else {
        shares_[site] = 0;
      }
    }
    if (core_.size() < 2 * fewest_ + smallest_core) core_ = free_;
    for (const Index site : core_) blocks += table_->blocks(site);
    tasks_ = 1 + blocks / blocks_per_task;
  }

  template <class Gain>
  void rank(std::span<const Index> sites, Gain gain) {
    ranked_.resize(sites.size());
    const auto task = [&](std::size_t part, std::size_t /*worker*/) {
      for (std::size_t k = part * sites.size() / tasks_; k < (part + 1) * sites.size() / tasks_;
           ++k) {
        ranked_[k] = {structure_->resources[sites[k]].cost / unit_ - gain(sites[k]), sites[k]};
      }
    };
    tasks_ == 1 ? task(0, 0) : parallel_for(tasks_, task);
    const auto paying =
        std::ranges::partition(ranked_, [](const auto& site) { return site.first < 0; });
    const std::size_t count = paying.begin() - ranked_.begin();
    chosen_ = std::clamp(count, fewest_, most_);
    const auto last = ranked_.begin() + static_cast<std::ptrdiff_t>(chosen_);
    if (chosen_ < count) std::nth_element(ranked_.begin(), last, paying.begin());
    if (chosen_ > count) std::nth_element(paying.begin(), last, ranked_.end());
  }

  double chosen_cost() const {
    double sum = fixed_cost_;
    for (std::size_t k = 0; k < chosen_; ++k) sum += ranked_[k].first;
    return sum;
  }

  /// The bound over the core, roughly. Sets unserved_ to its subgradient.
  double evaluate(std::span<const float> multipliers) {
    rank(core_, [&](Index site) { return table_->rough_gain(site, multipliers); });
    unserved_.assign(multipliers.size(), 1);
    for (std::size_t k = 0; k < chosen_; ++k)
      table_->serve(ranked_[k].second, multipliers, unserved_);
    return sum_of(multipliers) + chosen_cost();
  }

  /// Sets the bound and the reduced costs, over all sites.
  void certify() {
    const std::span<const float> multipliers = volume_.centre();
    rank(free_, [&](Index site) { return table_->exact_gain(site, multipliers); });
    double magnitude = sum_of(multipliers) + fixed_cost_;
    // What leaves to make room for one more site, and what comes in for one that is refused.
    double leaving = chosen_ < most_ ? 0 : -infinity;
    double coming = chosen_ > fewest_ ? 0 : infinity;
    for (std::size_t k = 0; k < ranked_.size(); ++k) {
      const auto [net_cost, site] = ranked_[k];
      net_costs_[site] = net_cost;
      if (k < chosen_) {
        leaving = std::max(leaving, net_cost);
        magnitude += 2 * structure_->resources[site].cost / unit_ - net_cost;
      } else {
        coming = std::min(coming, net_cost);
      }
    }
    count_multiplier_ = -(leaving + coming) / 2;
    bound_ =
        (sum_of(multipliers) + chosen_cost() - tolerance::float_sum_rounding * magnitude) * unit_;
    for (std::size_t k = 0; k < ranked_.size(); ++k) {
      const auto [net_cost, site] = ranked_[k];
      reduced_costs_[site] = (net_cost - (k < chosen_ ? coming : leaving)) * unit_ *
                             (1 - tolerance::float_sum_rounding);
    }
  }

  const Instance* instance_;
  const engine::Structure* structure_;
  /// A power of two near a customer's part of a good design's cost.
  double unit_;
  Volume volume_;
  std::shared_ptr<const MedianTable> table_;
  /// A copy does not, or every node might hold a table of its own.
  bool may_widen_ = true;
  /// By customer: its highest multiplier in the table, and in this domain.
  std::vector<float> limits_, ceilings_;
  std::vector<float> unserved_;

  std::vector<Index> free_, core_;
  /// Of the free sites.
  std::size_t fewest_ = 0;
  std::size_t most_ = 0;
  double fixed_cost_ = 0;
  std::size_t tasks_ = 1;
  /// The core holds the sites whose reduced cost is within this share of their gain.
  double margin_ = 1;
  /// Sites with their net costs. The first `chosen_` open.
  std::vector<std::pair<double, Index>> ranked_;
  std::size_t chosen_ = 0;

  std::vector<double> net_costs_, reduced_costs_, shares_, x_;
  double bound_ = 0;
  /// The multiplier of the count.
  double count_multiplier_ = 0;
};

}  // namespace

std::optional<MedianDual> dual_of(const engine::Ascent& ascent, const engine::Domain& domain) {
  return dynamic_cast<const MedianAscent&>(ascent).dual(domain);
}

std::unique_ptr<engine::Ascent> make_median_ascent(const Instance& instance,
                                                   const engine::Structure& structure,
                                                   const OpenSet& start, double cost) {
  const std::size_t customers = instance.customers.size();
  const double pairs = static_cast<double>(customers) * structure.resources.size();
  if (customers == 0 || cost == 0 || start.size() == 0 ||
      4 * pairs / start.size() > most_pairs_held)
    return nullptr;
  const double unit = std::exp2(std::round(std::log2(cost / customers)));
  const std::size_t padded =
      (customers + MedianTable::width - 1) / MedianTable::width * MedianTable::width;
  std::vector<float> multipliers(padded, 0), limits(padded, 0);
  std::vector<std::vector<ListEntry>> scratch(worker_count());
  // The best multipliers lie between a customer's costs at its first and second sites in the best
  // design.
  parallel_for(customers, [&](std::size_t i, std::size_t worker) {
    const CustomerRow& customer = instance.customers[i];
    std::vector<ListEntry>& entries = scratch[worker];
    start.find_entries(customer, 0, entries);
    const auto cost_at = [&](std::size_t k) {
      return customer.demand * (k < entries.size() ? entries[k].cost : customer.penalty) / unit;
    };
    const double most = std::min<double>(MedianAscent::most_paid(customer) / unit, Volume::largest);
    limits[i] =
        rounded_down(pairs <= pairs_held_whole ? most : std::min(most, table_margin * cost_at(1)));
    const double second = std::min(cost_at(1), cost_at(0) + 2);
    multipliers[i] = std::min(limits[i], rounded_down((2 * cost_at(0) + second) / 3));
  });
  return std::make_unique<MedianAscent>(instance, structure, unit, std::move(multipliers),
                                        std::move(limits));
}

}  // namespace withstand::backup
