#include "models/capacitated/routing/sourcing.hpp"

#include <algorithm>
#include <ranges>
#include <tuple>
#include <utility>

#include "lp/highs.hpp"
#include "models/capacitated/routing/gains.hpp"
#include "models/capacitated/routing/router.hpp"
#include "support/cancel.hpp"
#include "support/tolerances.hpp"

namespace withstand::capacitated {
namespace {

/// Rounds of the search, in each of which an overloaded site's fine rises by a factor.
constexpr int fining_rounds = 200;
constexpr double fine_rise = 1.3;
constexpr double fine_fall = 0.6;
constexpr std::size_t stops_tried = 4;
/// It ends once it has looked at so many moves, if it has a solution.
constexpr double most_moves_seen = 2e6;

struct SplitFlows {
  explicit SplitFlows(const Table& table) {
    Router router;
    router.route(table, std::vector<double>(table.unserved(), 1), {});
    tolls.assign(router.tolls().begin(), router.tolls().end());
    tolls.push_back(0);
    const Instance& instance = table.instance();
    for (std::size_t i = 0; i < instance.clients(); ++i) {
      double least = infinity;
      for (std::size_t stop = 0; stop < tolls.size(); ++stop) {
        if (may_use(table, i, stop) || stop == table.unserved())
          least = std::min(least, table.row(i)[stop] + tolls[stop]);
      }
      offers.push_back(least);
    }
    bound = sum_offered(instance, offers) * (1 - tolerance::routing);
    for (std::size_t stop = 0; stop < table.unserved(); ++stop)
      bound -= tolls[stop] * table.capacity(stop);
    if (router.stranded() > 0) bound = infinity;
  }

  static bool may_use(const Table& table, std::size_t client, std::size_t stop) {
    const Instance& instance = table.instance();
    if (stop == table.unserved()) return !instance.must_be_served(client);
    return table.row(client)[stop] < infinity &&
           instance.demands[client] <= table.capacity(stop) * (1 + tolerance::capacity);
  }

  double reduced_cost(const Table& table, std::size_t client, std::size_t stop) const {
    if (!may_use(table, client, stop)) return infinity;
    return table.instance().demands[client] *
           (table.row(client)[stop] + tolls[stop] - offers[client]);
  }

  /// By stop, and by client.
  std::vector<double> tolls, offers;
  double bound = 0;
};

/// Infinite if it overloads a site.
double cost_of(const Table& table, std::span<const Index> stops) {
  std::vector<double> loads(table.unserved() + 1);
  double cost = 0;
  for (std::size_t i = 0; i < stops.size(); ++i) {
    if (stops[i] == none) return infinity;
    loads[stops[i]] += table.instance().demands[i];
    cost += table.instance().demands[i] * table.row(i)[stops[i]];
  }
  for (std::size_t stop = 0; stop < table.unserved(); ++stop) {
    if (loads[stop] > table.capacity(stop) * (1 + tolerance::capacity)) return infinity;
  }
  return cost;
}

/// Local search in which a site may be overloaded for a fine, which adapts (Yagiura, Ibaraki and
/// Glover 2004).
class FinedSearch {
 public:
  FinedSearch(const Table& table, const SplitFlows& split)
      : table_(table),
        demands_(table.instance().demands),
        choices_(table.instance().clients()),
        members_(split.tolls.size()),
        overloads_(members_.size(), -infinity) {
    const double typical =
        sum_offered(table.instance(), split.offers) / table.instance().total_demand;
    for (const double toll : split.tolls)
      fines_.push_back(toll + (typical > 0 ? 0.02 * typical : 1));
    for (std::size_t stop = 0; stop < table.unserved(); ++stop)
      overloads_[stop] = -table.capacity(stop) * (1 + tolerance::capacity / 2);
    for (Index i = 0; i < choices_.size(); ++i) {
      const auto loss = [&](Index stop) { return split.reduced_cost(table, i, stop); };
      for (Index stop = 0; stop < members_.size(); ++stop) {
        if (loss(stop) < infinity) choices_[i].push_back(stop);
      }
      std::ranges::stable_sort(choices_[i], {}, loss);
      stops_.push_back(none);
      if (!choices_[i].empty()) place(i, choices_[i][0]);
    }
  }

  Sourcing run(double bound) {
    Sourcing best{.bound = bound};
    if (std::ranges::count(stops_, none) > 0) return {.bound = infinity};
    for (int round = 0; round < fining_rounds && (seen_ < most_moves_seen || best.stops.empty());
         ++round) {
      cancel_point();
      while (improve()) {
      }
      const double cost = cost_of(table_, stops_);
      if (cost < best.cost) best = {stops_, cost, bound};
      if (best.cost <= bound * (1 + 4 * tolerance::routing)) break;
      for (std::size_t stop = 0; stop < fines_.size(); ++stop) {
        fines_[stop] *= cost < infinity ? fine_fall : overloads_[stop] > 0 ? fine_rise : 1;
      }
    }
    return best;
  }

 private:
  void place(Index client, Index stop) {
    if (stops_[client] != none) {
      std::erase(members_[stops_[client]], client);
      overloads_[stops_[client]] -= demands_[client];
    }
    stops_[client] = stop;
    members_[stop].push_back(client);
    overloads_[stop] += demands_[client];
  }

  double fine_change(Index stop, double more) const {
    return fines_[stop] *
           (std::max(overloads_[stop] + more, 0.0) - std::max(overloads_[stop], 0.0));
  }

  double cost_change(Index client, Index to) const {
    return demands_[client] * (table_.row(client)[to] - table_.row(client)[stops_[client]]);
  }

  /// The best shift of a client, or swap with another, if one pays.
  bool move(Index client) {
    const Index from = stops_[client];
    const double demand = demands_[client];
    double best = -tolerance::routing * demand * (table_.row(client)[from] + fines_[from]);
    std::pair<Index, Index> chosen{none, none};
    const std::size_t tried = overloads_[from] > 0 ? choices_[client].size() : stops_tried;
    for (const Index to : choices_[client] | std::views::take(tried)) {
      if (to == from) continue;
      const double own = cost_change(client, to);
      if (own + fine_change(from, -demand) >= 0 && overloads_[to] <= 0) continue;
      const auto consider = [&](Index partner, double change, double moved) {
        change += own + fine_change(from, -moved) + fine_change(to, moved);
        if (change < best) std::tie(best, chosen) = std::pair(change, std::pair(to, partner));
      };
      consider(none, 0, demand);
      seen_ += members_[to].size();
      for (const Index partner : members_[to]) {
        if (SplitFlows::may_use(table_, partner, from))
          consider(partner, cost_change(partner, from), demand - demands_[partner]);
      }
    }
    if (chosen.first == none) return false;
    place(client, chosen.first);
    if (chosen.second != none) place(chosen.second, from);
    return true;
  }

  bool improve() {
    bool improved = false;
    for (Index client = 0; client < stops_.size(); ++client) improved = move(client) || improved;
    seen_ += stops_.size();
    return improved && seen_ < 20 * most_moves_seen;
  }

  const Table& table_;
  std::span<const double> demands_;
  /// By client. Its choices have the least reduced cost first.
  std::vector<std::vector<Index>> choices_;
  std::vector<Index> stops_;
  /// By stop.
  std::vector<std::vector<Index>> members_;
  std::vector<double> overloads_, fines_;
  double seen_ = 0;
};

/// The pairs that a sourcing which costs less than a limit can use.
struct NarrowProgram {
  NarrowProgram(const Table& table, const SplitFlows& split, double limit) {
    const Instance& instance = table.instance();
    std::vector<std::vector<lp::Term>> served(table.unserved() + 1);
    for (Index i = 0; i < instance.clients(); ++i) {
      std::vector<lp::Term> choices;
      for (Index stop = 0; stop < served.size(); ++stop) {
        if (!(split.bound + split.reduced_cost(table, i, stop) < limit)) continue;
        const int pair = program.add(
            {.cost = instance.demands[i] * table.row(i)[stop], .upper = 1, .integer = true});
        pairs.emplace_back(i, stop);
        choices.push_back({pair, 1});
        served[stop].push_back({pair, instance.demands[i]});
      }
      program.add_row("", 1, 1, choices);
    }
    for (std::size_t stop = 0; stop < table.unserved(); ++stop) {
      const double scale = scale_of(table.capacity(stop));
      for (lp::Term& term : served[stop]) term.value *= scale;
      if (!served[stop].empty())
        program.add_row("", -infinity, scale * table.capacity(stop), served[stop]);
    }
  }

  lp::Program program;
  /// By variable: the client and the stop.
  std::vector<std::pair<Index, Index>> pairs;
};

}  // namespace

Sourcing guess_sourcing(const Table& table, double limit) {
  if (table.instance().clients() == 0) return {.cost = 0};
  const SplitFlows split(table);
  if (split.bound >= limit) return {.bound = split.bound};
  return FinedSearch(table, split).run(split.bound);
}

Sourcing best_sourcing(const Table& table, double limit, double gap, Monitor& monitor) {
  Sourcing best = guess_sourcing(table, limit);
  limit = std::min(limit, best.cost * (1 - gap));
  if (best.bound >= limit) return best;
  const NarrowProgram narrow(table, SplitFlows(table), limit);
  const auto take = [&](std::span<const double> values) {
    std::vector<Index> stops(table.instance().clients(), none);
    for (std::size_t k = 0; k < values.size(); ++k) {
      if (values[k] > 0.5) stops[narrow.pairs[k].first] = narrow.pairs[k].second;
    }
    const double cost = cost_of(table, stops);
    if (cost < best.cost) best = {std::move(stops), cost, best.bound};
  };
  const double bound =
      lp::solve(narrow.program,
                {.gap = gap, .known_cost = limit, .on_solution = take, .cutoff = limit}, monitor)
          .bound;
  // A bound above a cost that was found is false, and is not taken.
  if (std::min(bound, limit) <= best.cost * (1 + tolerance::mip_most_excess)) {
    best.bound = std::max(best.bound, std::min({bound, limit, best.cost}));
  }
  return best;
}

std::vector<std::optional<std::size_t>> sources_of(const Problem& problem, const Table& table,
                                                   const Sourcing& sourcing) {
  std::vector<std::optional<std::size_t>> sources(problem.customers.size());
  for (std::size_t i = 0; i < sourcing.stops.size(); ++i) {
    if (sourcing.stops[i] != table.unserved())
      sources[table.instance().rows[i]] = table.sites()[sourcing.stops[i]];
  }
  return sources;
}

}  // namespace withstand::capacitated
