#include "models/at_facility/stars/star_ascent.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "models/at_facility/stars/stars.hpp"
#include "models/kit/counted_choice.hpp"
#include "models/kit/volume.hpp"
#include "support/tolerances.hpp"

namespace withstand::at_facility {
namespace {

using engine::Decision;
using engine::none;

constexpr std::size_t most_star_pairs = 400'000;  ///< Of a customer and a site.
constexpr std::size_t most_star_sites = 1000;     ///< Candidates.

constexpr std::size_t volume_steps = 20;     ///< In one advance.
constexpr std::size_t failures_allowed = 8;  ///< Steps in a row, before they get shorter.
constexpr double restart_share = 0.4;        ///< Of the usual step, after a branch.
constexpr double multiplier_scale = 0.25;    ///< Of λ to its coordinate, so that it moves slowly.
constexpr double least_multiplier = 0.01;    ///< The least scale of a λ, in the cost's unit.
constexpr double least_link_multiplier = 0.02;  ///< That of a μ, as a share of its λ.
constexpr double rough_error = 1e-6;            ///< The share by which floats may put a bound off.
constexpr double cut_short_share = 0.01;     ///< Of the gap to the cutoff, for cutting tails short.
constexpr double tolerance_share = 0.02;     ///< Of that gap, for passing over tails.
constexpr double certified_tolerance = 0.3;  ///< Of the latter, when the bound is certified.
constexpr double likely_share = 0.05;        ///< A site with so much is likely to be chosen.

/// What all copies share.
struct StarTables {
  StarTables(const TripLists& source, const PenaltySplit& split, double unit_cost)
      : trip_lists(source),
        unit(unit_cost),
        rough(trip_lists, unit),
        exact(trip_lists, unit),
        least_penalty(std::ranges::min(split.penalties)),
        most_multipliers(rough.size(), 0),
        blackouts(trip_lists.all_fail.size(), 0) {
    for (std::size_t i = 0; i < trip_lists.customers.size(); ++i) {
      const double most = exact.weights[i] * split.penalties[i] / multiplier_scale;
      most_multipliers[i] = std::min(rounded_down(most), Volume::largest);
    }
    for (const Blackout& blackout : split.blackouts) {
      for (std::size_t count = 0; count < blackouts.size(); ++count)
        blackouts[count] += blackout.cost / unit * trip_lists.all_fail[count];
    }
  }

  const TripLists& trip_lists;
  /// A customer's part of a good design's cost, without the blackout.
  double unit;
  StarCustomers<float> rough;
  StarCustomers<double> exact;
  double least_penalty;
  std::vector<float> most_multipliers;
  /// By the count of sites: the least that it costs that all may be down.
  std::vector<double> blackouts;
};

class StarAscent final : public engine::Ascent {
 public:
  explicit StarAscent(std::shared_ptr<const StarTables> tables)
      : tables_(std::move(tables)),
        width_(tables_->rough.size()),
        volume_(first_multipliers(*tables_), failures_allowed),
        stars_(tables_->trip_lists.failure.size()),
        net_costs_(stars_.size()),
        reduced_costs_(stars_.size()),
        shares_(stars_.size()),
        x_(stars_.size()) {}

  bool can_copy() const override { return true; }
  std::size_t terms() const override { return volume_.centre().size(); }
  std::unique_ptr<Ascent> copy() const override {
    auto other = std::make_unique<StarAscent>(*this);
    other->volume_.restart(restart_share);
    return other;
  }

  bool advance(const engine::Domain& domain, double cutoff, Monitor& monitor) override {
    if (!sites_ || domain.decisions != decisions_ || domain.most_sites != most_sites_)
      restrict_to(domain);
    const CountedChoice choice(domain, tables_->blackouts);
    if (!choice.is_possible()) {
      bound_ = infinity;
      return true;
    }
    const double target = cutoff / tables_->unit;
    set_limits(target);
    if (!climb(choice, target, monitor)) {
      bound_ = 0;
      std::ranges::fill(reduced_costs_, 0);
      return true;
    }
    certify(choice);
    report_shares(domain.decisions, shares_, x_);
    return std::isfinite(bound_);
  }

  double bound() const override { return bound_; }
  std::span<const double> reduced_costs() const override { return reduced_costs_; }
  std::span<const double> x() const override { return x_; }

  /// Its multipliers hold only for all customers together.
  bool separate(std::size_t /*customer*/, const engine::Query& /*query*/,
                engine::Cut& /*cut*/) override {
    return false;
  }

 private:
  using Searches = std::vector<StarSearch<float>>;

  static std::vector<float> first_multipliers(const StarTables& tables) {
    const double demand = sum_of(tables.rough.weights);
    std::vector<float> multipliers = tables.rough.weights;
    for (std::size_t i = 0; i < multipliers.size(); ++i) {
      const double multiplier =
          multipliers[i] / demand * tables.trip_lists.customers.size() / multiplier_scale;
      multipliers[i] = std::min<float>(multiplier, tables.most_multipliers[i]);
    }
    return multipliers;
  }

  /// Keeps the link multipliers of the sites that are still in question. Those of a site that is
  /// bought come off the multipliers, which loses nothing.
  void restrict_to(const engine::Domain& domain) {
    auto sites = std::make_shared<StarSites>(tables_->trip_lists, domain, tables_->least_penalty);
    const auto rearranged = [&](std::span<const float> old) {
      std::vector<float> values(old.empty() ? 0 : sites->rows * width_, 0);
      if (old.empty()) return values;
      std::copy_n(old.begin(), width_, values.begin());
      for (const Index site : sites->live) {
        if (!sites_ || sites_->row_of[site] == none || sites->row_of[site] == none) continue;
        std::copy_n(&old[sites_->row_of[site] * width_], width_,
                    &values[sites->row_of[site] * width_]);
      }
      return values;
    };
    std::vector<float> centre = rearranged(volume_.centre());
    for (const Index site : sites->live) {
      if (!sites_ || sites_->row_of[site] == none || sites->row_of[site] != none) continue;
      const float* const link_multipliers = &volume_.centre()[sites_->row_of[site] * width_];
      for (std::size_t i = 0; i < width_; ++i)
        centre[i] = std::max<float>(centre[i] - link_multipliers[i] / multiplier_scale, 0);
    }
    volume_.reshape(std::move(centre), rearranged(volume_.direction()));
    sites_ = std::move(sites);
    decisions_ = domain.decisions;
    most_sites_ = domain.most_sites;
  }

  void set_limits(double target) {
    const double customers = tables_->trip_lists.customers.size();
    const double cutoff_gap =
        std::clamp(target - bound_ / tables_->unit, rough_error * customers, customers);
    const double open = std::max(1.0, std::accumulate(shares_.begin(), shares_.end(), 0.0));
    limits_.faint = cut_short_share * cutoff_gap / customers;
    limits_.tolerance = tolerance_share * cutoff_gap / open;
  }

  /// False if it is stopped.
  bool climb(const CountedChoice& choice, double target, Monitor& monitor) {
    const std::size_t size = volume_.centre().size();
    std::vector<float> ceilings(size, Volume::largest), floors(size), subgradient(size);
    std::ranges::copy(tables_->most_multipliers, ceilings.begin());
    for (std::size_t i = 0; i < width_; ++i) {
      const double multiplier = multiplier_scale * volume_.centre()[i];
      floors[i] = least_multiplier / multiplier_scale;
      for (std::size_t row = 1; row < sites_->rows; ++row)
        floors[row * width_ + i] = least_link_multiplier * (multiplier + least_multiplier / 10);
    }
    std::vector searches(worker_count(),
                         StarSearch<float>(tables_->rough, *sites_, multiplier_scale));
    const double present = evaluate(choice, volume_.centre(), -infinity, searches);
    find_subgradient(subgradient);
    volume_.rescore(present, subgradient);
    // The search passes over tails that certify() will not.
    const double enough =
        target * (1 + rough_error) + certified_tolerance * limits_.tolerance * chosen_.size();
    for (std::size_t steps = 0; steps < volume_steps && volume_.value() < enough; ++steps) {
      if (monitor.should_stop()) return false;
      volume_.scale_to_size(floors);
      const double value =
          evaluate(choice, volume_.propose(target, ceilings), volume_.value(), searches);
      find_subgradient(subgradient);
      const double weight = volume_.learn(value, subgradient, ceilings);
      for (double& share : shares_) share *= 1 - weight;
      for (const Index site : chosen_) shares_[site] += weight;
    }
    return true;
  }

  /// What the site costs beside its star.
  double own_cost(Index site, std::span<const float> multipliers) const {
    const double fixed = tables_->trip_lists.problem.sites[site].fixed_cost / tables_->unit;
    const Index row = sites_->row_of[site];
    return row == none ? fixed : fixed - sum_of(multipliers.subspan(row * width_, width_));
  }

  /// Most steps fail. The likely sites alone give too high a value, so the others are looked at
  /// only if that is above `enough`.
  double evaluate(const CountedChoice& choice, std::span<const float> multipliers, double enough,
                  Searches& searches) {
    const double multiplier_sum = multiplier_scale * sum_of(multipliers.first(width_));
    std::vector<Index> likely, others;
    for (const Index site : sites_->live)
      (shares_[site] > likely_share || decisions_[site] == Decision::bought ? likely : others)
          .push_back(site);
    parallel_for(likely.size(), [&](std::size_t k, std::size_t worker) {
      const Index site = likely[k];
      searches[worker].improve(site, multipliers, limits_, infinity, stars_[site]);
      net_costs_[site] = own_cost(site, multipliers) + stars_[site].value;
    });
    for (const Index site : others) net_costs_[site] = infinity;
    const double value = multiplier_sum + choice.cheapest(net_costs_, chosen_);
    if (value <= enough) return value;
    double charge = value < infinity ? choice.charge_at_least() : infinity;
    for (const Index site : chosen_) {
      if (decisions_[site] == Decision::open_question) charge = std::max(charge, net_costs_[site]);
    }
    parallel_for(others.size(), [&](std::size_t k, std::size_t worker) {
      const Index site = others[k];
      const double own = own_cost(site, multipliers);
      searches[worker].improve(site, multipliers, limits_, charge - own, stars_[site]);
      net_costs_[site] = own + stars_[site].value;
    });
    return multiplier_sum + choice.cheapest(net_costs_, chosen_);
  }

  void find_subgradient(std::span<float> subgradient) const {
    const auto scale = static_cast<float>(multiplier_scale);
    std::ranges::fill(subgradient, 0);
    std::fill_n(subgradient.begin(), tables_->trip_lists.customers.size(), scale);
    const auto row_of = [&](Index site) {
      const Index row = sites_->row_of[site];
      return row == none ? std::span<float>() : subgradient.subspan(row * width_, width_);
    };
    for (const Index site : chosen_) {
      const Star& star = stars_[site];
      for (float& excess : row_of(site)) excess -= 1;
      for (const Index i : star.customers) subgradient[i] -= scale;
      for (std::size_t k = 0; k <= star.tail.size(); ++k) {
        const std::span<float> row = row_of(k == 0 ? site : star.tail[k - 1]);
        if (row.empty()) continue;
        for (const Index i : star.customers) row[i] += 1;
      }
    }
  }

  /// The bound at the centre, in doubles and with every tail allowed for.
  void certify(const CountedChoice& choice) {
    const std::span<const float> centre = volume_.centre();
    std::vector searches(worker_count(),
                         StarSearch<double>(tables_->exact, *sites_, multiplier_scale));
    TailLimits limits = limits_;
    limits.tolerance *= certified_tolerance;
    std::vector<double> magnitudes(sites_->live.size());
    parallel_for(magnitudes.size(), [&](std::size_t k, std::size_t worker) {
      const Index site = sites_->live[k];
      const double own = own_cost(site, centre);
      const double value = searches[worker].improve(site, centre, limits, infinity, stars_[site]);
      net_costs_[site] = own + value;
      if (searches[worker].could_go_further()) ++stars_[site].trips;
      magnitudes[k] = std::abs(own) + std::abs(value);
    });
    const double multiplier_sum = multiplier_scale * sum_of(centre.first(width_));
    const double rounding = tolerance::float_sum_rounding *
                            std::accumulate(magnitudes.begin(), magnitudes.end(), multiplier_sum);
    std::vector<Index> chosen;
    bound_ = (multiplier_sum + choice.cheapest(net_costs_, chosen) - rounding) * tables_->unit;
    choice.find_reduced_costs(net_costs_, reduced_costs_);
    for (double& cost : reduced_costs_) cost *= tables_->unit;
  }

  std::shared_ptr<const StarTables> tables_;
  std::size_t width_;
  Volume volume_;
  /// Of the last domain.
  std::shared_ptr<const StarSites> sites_;
  std::vector<Decision> decisions_;
  std::size_t most_sites_ = 0;
  TailLimits limits_;
  /// By site.
  std::vector<Star> stars_;
  std::vector<double> net_costs_, reduced_costs_, shares_, x_;
  std::vector<Index> chosen_;
  double bound_ = 0;
};

}  // namespace

bool suits_stars(const Problem& problem) {
  const auto customers = std::ranges::count_if(
      problem.customers, [](const Customer& customer) { return customer.demand > 0; });
  return customers > 0 && problem.sites.size() <= most_star_sites &&
         customers * problem.sites.size() <= most_star_pairs;
}

std::unique_ptr<engine::Ascent> make_star_ascent(const TripLists& trip_lists,
                                                 const PenaltySplit& split,
                                                 const engine::Selection& start, double cost) {
  double all_fail = 1;
  for (const Index site : start) all_fail *= trip_lists.failure[site];
  double service = cost;
  for (const Blackout& blackout : split.blackouts) service -= all_fail * blackout.cost;
  const double unit = std::max(service, rough_error * cost) / trip_lists.customers.size();
  return std::make_unique<StarAscent>(std::make_shared<StarTables>(trip_lists, split, unit));
}

}  // namespace withstand::at_facility
