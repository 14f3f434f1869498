#include "models/capacitated/routing/router.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <functional>
#include <limits>

#include "support/cancel.hpp"
#include "support/tolerances.hpp"
#include "support/vectorised.hpp"

namespace withstand::capacitated {
namespace {

/// A flow under this share of its customer's demand is rounding error.
constexpr double flow_noise = 1e-14;
/// With more members than this, a heap is quicker than to look through them after each move.
constexpr std::size_t members_for_a_queue = 100;
constexpr std::size_t paths_between_stops = 32;  ///< Augmenting ones, between two cancel points.
constexpr std::size_t ranks_at_once = 4;         ///< Cheapest columns found for a customer.

/// One of the least, found without a branch that could be mispredicted. `count` is padded.
[[gnu::always_inline]] inline std::size_t position_of_least(const double* values,
                                                            std::size_t count) {
  Quad least = quad(values);
  WholeQuad positions{0, 1, 2, 3};
  WholeQuad here = positions;
  for (std::size_t i = lanes; i < count; i += lanes) {
    here += lanes;
    positions = quad(values + i) < least ? here : positions;
    least = quad(values + i) < least ? quad(values + i) : least;
  }
  const Quad across{least[2], least[3], least[0], least[1]};
  positions = across < least ? WholeQuad{positions[2], positions[3], positions[0], positions[1]}
                             : positions;
  least = across < least ? across : least;
  const Quad beside{least[1], least[0], least[3], least[2]};
  positions = beside < least ? WholeQuad{positions[1], positions[0], positions[3], positions[2]}
                             : positions;
  return positions[0];
}

/// Lowers the losses of the arcs from a column, where the customer pays `own`, to the customer's.
[[gnu::always_inline]] inline void relax_losses(std::size_t count, const double* costs, double own,
                                                const double* flows, const double* shares,
                                                double demand, std::int64_t customer,
                                                double* losses, std::int64_t* movers) {
  const WholeQuad customers = WholeQuad{} + customer;
  for (std::size_t to = 0; to < count; to += lanes) {
    const Quad before = quad(losses + to);
    const Quad loss =
        quad(flows + to) < demand * quad(shares + to) ? quad(costs + to) - own : before;
    quad(losses + to) = loss < before ? loss : before;
    quad(movers + to) = loss < before ? customers : quad(movers + to);
  }
}

}  // namespace

void Router::route(const CostColumns& table, std::span<const double> availability,
                   std::span<const double> site_duals, double slack) {
  clear(table);
  slack_ = std::max(slack, tolerance::capacity);
  const std::size_t unserved = table.unserved();
  for (std::size_t column = 0; column < unserved; ++column) {
    limits_[column] = availability[column] * table.capacity(column);
    room_below_[column] = limits_[column] * (1 - tolerance::capacity);
    if (!(limits_[column] > 0)) continue;
    shares_[column] = availability[column];
    barriers_[column] = 0;
    site_duals_[column] = site_duals.empty() ? 0 : site_duals[column];
  }
  shares_[unserved] = 2;
  barriers_[unserved] = 0;
  limits_[unserved] = room_below_[unserved] = infinity;
  fill();
  for (std::size_t column = 0; column < unserved; ++column) relieve(column);
  fill_underused();
}

void Router::clear(const CostColumns& table) {
  for (std::size_t column = 0; column < members_.size(); ++column) {
    for (const Index customer : members_[column]) {
      flows_[customer * width_ + column] = 0;
      enlisted_[customer * width_ + column] = 0;
    }
    members_[column].clear();
    queues_[column].clear();
  }
  table_ = &table;
  demands_ = table.instance().demands.data();
  width_ = table.width();
  const auto grow = [](auto& items, std::size_t size) {
    items.resize(std::max(items.size(), size));
  };
  grow(flows_, table.instance().customers() * width_);
  grow(enlisted_, flows_.size());
  grow(members_, width_);
  grow(queues_, width_);
  grow(losses_, width_ * width_);
  grow(movers_, losses_.size());
  for (auto* by_column : {&shares_, &limits_, &room_below_, &loads_, &site_duals_, &starts_,
                          &labels_, &entry_site_duals_, &distances_}) {
    by_column->assign(width_, 0);
  }
  barriers_.assign(width_, infinity);
  has_arcs_.assign(width_, 0);
  parents_.resize(width_);
}

/// Four customers are ranked at a time, by keys whose last bits hold the column. That changes a
/// cost by parts in 1e13. `ranked` is by rank, then by customer; its last rank holds the keys to go
/// on from.
[[gnu::always_inline]] inline void Router::rank_next(std::size_t first,
                                                     std::span<double> ranked) const {
  const Quad beyond = Quad{} + std::numeric_limits<double>::max();
  const Quad passed = quad(&ranked[ranked.size() - lanes]);
  const std::uint64_t cost_bits = ~(std::bit_ceil(width_) - 1);
  // NOLINTNEXTLINE(*-c-arrays): std::array drops the alignment
  Quad least[ranks_at_once] = {beyond, beyond, beyond, beyond};
  for (const Column& column : columns_) {
    Quad key = quad(column.costs + first) + column.site_dual;
    key = key < beyond ? key : beyond;
    key = reinterpret_cast<Quad>((reinterpret_cast<BitQuad>(key) & cost_bits) | column.column);
    key = key > passed ? key : beyond;
    for (Quad& held : least) {
      const Quad higher = key > held ? key : held;
      held = key < held ? key : held;
      key = higher;
    }
  }
  for (std::size_t rank = 0; rank < ranks_at_once; ++rank)
    quad(&ranked[rank * lanes]) = least[rank];
}

/// Each customer takes all that it may from the cheapest columns, whatever their capacities.
WITHSTAND_VECTORISED
void Router::fill() {
  const std::size_t customers = table_->instance().customers();
  const std::uint64_t column_bits = std::bit_ceil(width_) - 1;
  columns_.clear();
  for (Index column = 0; column <= table_->unserved(); ++column) {
    if (barriers_[column] == 0)
      columns_.push_back({table_->column(column), site_duals_[column], column});
  }
  for (std::size_t first = 0; first < customers; first += lanes) {
    std::array<double, ranks_at_once * lanes> ranked;
    ranked.fill(-1);
    std::array<double, lanes> left{};
    std::fill_n(left.begin(), std::min(lanes, customers - first), 1);
    while (std::ranges::max(left) > flow_noise) {
      rank_next(first, ranked);
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        const auto customer = static_cast<Index>(first + lane);
        for (std::size_t rank = 0; rank < ranks_at_once && left[lane] > flow_noise; ++rank) {
          const std::size_t column =
              std::bit_cast<std::uint64_t>(ranked[rank * lanes + lane]) & column_bits;
          const double share = std::min(left[lane], shares_[column]);
          left[lane] -= share;
          loads_[column] += flows_[customer * width_ + column] = share * demands_[customer];
          enlist(customer, column);
        }
      }
    }
  }
}

void Router::relieve(std::size_t column) {
  for (std::size_t step = 1; loads_[column] > limits_[column] * (1 + slack_); ++step) {
    if (step % paths_between_stops == 0) cancel_point();
    std::ranges::fill(starts_, infinity);
    starts_[column] = 0;
    const std::size_t end = search(Target::room);
    if (end == none) {  // its load is rounding error
      loads_[column] = 0;
      return;
    }
    for (const Index passed : settled_) site_duals_[passed] += distances_[end] - distances_[passed];
    push(end, std::min(loads_[column] - limits_[column], limits_[end] - loads_[end]));
  }
}

void Router::fill_underused() {
  const auto any_underused = [&] {
    for (std::size_t column = 0; column < table_->unserved(); ++column) {
      if (is_underused(column)) return true;
    }
    return false;
  };
  for (std::size_t step = 1; any_underused(); ++step) {
    if (step % paths_between_stops == 0) cancel_point();
    start_everywhere();
    const std::size_t end = search(Target::underused);
    lower_by_search(distances_[end]);
    push(end, limits_[end] - loads_[end]);
  }
}

void Router::lower_site_duals() {
  start_everywhere();
  search(Target::nothing);
  lower_by_search(0);
}

/// A column gives up demand for nothing once its site dual is gone.
void Router::start_everywhere() {
  for (std::size_t column = 0; column < width_; ++column)
    starts_[column] = site_duals_[column] + barriers_[column];
}

void Router::lower_by_search(double distance) {
  for (std::size_t column = 0; column < table_->unserved(); ++column) {
    const bool settled = entry_site_duals_[column] == infinity && barriers_[column] == 0;
    site_duals_[column] =
        std::max(site_duals_[column] - (settled ? distances_[column] : distance), 0.0);
  }
}

WITHSTAND_VECTORISED
std::size_t Router::search(Target goal) {
  const std::size_t width = width_;
  double* labels = labels_.data();
  double* entry_site_duals = entry_site_duals_.data();
  for (std::size_t column = 0; column < width; ++column) {
    labels[column] = starts_[column];
    entry_site_duals[column] = site_duals_[column] + barriers_[column];
  }
  settled_.clear();
  const auto find_parent = [&](std::size_t column) {
    double least = starts_[column];
    Index parent = none;
    for (const Index from : settled_) {
      const double label = distances_[from] - site_duals_[from] + losses_[from * width + column] +
                           entry_site_duals[column];
      parent = label < least ? from : parent;
      least = std::min(least, label);
    }
    labels[column] = least;
    return parent;
  };
  for (double reached = 0;;) {
    const std::size_t column = position_of_least(labels, width);
    if (labels[column] == infinity) return none;
    const Index parent = labels[column] >= starts_[column] ? none : find_parent(column);
    if (parent != none && !can_move(movers_[parent * width + column], parent, column)) {
      mend_arc(parent, column);
      find_parent(column);
      continue;
    }
    parents_[column] = parent;
    distances_[column] = parent == none ? starts_[column] : std::max(reached, labels[column]);
    reached = distances_[column];
    labels[column] = starts_[column] = entry_site_duals[column] = infinity;
    if (goal == Target::room ? has_room(column) : goal == Target::underused && is_underused(column))
      return column;
    settled_.push_back(column);
    if (has_arcs_[column] == 0) build_arcs(column);
    const double* losses = &losses_[column * width];
    const double base = reached - site_duals_[column];
    for (std::size_t to = 0; to < width; to += lanes) {
      const Quad through = base + quad(losses + to) + quad(entry_site_duals + to);
      quad(labels + to) = through < quad(labels + to) ? through : quad(labels + to);
    }
  }
}

void Router::push(std::size_t end, double amount) {
  // A customer who makes two moves in a row goes straight from the first column to the last.
  const auto mover_to = [&](std::size_t column) {
    return movers_[parents_[column] * width_ + column];
  };
  struct Step {
    Index customer, from, to;
  };
  thread_local std::vector<Step> steps;
  steps.clear();
  for (Index to = end; parents_[to] != none; to = parents_[to]) {
    const auto customer = static_cast<Index>(mover_to(to));
    if (steps.empty() || steps.back().customer != customer) steps.push_back({customer, none, to});
    steps.back().from = parents_[to];
  }
  for (const auto [customer, from, to] : steps) {
    amount = std::min({amount, flows_[customer * width_ + from], room_for(customer, to)});
  }
  for (const auto [customer, from, to] : steps) move(customer, from, to, amount);
  if (steps.empty()) return;
  loads_[steps.back().from] -= amount;
  loads_[end] += amount;
}

void Router::move(Index customer, std::size_t from, std::size_t to, double amount) {
  double* const flows = &flows_[customer * width_];
  const double noise = flow_noise * demands_[customer];
  const bool was_at_bound = room_for(customer, from) <= 0;
  const bool is_new = flows[to] == 0;
  flows[from] = flows[from] - amount > noise ? flows[from] - amount : 0;
  flows[to] = room_for(customer, to) - amount > noise ? flows[to] + amount
                                                      : demands_[customer] * shares_[to];
  if (is_new) {
    enlist(customer, to);
    if (has_arcs_[to] != 0) relax_arcs(customer, to);
  }
  if (!was_at_bound) return;
  for (std::size_t other = 0; other <= table_->unserved(); ++other) {
    if (flows[other] > 0 && has_arcs_[other] != 0) relax_arc(customer, other, from);
  }
}

inline double Router::room_for(Index customer, std::size_t column) const {
  return demands_[customer] * shares_[column] - flows_[customer * width_ + column];
}

inline bool Router::can_move(Index customer, std::size_t from, std::size_t to) const {
  return std::min(flows_[customer * width_ + from], room_for(customer, to)) > 0;
}

inline void Router::enlist(Index customer, std::size_t column) {
  if (std::exchange(enlisted_[customer * width_ + column], 1) == 0)
    members_[column].push_back(customer);
}

WITHSTAND_VECTORISED
void Router::build_arcs(std::size_t from) {
  has_arcs_[from] = 1;
  std::fill_n(&losses_[from * width_], width_, infinity);
  for (const Index customer : members_[from]) {
    const double* const flows = &flows_[customer * width_];
    const double* const costs = table_->row(customer);
    if (flows[from] == 0) continue;
    relax_losses(width_, costs, costs[from], flows, shares_.data(), demands_[customer], customer,
                 &losses_[from * width_], &movers_[from * width_]);
  }
}

WITHSTAND_VECTORISED
void Router::relax_arcs(Index customer, std::size_t from) {
  const double* const costs = table_->row(customer);
  relax_losses(width_, costs, costs[from], &flows_[customer * width_], shares_.data(),
               demands_[customer], customer, &losses_[from * width_], &movers_[from * width_]);
  for (auto& [to, queue] : queues_[from]) {
    queue.emplace_back(costs[to] - costs[from], customer);
    std::ranges::push_heap(queue, std::greater());
  }
}

void Router::relax_arc(Index customer, std::size_t from, std::size_t to) {
  const double loss = table_->row(customer)[to] - table_->row(customer)[from];
  if (loss < losses_[from * width_ + to]) {
    losses_[from * width_ + to] = loss;
    movers_[from * width_ + to] = customer;
  }
  for (auto& [end, queue] : queues_[from]) {
    if (end != to) continue;
    queue.emplace_back(loss, customer);
    std::ranges::push_heap(queue, std::greater());
  }
}

void Router::mend_arc(std::size_t from, std::size_t to) {
  const auto loss_of = [&](Index customer) {
    return table_->row(customer)[to] - table_->row(customer)[from];
  };
  // Sums in place of branches, which would be mispredicted half of the time.
  static constexpr std::array bars{infinity, 0.0};
  Mover best{infinity, 0};
  auto& queues = queues_[from];
  if (members_[from].size() <= members_for_a_queue) {
    for (const Index customer : members_[from]) {
      const double loss = loss_of(customer) + bars[static_cast<int>(can_move(customer, from, to))];
      best.second = loss < best.first ? customer : best.second;
      best.first = std::min(best.first, loss);
    }
  } else {
    auto known = std::ranges::find_if(queues, [&](const auto& queue) { return queue.first == to; });
    if (known == queues.end()) {
      known = queues.emplace(known, to, std::vector<Mover>());
      for (const Index customer : members_[from])
        known->second.emplace_back(loss_of(customer), customer);
      std::ranges::make_heap(known->second, std::greater());
    }
    std::vector<Mover>& queue = known->second;
    while (!queue.empty() && !can_move(queue[0].second, from, to)) {
      std::ranges::pop_heap(queue, std::greater());
      queue.pop_back();
    }
    if (!queue.empty()) best = queue[0];
  }
  losses_[from * width_ + to] = best.first;
  movers_[from * width_ + to] = best.second;
}

double Router::cost() const {
  double sum = 0;
  for_each_flow([&](Index customer, std::size_t column, double amount) {
    sum += amount * table_->row(customer)[column];
  });
  for (std::size_t column = 0; column < table_->unserved() && slack_ > tolerance::capacity;
       ++column) {
    sum += site_duals_[column] * (loads_[column] - limits_[column]);
  }
  return sum;
}

double Router::stranded() const {
  double sum = 0;
  for (const Index customer : members_[table_->unserved()]) {
    if (table_->instance().must_be_served(customer))
      sum += flows_[customer * width_ + table_->unserved()];
  }
  return sum;
}

std::vector<double> Router::duals() const {
  const Instance& instance = table_->instance();
  std::vector<double> duals(instance.demands.size());
  for_each_flow([&](Index customer, std::size_t column, double /*amount*/) {
    const double paid =
        std::min(table_->row(customer)[column] + site_duals_[column], instance.penalties[customer]);
    duals[customer] = std::max(duals[customer], paid);
  });
  return duals;
}

}  // namespace withstand::capacitated
