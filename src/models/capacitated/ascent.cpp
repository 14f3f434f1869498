#include "models/capacitated/ascent.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/capacitated/knapsack_lp.hpp"
#include "models/capacitated/routing/gains.hpp"
#include "models/kit/volume.hpp"
#include "support/tolerances.hpp"

namespace withstand::capacitated {
namespace {

using engine::Decision;

constexpr int steps_per_advance = 25;     ///< Of the volume algorithm.
constexpr double growth_factor = 1.1;     ///< The most for a dual, in one advance.
constexpr double growth_of_mean = 0.05;   ///< On top of that, as a share of the mean dual.
constexpr double ascent_accuracy = 1e-9;  ///< Of a site's gain.

/// The Lagrangian function of a domain, for duals up to some limits.
class Lagrangian {
 public:
  void prepare(const Instance& instance, const engine::Structure& structure,
               const engine::Domain& domain, std::span<const double> limits) {
    instance_ = &instance;
    sites_.clear();
    need_ = instance.required_demand * (1 - 2 * tolerance::capacity);
    std::size_t end = 0;
    std::size_t bought = 0;
    for (Index site = 0; site < domain.decisions.size(); ++site) {
      if (domain.decisions[site] == Decision::refused) continue;
      const std::size_t first = end;
      end = list_customers(site, limits, first);
      const bool is_bought = domain.decisions[site] == Decision::bought;
      sites_.push_back({site, is_bought, structure.resources[site].cost, first, end - first});
      bought += is_bought ? 1 : 0;
      if (is_bought) need_ -= instance.capacities[site];
    }
    fewest_ = bought > domain.most_sites ? none : std::max(domain.fewest_sites, bought) - bought;
    most_ = std::max(domain.most_sites, bought) - bought;
    listed_duals_.resize(customers_.size());
    taken_.resize(customers_.size());
  }

  /// `site_duals` are guesses, by site, and are kept up to date.
  double evaluate(std::span<const double> duals, bool single_source, std::span<double> site_duals) {
    single_source_ = single_source;
    double value = sum_duals(*instance_, duals);
    double magnitude = value;
    items_.clear();
    for (LiveSite& live : sites_) {
      for (std::size_t k = live.first; k < live.first + live.size; ++k)
        listed_duals_[k] = duals[customers_[k]];
      const double capacity = instance_->capacities[live.site];
      const Profits profits{std::span(listed_duals_).subspan(live.first, live.size),
                            costs_.data() + live.first, demands_.data() + live.first, capacity};
      live.gain = single_source ? Gain{whole_gain(profits, live.first)}
                                : least_gain(profits, site_duals[live.site], ascent_accuracy);
      site_duals[live.site] = live.gain.low;
      magnitude += live.gain.value;
      if (live.bought) {
        value += live.fixed_cost - live.gain.value;
      } else {
        items_.push_back({live.fixed_cost - live.gain.value, capacity});
      }
    }
    return value + cover_.solve(items_, need_, fewest_, most_) -
           tolerance::float_sum_rounding * magnitude;
  }

  /// By customer, the share of it that the last solution leaves unserved.
  void find_subgradient(std::span<float> unserved) const {
    std::ranges::fill(unserved.first(instance_->customers()), 1.0F);
    for_each_site([&](const LiveSite& live, double share, std::size_t /*item*/) {
      if (share == 0) return;
      const Gain& gain = live.gain;
      for (std::size_t k = live.first; k < live.first + live.size; ++k) {
        const double margin = listed_duals_[k] - costs_[k];
        const double taken = single_source_
                                 ? taken_[k]
                                 : (1 - gain.share) * static_cast<double>(margin > gain.high) +
                                       gain.share * static_cast<double>(margin > gain.low);
        unserved[customers_[k]] -= static_cast<float>(share * taken);
      }
    });
  }

  void blend_into(std::span<double> shares, double weight) const {
    for_each_site([&](const LiveSite& live, double share, std::size_t /*item*/) {
      shares[live.site] += weight * (share - shares[live.site]);
    });
  }

  void find_reduced_costs(std::span<double> reduced_costs) const {
    std::ranges::fill(reduced_costs, 0);
    for_each_site([&](const LiveSite& live, double /*share*/, std::size_t item) {
      if (!live.bought) reduced_costs[live.site] = cover_.reduced_cost(item);
    });
  }

 private:
  /// A site that is not refused, and its stretch of the arrays.
  struct LiveSite {
    Index site = 0;
    bool bought = false;
    double fixed_cost = 0;
    std::size_t first = 0;
    std::size_t size = 0;
    Gain gain;
  };

  template <class Visit>
  void for_each_site(Visit visit) const {
    std::size_t item = 0;
    for (const LiveSite& live : sites_) {
      visit(live, live.bought ? 1 : cover_.shares()[item], item);
      item += live.bought ? 0 : 1;
    }
  }

  /// Those who may come to gain from the site. Returns the end of their stretch.
  std::size_t list_customers(Index site, std::span<const double> limits, std::size_t first) {
    const std::size_t room = std::max(customers_.size(), first + limits.size() + lanes);
    customers_.resize(room);
    costs_.resize(room);
    demands_.resize(room);
    const std::vector<double>& column = instance_->costs[site];
    std::size_t end = first;
    for (Index i = 0; i < instance_->customers(); ++i) {
      customers_[end] = i;
      end += column[i] < limits[i] ? 1 : 0;
    }
    for (std::size_t k = first; k < padded(end); ++k) {
      if (k >= end) customers_[k] = 0;
      costs_[k] = k < end ? column[customers_[k]] : infinity;
      demands_[k] = instance_->demands[customers_[k]];
    }
    return padded(end);
  }

  /// The 0-1 knapsack, as the cheapest customers to leave out.
  double whole_gain(const Profits& profits, std::size_t first) {
    const double capacity = profits.capacity * (1 + 2 * tolerance::capacity);
    candidates_.clear();
    double gain = 0;
    double load = 0;
    for (std::size_t k = 0; k < profits.duals.size(); ++k) {
      const double margin = profits.duals[k] - profits.costs[k];
      const bool wanted = margin > 0 && profits.demands[k] <= capacity;
      taken_[first + k] = wanted ? 1 : 0;
      if (!wanted) continue;
      candidates_.push_back({margin * profits.demands[k], profits.demands[k]});
      gain += candidates_.back().cost;
      load += profits.demands[k];
    }
    if (load <= capacity) return gain;
    const double lost = packing_.solve(candidates_, load - capacity, 0, none);
    if (lost == infinity) return gain;
    for (std::size_t k = 0, item = 0; k < profits.duals.size(); ++k) {
      if (taken_[first + k] > 0) taken_[first + k] -= packing_.shares()[item++];
    }
    return gain - lost;
  }

  const Instance* instance_ = nullptr;
  bool single_source_ = false;
  double need_ = 0;
  std::size_t fewest_ = 0;
  std::size_t most_ = 0;
  std::vector<LiveSite> sites_;
  std::vector<Index> customers_;
  std::vector<double> costs_, demands_, listed_duals_, taken_;
  std::vector<KnapsackLp::Item> items_, candidates_;
  KnapsackLp cover_, packing_;
};

/// The volume's coordinates are each customer's dual times its demand, in some unit.
class DemandAscent final : public engine::Ascent {
 public:
  DemandAscent(const Instance& instance, const engine::Structure& structure, bool single_source,
               double unit, std::vector<float> start)
      : instance_(&instance),
        structure_(&structure),
        single_source_(single_source),
        unit_(unit),
        volume_(std::move(start)),
        site_duals_(structure.resources.size()),
        reduced_costs_(site_duals_.size()),
        shares_(site_duals_.size()),
        x_(site_duals_.size()) {}

  bool can_copy() const override { return true; }
  std::unique_ptr<Ascent> copy() const override {
    auto other = std::make_unique<DemandAscent>(*this);
    other->volume_.restart();
    return other;
  }

  bool advance(const engine::Domain& domain, double cutoff, Monitor& monitor) override {
    thread_local Lagrangian lagrangian;
    const Instance& instance = *instance_;
    std::vector<float> ceilings(volume_.centre().size());
    std::vector<float> unserved(ceilings.size());
    std::vector<double> limits(instance.demands.size());
    const double mean = sum_of(volume_.centre()) * unit_ / instance.total_demand;
    for (std::size_t i = 0; i < instance.customers(); ++i) {
      const double scale = unit_ / instance.demands[i];
      const double grown = growth_factor * volume_.centre()[i] * scale +
                           growth_of_mean * std::max(mean, unit_ / instance.total_demand);
      limits[i] = std::min(grown, instance.penalties[i]);
      ceilings[i] = static_cast<float>(std::min<double>(limits[i] / scale, Volume::largest));
    }
    volume_.clamp(ceilings);
    lagrangian.prepare(instance, *structure_, domain, limits);
    std::vector<double> duals(limits.size());
    const auto evaluate = [&](std::span<const float> point) {
      for (std::size_t i = 0; i < instance.customers(); ++i) {
        duals[i] = std::min(point[i] * unit_ / instance.demands[i], limits[i]);
      }
      return lagrangian.evaluate(duals, single_source_, site_duals_);
    };

    bound_ = evaluate(volume_.centre());
    if (bound_ == infinity) return true;
    lagrangian.find_reduced_costs(reduced_costs_);
    lagrangian.find_subgradient(unserved);
    volume_.rescore(bound_ / unit_, unserved);
    for (int step = 0; step < steps_per_advance && bound_ < cutoff && !monitor.should_stop();
         ++step) {
      const double value = evaluate(volume_.propose(cutoff / unit_, ceilings));
      if (value > bound_) lagrangian.find_reduced_costs(reduced_costs_);
      bound_ = std::max(bound_, value);
      lagrangian.find_subgradient(unserved);
      lagrangian.blend_into(shares_, volume_.learn(value / unit_, unserved, ceilings));
    }
    report_shares(domain.decisions, shares_, x_);
    return !std::isnan(bound_);
  }

  double bound() const override { return bound_; }
  std::span<const double> reduced_costs() const override { return reduced_costs_; }
  std::span<const double> x() const override { return x_; }

  bool separate(std::size_t /*term*/, const engine::Query& /*query*/, engine::Cut& cut) override {
    const Instance& instance = *instance_;
    std::vector<double> duals(instance.demands.size());
    for (std::size_t i = 0; i < instance.customers(); ++i) {
      duals[i] = std::min(volume_.centre()[i] * unit_ / instance.demands[i], instance.penalties[i]);
    }
    cut.constant = sum_duals(instance, duals) * (1 - tolerance::long_sum_rounding);
    for (Index site = 0; site < site_duals_.size(); ++site) {
      if (instance.costs[site].empty()) continue;
      cut.terms.push_back(
          {site, least_gain(profits_for(instance, site, duals), site_duals_[site], ascent_accuracy)
                     .value});
    }
    return true;
  }

 private:
  const Instance* instance_;
  const engine::Structure* structure_;
  bool single_source_;
  double unit_;
  Volume volume_;
  double bound_ = 0;
  /// By site.
  std::vector<double> site_duals_, reduced_costs_, shares_, x_;
};

}  // namespace

std::unique_ptr<engine::Ascent> make_demand_ascent(const Instance& instance,
                                                   const engine::Structure& structure,
                                                   bool single_source,
                                                   std::span<const double> duals,
                                                   double typical_cost) {
  const double unit = typical_cost / instance.customers();
  std::vector<float> start((instance.customers() + 7) / 8 * 8);
  for (std::size_t i = 0; i < instance.customers(); ++i) {
    start[i] = static_cast<float>(std::min(duals[i] * instance.demands[i], typical_cost) / unit);
  }
  return std::make_unique<DemandAscent>(instance, structure, single_source, unit, std::move(start));
}

}  // namespace withstand::capacitated
