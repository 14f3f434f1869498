#include "models/at_facility/paths/separator.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "engine/relax/mix.hpp"
#include "models/at_facility/paths/lifting.hpp"
#include "models/at_facility/paths/orders.hpp"
#include "models/at_facility/paths/paths.hpp"

namespace withstand::at_facility {
namespace {

/// For one search for a path. Where sites fail so often that it needs more, paths are cut shorter.
constexpr std::size_t most_path_steps = 3000;
constexpr std::size_t most_order_steps = 200'000;  ///< For one order, at a design.
constexpr double path_share = 0.25;                ///< Of the accuracy, for cutting paths short.
constexpr double mix_share = 0.25;                 ///< Of the accuracy, for the mix.
constexpr double lift_share = 0.5;                 ///< Of the accuracy, for leaving far sites out.
/// Of the accuracy, by which an unused site may weigh too much.
constexpr double negligible_share = 0.1;
constexpr double finest_order_tolerance = 1e-11;  ///< Of an order's cost.
constexpr double coarsest_order_tolerance = 0.1;  ///< Of it too.
constexpr std::size_t longest_cut_path = 12;      ///< Trips, before a quarter goes.

struct Path {
  /// Without the multipliers.
  double cost = infinity;
  std::vector<Index> sites;
};

class PathSeparator final : public engine::Separator, engine::PlanFinder {
 public:
  PathSeparator(TripLists& trip_lists, std::span<const double> penalties)
      : trip_lists_(trip_lists),
        penalties_(penalties),
        support_(trip_lists),
        paths_(trip_lists),
        lifting_(trip_lists, support_, paths_),
        slots_(trip_lists.failure.size()) {}

  bool separate(std::size_t index, const engine::Query& query, engine::Cut& cut) override {
    const Index row = trip_lists_.customers[index];
    const Customer& customer = trip_lists_.problem.customers[row];
    const double accuracy = query.accuracy / customer.demand;
    const double margin = lift_share * accuracy;
    const double theta = query.theta / customer.demand + margin;
    support_.load(query.x);
    find_legs(trip_lists_.problem.costs, row, support_.sites(), engine::none, first_);
    paths_.start(penalties_[index]);
    if (penalties_[index] == 0) return query.theta < 0;

    const double scale = support_.tail_scale(penalties_[index]);
    limits_ = {scale > 0 ? path_share * accuracy / scale : 0, engine::none, most_path_steps};
    const double least = support_.whole() ? best_order(row, accuracy) : best_mix(accuracy, theta);
    if (least <= theta) return false;

    const double constant = std::max(0.0, least - margin);
    for (const Index site : trip_lists_.usable) {
      if (query.refuses(site) && !support_.contains(site)) paths_.multiplier(site) = infinity;
    }
    lifting_.lift(row, first_, constant, negligible_share * accuracy);
    cut.constant = customer.demand * constant;
    for (const Index site : trip_lists_.usable) {
      const double multiplier = paths_.multiplier(site);
      if (multiplier > 0 && !query.refuses(site))
        cut.terms.push_back({site, customer.demand * multiplier});
    }
    return true;
  }

 private:
  double search(double ceiling) {
    return paths_.cheapest(paths_.origin(), first_, support_.onward(), limits_, ceiling);
  }

  /// A lower bound on the customer's cost, where x is a design.
  double best_order(Index row, double accuracy) {
    const double cost = search(infinity);
    if (!paths_.abandoned()) return cost;
    const OpenSites open(trip_lists_.problem, support_.sites());
    const double tolerance = std::max(finest_order_tolerance, mix_share * accuracy / cost);
    return OrderSearch(open)
        .find(row, paths_.penalty(), std::min(tolerance, coarsest_order_tolerance),
              most_order_steps)
        .bound;
  }

  /// Sets the multipliers of the support, and returns the least cost of a path at those
  /// multipliers.
  double best_mix(double accuracy, double theta) {
    rank_support();
    while (true) {
      abandoned_ = false;
      last_ = {};
      const bool useful = mix_.solve(shares_, paths_.penalty(), *this, mix_share * accuracy, theta,
                                     {}, likely_sites());
      if (!abandoned_) {
        if (!useful) return -infinity;
        set_multipliers(mix_.multipliers());
        return mix_.constant();
      }
      limits_.trips = std::min<std::size_t>(limits_.trips, longest_cut_path) * 3 / 4;
    }
  }

  /// Numbers the support for the mix, from near to far.
  void rank_support() {
    for (const Index site : support_.sites()) slots_[site] = engine::none;
    ranked_.clear();
    shares_.clear();
    const auto append = [&](Index site) {
      if (site == engine::none || slots_[site] != engine::none) return;
      slots_[site] = ranked_.size();
      ranked_.push_back(site);
      shares_.push_back(support_.share(site));
    };
    for (const Leg& leg : first_) append(leg.site);
    for (const Index site : support_.sites()) append(site);
  }

  /// How many of the ranked sites it takes for the rest to be hardly ever reached.
  std::size_t likely_sites() const {
    double log_reached = 0;
    double spare = 1;
    for (std::size_t k = 0; k < ranked_.size(); ++k) {
      if (spare <= 0) return k;
      if (log_reached <= std::log(limits_.faint)) spare -= shares_[k];
      log_reached +=
          shares_[k] * std::log(std::max(trip_lists_.failure[ranked_[k]], least_counted_failure));
    }
    return ranked_.size();
  }

  /// The mix starts from these, so a good path is good enough.
  std::optional<double> cost_within(std::span<const Index> available) override {
    for (const Index site : ranked_) paths_.multiplier(site) = infinity;
    for (const Index slot : available) paths_.multiplier(ranked_[slot]) = 0;
    return paths_.greedy(first_, support_.onward(), limits_);
  }

  void set_multipliers(std::span<const double> multipliers) {
    for (std::size_t k = 0; k < multipliers.size(); ++k)
      paths_.multiplier(ranked_[k]) = multipliers[k];
  }

  double cheapest(std::span<const double> multipliers, std::vector<Index>& used) override {
    // Once a search has been abandoned the mix is void, and only has to come to an end.
    if (abandoned_) return paths_.penalty();
    set_multipliers(multipliers);
    // The last path has just entered the mix, so it is a good one to beat.
    const double ceiling = last_.cost + multiplier_of(last_.sites);
    const double cost = search(ceiling);
    abandoned_ = paths_.abandoned();
    if (cost < ceiling) {
      last_.sites = paths_.path();
      last_.cost = cost - multiplier_of(last_.sites);
    }
    for (const Index site : last_.sites) used.push_back(slots_[site]);
    return last_.cost;
  }

  double multiplier_of(std::span<const Index> sites) {
    double sum = 0;
    for (const Index site : sites) sum += paths_.multiplier(site);
    return sum;
  }

  const TripLists& trip_lists_;
  std::span<const double> penalties_;
  Support support_;
  PathSearch paths_;
  Lifting lifting_;
  engine::Mix mix_;
  Legs first_;
  std::vector<Index> ranked_, slots_;
  std::vector<double> shares_;
  PathSearch::Limits limits_;
  bool abandoned_ = false;
  Path last_;
};

}  // namespace

std::unique_ptr<engine::Separator> make_separator(TripLists& trip_lists,
                                                  std::span<const double> penalties) {
  return std::make_unique<PathSeparator>(trip_lists, penalties);
}

}  // namespace withstand::at_facility
