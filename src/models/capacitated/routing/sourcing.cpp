#include "models/capacitated/routing/sourcing.hpp"

#include <algorithm>
#include <numeric>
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

constexpr int fining_rounds = 200;        ///< Of the search for single sources.
constexpr double first_fine = 0.02;       ///< Over a site's dual, in mean duals.
constexpr double fine_rise = 1.3;         ///< The factor for an overloaded site's fine.
constexpr double fine_fall = 0.6;         ///< The factor for all, after a feasible round.
constexpr std::size_t columns_tried = 4;  ///< For a customer whose site is not overloaded.
/// It ends once it has looked at so many moves, if it has a solution.
constexpr double most_moves_seen = 2e6;
constexpr double most_moves_of_all = 4e7;  ///< The same without one.
/// A move can look at every other customer.
constexpr Index customers_between_stops = 64;

struct SplitFlows {
  explicit SplitFlows(const CostColumns& table) {
    Router router;
    router.route(table, std::vector<double>(table.unserved(), 1), {});
    site_duals.assign(router.site_duals().begin(), router.site_duals().end());
    site_duals.push_back(0);
    const Instance& instance = table.instance();
    for (std::size_t i = 0; i < instance.customers(); ++i) {
      cancel_point(i);
      double least = infinity;
      for (std::size_t column = 0; column < site_duals.size(); ++column) {
        if (may_use(table, i, column) || column == table.unserved())
          least = std::min(least, table.row(i)[column] + site_duals[column]);
      }
      duals.push_back(least);
    }
    bound = sum_duals(instance, duals) * (1 - tolerance::routing);
    for (std::size_t column = 0; column < table.unserved(); ++column)
      bound -= site_duals[column] * table.capacity(column);
    if (router.stranded() > 0) bound = infinity;
  }

  static bool may_use(const CostColumns& table, std::size_t customer, std::size_t column) {
    const Instance& instance = table.instance();
    if (column == table.unserved()) return !instance.must_be_served(customer);
    return table.row(customer)[column] < infinity &&
           instance.demands[customer] <= table.capacity(column) * (1 + tolerance::capacity);
  }

  double reduced_cost(const CostColumns& table, std::size_t customer, std::size_t column) const {
    if (!may_use(table, customer, column)) return infinity;
    return table.instance().demands[customer] *
           (table.row(customer)[column] + site_duals[column] - duals[customer]);
  }

  /// By column, and by customer.
  std::vector<double> site_duals, duals;
  double bound = 0;
};

/// Infinite if it overloads a site.
double cost_of(const CostColumns& table, std::span<const Index> columns) {
  std::vector<double> loads(table.unserved() + 1);
  double cost = 0;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (columns[i] == none) return infinity;
    loads[columns[i]] += table.instance().demands[i];
    cost += table.instance().demands[i] * table.row(i)[columns[i]];
  }
  for (std::size_t column = 0; column < table.unserved(); ++column) {
    if (loads[column] > table.capacity(column) * (1 + tolerance::capacity)) return infinity;
  }
  return cost;
}

/// Local search in which a site may be overloaded for a fine, which adapts (Yagiura, Ibaraki and
/// Glover 2004).
class FinedSearch {
 public:
  FinedSearch(const CostColumns& table, const SplitFlows& split)
      : table_(table),
        demands_(table.instance().demands),
        choices_(table.instance().customers()),
        members_(split.site_duals.size()),
        overloads_(members_.size(), -infinity) {
    const double typical = sum_duals(table.instance(), split.duals) / table.instance().total_demand;
    for (const double site_dual : split.site_duals)
      fines_.push_back(site_dual + (typical > 0 ? first_fine * typical : 1));
    for (std::size_t column = 0; column < table.unserved(); ++column)
      overloads_[column] = -table.capacity(column) * (1 + tolerance::capacity / 2);
    for (Index i = 0; i < choices_.size(); ++i) {
      if (i % customers_between_stops == 0) cancel_point();
      const auto loss = [&](Index column) { return split.reduced_cost(table, i, column); };
      for (Index column = 0; column < members_.size(); ++column) {
        if (loss(column) < infinity) choices_[i].push_back(column);
      }
      std::ranges::stable_sort(choices_[i], {}, loss);
      columns_.push_back(none);
      if (!choices_[i].empty()) place(i, choices_[i][0]);
    }
  }

  Sourcing run(double bound) {
    Sourcing best{.bound = bound};
    if (std::ranges::count(columns_, none) > 0) return {.bound = infinity};
    if (completes([&] { search(best); })) return best;
    Sourcing mended = packed_sourcing(table_, columns_);
    mended.bound = bound;
    return mended.cost < best.cost ? mended : best;
  }

 private:
  void search(Sourcing& best) {
    for (int round = 0; round < fining_rounds && (seen_ < most_moves_seen || best.columns.empty());
         ++round) {
      while (improve()) {
      }
      const double cost = cost_of(table_, columns_);
      if (cost < best.cost) best = {columns_, cost, best.bound};
      if (best.cost <= best.bound * (1 + 4 * tolerance::routing)) break;
      for (std::size_t column = 0; column < fines_.size(); ++column) {
        fines_[column] *= cost < infinity ? fine_fall : overloads_[column] > 0 ? fine_rise : 1;
      }
    }
  }

  void place(Index customer, Index column) {
    if (columns_[customer] != none) {
      std::erase(members_[columns_[customer]], customer);
      overloads_[columns_[customer]] -= demands_[customer];
    }
    columns_[customer] = column;
    members_[column].push_back(customer);
    overloads_[column] += demands_[customer];
  }

  double fine_change(Index column, double more) const {
    return fines_[column] *
           (std::max(overloads_[column] + more, 0.0) - std::max(overloads_[column], 0.0));
  }

  double cost_change(Index customer, Index to) const {
    return demands_[customer] *
           (table_.row(customer)[to] - table_.row(customer)[columns_[customer]]);
  }

  /// The best shift of a customer, or swap with another, if one pays.
  bool move(Index customer) {
    const Index from = columns_[customer];
    const double demand = demands_[customer];
    double best = -tolerance::routing * demand * (table_.row(customer)[from] + fines_[from]);
    std::pair<Index, Index> chosen{none, none};
    const std::size_t tried = overloads_[from] > 0 ? choices_[customer].size() : columns_tried;
    for (const Index to : choices_[customer] | std::views::take(tried)) {
      if (to == from) continue;
      const double own = cost_change(customer, to);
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
    place(customer, chosen.first);
    if (chosen.second != none) place(chosen.second, from);
    return true;
  }

  bool improve() {
    bool improved = false;
    for (Index customer = 0; customer < columns_.size(); ++customer) {
      if (customer % customers_between_stops == 0) cancel_point();
      improved = move(customer) || improved;
    }
    seen_ += columns_.size();
    return improved && seen_ < most_moves_of_all;
  }

  const CostColumns& table_;
  std::span<const double> demands_;
  /// By customer. Its choices have the least reduced cost first.
  std::vector<std::vector<Index>> choices_;
  std::vector<Index> columns_;
  /// By column.
  std::vector<std::vector<Index>> members_;
  std::vector<double> overloads_, fines_;
  double seen_ = 0;
};

/// The pairs that a sourcing which costs less than a limit can use.
struct NarrowProgram {
  NarrowProgram(const CostColumns& table, const SplitFlows& split, double limit) {
    const Instance& instance = table.instance();
    std::vector<std::vector<lp::Term>> served(table.unserved() + 1);
    for (Index i = 0; i < instance.customers(); ++i) {
      cancel_point(i);
      std::vector<lp::Term> choices;
      for (Index column = 0; column < served.size(); ++column) {
        if (!(split.bound + split.reduced_cost(table, i, column) < limit)) continue;
        const int pair = program.add(
            {.cost = instance.demands[i] * table.row(i)[column], .upper = 1, .integer = true});
        pairs.emplace_back(i, column);
        choices.push_back({pair, 1});
        served[column].push_back({pair, instance.demands[i]});
      }
      program.add_row("", 1, 1, choices);
    }
    for (std::size_t column = 0; column < table.unserved(); ++column) {
      const double scale = scale_of(table.capacity(column));
      for (lp::Term& term : served[column]) term.value *= scale;
      if (!served[column].empty())
        program.add_row("", -infinity, scale * table.capacity(column), served[column]);
    }
  }

  lp::Program program;
  /// By variable: the customer and the column.
  std::vector<std::pair<Index, Index>> pairs;
};

}  // namespace

Sourcing packed_sourcing(const CostColumns& table, std::span<const Index> wishes) {
  const Instance& instance = table.instance();
  std::vector<Index> order(instance.customers());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Index i) { return -instance.demands[i]; });
  std::vector<Index> columns(order.size(), none);
  std::vector<double> loads(table.unserved() + 1);
  const auto has_room = [&](Index i, Index column) {
    return SplitFlows::may_use(table, i, column) &&
           (column == table.unserved() ||
            loads[column] + instance.demands[i] <= table.capacity(column));
  };
  for (const Index i : order) {
    if (wishes.empty() || !has_room(i, wishes[i])) continue;
    columns[i] = wishes[i];
    loads[columns[i]] += instance.demands[i];
  }
  for (const Index i : order) {
    if (columns[i] != none) continue;
    for (Index column = 0; column < loads.size(); ++column) {
      const bool is_cheaper = columns[i] == none || table.row(i)[column] < table.row(i)[columns[i]];
      if (is_cheaper && has_room(i, column)) columns[i] = column;
    }
    if (columns[i] == none) return {};
    loads[columns[i]] += instance.demands[i];
  }
  const double cost = cost_of(table, columns);
  return {std::move(columns), cost};
}

Sourcing guess_sourcing(const CostColumns& table, double limit) {
  if (table.instance().customers() == 0) return {.cost = 0};
  const SplitFlows split(table);
  if (split.bound >= limit) return {.bound = split.bound};
  return FinedSearch(table, split).run(split.bound);
}

Sourcing best_sourcing(const CostColumns& table, double limit, double gap, Monitor& monitor) {
  Sourcing best = guess_sourcing(table, limit);
  limit = std::min(limit, best.cost * (1 - gap));
  if (best.bound >= limit) return best;
  const NarrowProgram narrow(table, SplitFlows(table), limit);
  const auto take = [&](std::span<const double> values) {
    std::vector<Index> columns(table.instance().customers(), none);
    for (std::size_t k = 0; k < values.size(); ++k) {
      if (values[k] > 0.5) columns[narrow.pairs[k].first] = narrow.pairs[k].second;
    }
    const double cost = cost_of(table, columns);
    if (cost < best.cost) best = {std::move(columns), cost, best.bound};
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

std::vector<std::optional<std::size_t>> sources_of(const Problem& problem, const CostColumns& table,
                                                   const Sourcing& sourcing) {
  std::vector<std::optional<std::size_t>> sources(problem.customers.size());
  for (std::size_t i = 0; i < sourcing.columns.size(); ++i) {
    if (sourcing.columns[i] != table.unserved())
      sources[table.instance().rows[i]] = table.sites()[sourcing.columns[i]];
  }
  return sources;
}

}  // namespace withstand::capacitated
