#include "models/network/ascent.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "models/network/commodity.hpp"
#include "models/network/exits.hpp"
#include "support/platform/parallel.hpp"
#include "support/tolerances.hpp"

namespace withstand::network {
namespace {

constexpr int steps_per_advance = 50;  ///< Primal and dual steps.
/// The flows and nodes that all customers together may hold: about 2 GB.
constexpr std::size_t most_entries = 70'000'000;
/// With more, the tree's nodes share one ascent.
constexpr std::size_t most_entries_copied = 2'000'000;
constexpr std::size_t most_teams = 8;          ///< Of customers, which step side by side.
constexpr std::size_t entries_of_team = 5000;  ///< Flows and nodes that are worth a thread.
constexpr double blur = 0.01;                  ///< A share this near to 0 or 1 is reported as that.
constexpr double near_link = 0.1;   ///< A working link's reduced cost, where a site's is 1.
constexpr int longest_stay = 1024;  ///< Advances, in the working set.

class FlowAscent final : public engine::Ascent {
 public:
  FlowAscent(const Graph& graph, const std::vector<bool>& live, const engine::Selection& start,
             double cost)
      : graph_(graph),
        live_(live),
        unit_(cost / graph.customers().size()),
        first_exits_(graph.nodes(), none),
        exits_(graph),
        shares_(graph.arcs().size()),
        x_(shares_.size()),
        net_costs_(shares_.size()),
        working_(shares_.size()),
        stays_(shares_.size()),
        potentials_(graph) {
    for (const Index a : start) {
      shares_[a].x = 1;
      first_exits_[graph.arc(a).tail] = a;
    }
  }

  bool advance(const engine::Domain& domain, double /*cutoff*/, Monitor& monitor) override {
    const bool first = commodities_.empty();
    if (first && !(start(monitor) && charge_arcs(monitor))) return false;
    exits_.restrict_to(domain);
    bound_ = exits_.cheapest(net_costs_, site_multiplier_);
    if (bound_ == infinity) return true;
    if (first) site_multiplier_ = exits_.site_multiplier();

    if (!renew(monitor)) return false;
    for (int step = 0; step < steps_per_advance; ++step) {
      if (monitor.should_stop()) return false;
      gather_bids(step > 0);
      move_shares(domain);
    }
    for (Commodity& commodity : commodities_) commodity.settle(shares_);

    if (!charge_arcs(monitor)) return false;
    bound_ = constants_ + exits_.cheapest(net_costs_, site_multiplier_);
    for (Index a = 0; a < x_.size(); ++a) {
      x_[a] = shares_[a].x < blur ? 0 : shares_[a].x > 1 - blur ? 1 : shares_[a].x;
    }
    return std::isfinite(bound_);
  }

  std::unique_ptr<Ascent> copy() const override { return std::make_unique<FlowAscent>(*this); }
  bool can_copy() const override { return entries_ <= most_entries_copied; }
  std::size_t terms() const override { return 2 * entries_; }

  double bound() const override { return bound_; }
  std::span<const double> reduced_costs() const override { return exits_.reduced_costs(); }
  std::span<const double> x() const override { return x_; }

  bool separate(std::size_t customer, const engine::Query& /*query*/, engine::Cut& cut) override {
    commodities_[customer].copy_to(potentials_);
    potentials_.make_cut(graph_, graph_.customers()[customer], live_, cut);
    return true;
  }

 private:
  struct Aim {
    Index arc = 0;
    double share = 0;
    /// The step size: how far a shift of 1 moves the share.
    double give = 0;
  };

  /// In advances. An arc that comes back stays longer, or the working set would go in circles.
  struct Stay {
    int length = 1;
    int left = 0;
  };

  bool start(Monitor& monitor) {
    Labels labels(graph_.nodes() + 1);
    std::size_t nodes = 0;
    for (const Index customer : graph_.customers()) {
      nodes += commodities_.emplace_back(graph_, customer, first_exits_, unit_, labels).size();
      if (3 * nodes > most_entries || monitor.should_stop()) return false;
    }
    return true;
  }

  /// Puts every customer's cut into the objective.
  bool charge_arcs(Monitor& monitor) {
    for (Index a = 0; a < net_costs_.size(); ++a) net_costs_[a] = graph_.arc(a).cost;
    constants_ = 0;
    double multipliers = 0;
    for (std::size_t k = 0; k < commodities_.size(); ++k) {
      if (monitor.should_stop()) return false;
      const Index customer = graph_.customers()[k];
      commodities_[k].copy_to(potentials_);
      constants_ += graph_.demand(customer) * potentials_[customer];
      potentials_.for_multipliers(graph_, customer, [&](Index a, double multiplier) {
        const double paid = graph_.demand(customer) * std::max(multiplier, 0.0);
        net_costs_[a] -= paid;
        multipliers += paid;
      });
    }
    constants_ -= tolerance::long_sum_rounding * (constants_ + multipliers);
    return std::isfinite(constants_);
  }

  /// Only the arcs that are near to being their node's best exit take part in the next steps.
  bool renew(Monitor& monitor) {
    for (Index a = 0; a < working_.size(); ++a) {
      if (!exits_.allowed(a)) shares_[a].x = 0;
      Stay& stay = stays_[a];
      if (shares_[a].x > 0 ||
          exits_.reduced_costs()[a] < (graph_.is_site(a) ? 1 : near_link) * unit_) {
        if (stay.left == 0) stay.length = std::min(4 * stay.length, longest_stay);
        stay.left = stay.length;
      } else if (stay.left > 0) {
        --stay.left;
      }
      working_[a] = stay.left > 0 && exits_.allowed(a);
    }
    Commodity::Scratch scratch(graph_);
    entries_ = 0;
    for (Commodity& commodity : commodities_) {
      commodity.renew(graph_, working_, shares_, scratch);
      entries_ += commodity.size();
      if (entries_ > most_entries || monitor.should_stop()) return false;
    }
    return true;
  }

  /// The teams do not depend on the threads, and their sums are added in a fixed order.
  void gather_bids(bool after_settling) {
    const std::size_t teams =
        std::bit_floor(std::clamp<std::size_t>(entries_ / entries_of_team, 1, most_teams));
    team_shares_.resize(teams - 1);
    for (std::vector<Share>& own : team_shares_) own = shares_;
    const auto bid = [&](std::size_t team, std::size_t /*worker*/) {
      std::vector<Share>& own = team == 0 ? shares_ : team_shares_[team - 1];
      const std::size_t count = commodities_.size();
      for (std::size_t k = team * count / teams; k < (team + 1) * count / teams; ++k) {
        if (after_settling) commodities_[k].settle(own);
        commodities_[k].bid(own);
      }
    };
    if (teams == 1) return bid(0, 0);
    parallel_for(teams, bid);
    for (const std::vector<Share>& own : team_shares_) {
      for (Index a = 0; a < shares_.size(); ++a) {
        shares_[a].weight += own[a].weight;
        shares_[a].excess += own[a].excess;
      }
    }
  }

  void move_shares(const engine::Domain& domain) {
    double sites = 0;
    double give = 0;
    for (Index v = 0; v < graph_.nodes(); ++v) {
      aim_exits(v);
      const double push = balancing_push(v);
      for (const Aim& aim : aims_) {
        const double x = std::max(0.0, aim.share + push * aim.give);
        if (graph_.is_site(aim.arc)) {
          sites += 2 * x - shares_[aim.arc].x;
          give += aim.give;
        }
        shares_[aim.arc] = {x};
      }
    }
    if (give == 0) return;
    const auto against = [&](std::size_t count) {
      return site_multiplier_ + unit_ * (sites - count) / (2 * give);
    };
    site_multiplier_ =
        std::max(against(domain.most_sites), std::min(0.0, against(domain.fewest_sites)));
  }

  /// The gradient step of each exit's share, before the projection: up by the flows, down by its
  /// cost.
  void aim_exits(Index v) {
    aims_.clear();
    for (const Index a : graph_.out(v)) {
      if (!working_[a]) continue;
      const Share& share = shares_[a];
      const double cost = graph_.arc(a).cost + (graph_.is_site(a) ? site_multiplier_ : 0);
      const double give = 1 / (1 + share.weight);
      aims_.push_back({a, share.x + (share.excess - cost / unit_) * give, give});
    }
  }

  /// Projection onto the simplex: the shift of all exits that makes their shares sum to 1, or to
  /// less where none is needed.
  double balancing_push(Index v) const {
    double push = exits_.needed(v) ? infinity : 0;
    for (const Aim& aim : aims_) push = std::min(push, (1 - aim.share) / aim.give);
    for (std::size_t pass = 0; pass < aims_.size(); ++pass) {
      double sum = 0;
      double give = 0;
      for (const Aim& aim : aims_) {
        const double share = aim.share + push * aim.give;
        sum += std::max(share, 0.0);
        give += share > 0 ? aim.give : 0;
      }
      if (!(sum > 1 + 1e-12)) break;
      push -= (sum - 1) / give;
    }
    return push;
  }

  const Graph& graph_;
  const std::vector<bool>& live_;
  /// A customer's part of a good design's cost.
  double unit_;
  std::vector<Index> first_exits_;
  Exits exits_;
  std::vector<Commodity> commodities_;
  std::size_t entries_ = 0;
  std::vector<Share> shares_;
  std::vector<std::vector<Share>> team_shares_;
  std::vector<double> x_;
  /// A design costs at least `constants_` plus the net costs of its arcs.
  std::vector<double> net_costs_;
  double constants_ = 0;
  std::vector<bool> working_;
  std::vector<Stay> stays_;
  /// The multiplier of the count.
  double site_multiplier_ = 0;
  double bound_ = 0;
  Potentials potentials_;
  std::vector<Aim> aims_;
};

}  // namespace

std::unique_ptr<engine::Ascent> make_ascent(const Graph& graph, const std::vector<bool>& live,
                                            const engine::Selection& start, double cost) {
  if (graph.customers().empty() || cost == 0) return nullptr;
  return std::make_unique<FlowAscent>(graph, live, start, cost);
}

}  // namespace withstand::network
