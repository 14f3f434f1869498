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

/// A flow under this share of its client's demand is rounding error.
constexpr double flow_noise = 1e-14;
/// With more members than this, a heap is quicker than to look through them after each move.
constexpr std::size_t members_for_a_queue = 100;
constexpr std::size_t ranks_at_once = 4;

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

/// Lowers the losses of the arcs from a stop, where the client pays `own`, to the client's.
[[gnu::always_inline]] inline void offer_moves(std::size_t count, const double* costs, double own,
                                               const double* flows, const double* shares,
                                               double demand, std::int64_t client, double* losses,
                                               std::int64_t* movers) {
  const WholeQuad clients = WholeQuad{} + client;
  for (std::size_t to = 0; to < count; to += lanes) {
    const Quad before = quad(losses + to);
    const Quad loss =
        quad(flows + to) < demand * quad(shares + to) ? quad(costs + to) - own : before;
    quad(losses + to) = loss < before ? loss : before;
    quad(movers + to) = loss < before ? clients : quad(movers + to);
  }
}

}  // namespace

void Router::route(const Table& table, std::span<const double> availability,
                   std::span<const double> tolls, double slack) {
  clear(table);
  slack_ = std::max(slack, tolerance::capacity);
  const std::size_t unserved = table.unserved();
  for (std::size_t stop = 0; stop < unserved; ++stop) {
    limits_[stop] = availability[stop] * table.capacity(stop);
    room_below_[stop] = limits_[stop] * (1 - tolerance::capacity);
    if (!(limits_[stop] > 0)) continue;
    shares_[stop] = availability[stop];
    barriers_[stop] = 0;
    tolls_[stop] = tolls.empty() ? 0 : tolls[stop];
  }
  shares_[unserved] = 2;
  barriers_[unserved] = 0;
  limits_[unserved] = room_below_[unserved] = infinity;
  fill();
  for (std::size_t stop = 0; stop < unserved; ++stop) relieve(stop);
  fill_tolled();
}

void Router::clear(const Table& table) {
  for (std::size_t stop = 0; stop < members_.size(); ++stop) {
    for (const Index client : members_[stop]) {
      flows_[client * width_ + stop] = 0;
      enlisted_[client * width_ + stop] = 0;
    }
    members_[stop].clear();
    queues_[stop].clear();
  }
  table_ = &table;
  demands_ = table.instance().demands.data();
  width_ = table.width();
  const auto grow = [](auto& items, std::size_t size) {
    items.resize(std::max(items.size(), size));
  };
  grow(flows_, table.instance().clients() * width_);
  grow(enlisted_, flows_.size());
  grow(members_, width_);
  grow(queues_, width_);
  grow(losses_, width_ * width_);
  grow(movers_, losses_.size());
  for (auto* by_stop : {&shares_, &limits_, &room_below_, &loads_, &tolls_, &starts_, &labels_,
                        &entry_tolls_, &distances_}) {
    by_stop->assign(width_, 0);
  }
  barriers_.assign(width_, infinity);
  has_arcs_.assign(width_, 0);
  parents_.resize(width_);
}

/// Four clients are ranked at a time, by keys whose last bits hold the stop. That changes a cost by
/// parts in 1e13. `ranked` is by rank, then by client; its last rank holds the keys to go on from.
[[gnu::always_inline]] inline void Router::rank_next(std::size_t first,
                                                     std::span<double> ranked) const {
  const Quad beyond = Quad{} + std::numeric_limits<double>::max();
  const Quad passed = quad(&ranked[ranked.size() - lanes]);
  const std::uint64_t cost_bits = ~(std::bit_ceil(width_) - 1);
  // NOLINTNEXTLINE(*-c-arrays): std::array drops the alignment
  Quad least[ranks_at_once] = {beyond, beyond, beyond, beyond};
  for (const Column& column : columns_) {
    Quad key = quad(column.costs + first) + column.toll;
    key = key < beyond ? key : beyond;
    key = reinterpret_cast<Quad>((reinterpret_cast<BitQuad>(key) & cost_bits) | column.stop);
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

/// Each client takes all that it may from the cheapest stops, whatever their capacities.
WITHSTAND_VECTORISED
void Router::fill() {
  const std::size_t clients = table_->instance().clients();
  const std::uint64_t stop_bits = std::bit_ceil(width_) - 1;
  columns_.clear();
  for (Index stop = 0; stop <= table_->unserved(); ++stop) {
    if (barriers_[stop] == 0) columns_.push_back({table_->column(stop), tolls_[stop], stop});
  }
  for (std::size_t first = 0; first < clients; first += lanes) {
    std::array<double, ranks_at_once * lanes> ranked;
    ranked.fill(-1);
    std::array<double, lanes> left{};
    std::fill_n(left.begin(), std::min(lanes, clients - first), 1);
    while (std::ranges::max(left) > flow_noise) {
      rank_next(first, ranked);
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        const auto client = static_cast<Index>(first + lane);
        for (std::size_t rank = 0; rank < ranks_at_once && left[lane] > flow_noise; ++rank) {
          const std::size_t stop =
              std::bit_cast<std::uint64_t>(ranked[rank * lanes + lane]) & stop_bits;
          const double share = std::min(left[lane], shares_[stop]);
          left[lane] -= share;
          loads_[stop] += flows_[client * width_ + stop] = share * demands_[client];
          enlist(client, stop);
        }
      }
    }
  }
}

void Router::relieve(std::size_t stop) {
  for (std::size_t step = 1; loads_[stop] > limits_[stop] * (1 + slack_); ++step) {
    cancel_point(step);
    std::ranges::fill(starts_, infinity);
    starts_[stop] = 0;
    const std::size_t end = search(Target::room);
    if (end == none) {  // its load is rounding error
      loads_[stop] = 0;
      return;
    }
    for (const Index passed : settled_) tolls_[passed] += distances_[end] - distances_[passed];
    push(end, std::min(loads_[stop] - limits_[stop], limits_[end] - loads_[end]));
  }
}

void Router::fill_tolled() {
  const auto any_underused = [&] {
    for (std::size_t stop = 0; stop < table_->unserved(); ++stop) {
      if (is_underused(stop)) return true;
    }
    return false;
  };
  for (std::size_t step = 1; any_underused(); ++step) {
    cancel_point(step);
    start_everywhere();
    const std::size_t end = search(Target::underused);
    lower_by_search(distances_[end]);
    push(end, limits_[end] - loads_[end]);
  }
}

void Router::lower_tolls() {
  start_everywhere();
  search(Target::nothing);
  lower_by_search(0);
}

/// A stop gives up demand for nothing once its toll is gone.
void Router::start_everywhere() {
  for (std::size_t stop = 0; stop < width_; ++stop) starts_[stop] = tolls_[stop] + barriers_[stop];
}

void Router::lower_by_search(double distance) {
  for (std::size_t stop = 0; stop < table_->unserved(); ++stop) {
    const bool settled = entry_tolls_[stop] == infinity && barriers_[stop] == 0;
    tolls_[stop] = std::max(tolls_[stop] - (settled ? distances_[stop] : distance), 0.0);
  }
}

WITHSTAND_VECTORISED
std::size_t Router::search(Target goal) {
  const std::size_t width = width_;
  double* labels = labels_.data();
  double* entry_tolls = entry_tolls_.data();
  for (std::size_t stop = 0; stop < width; ++stop) {
    labels[stop] = starts_[stop];
    entry_tolls[stop] = tolls_[stop] + barriers_[stop];
  }
  settled_.clear();
  const auto find_parent = [&](std::size_t stop) {
    double least = starts_[stop];
    Index parent = none;
    for (const Index from : settled_) {
      const double label =
          distances_[from] - tolls_[from] + losses_[from * width + stop] + entry_tolls[stop];
      parent = label < least ? from : parent;
      least = std::min(least, label);
    }
    labels[stop] = least;
    return parent;
  };
  for (double reached = 0;;) {
    const std::size_t stop = position_of_least(labels, width);
    if (labels[stop] == infinity) return none;
    const Index parent = labels[stop] >= starts_[stop] ? none : find_parent(stop);
    if (parent != none && !can_move(movers_[parent * width + stop], parent, stop)) {
      mend_arc(parent, stop);
      find_parent(stop);
      continue;
    }
    parents_[stop] = parent;
    distances_[stop] = parent == none ? starts_[stop] : std::max(reached, labels[stop]);
    reached = distances_[stop];
    labels[stop] = starts_[stop] = entry_tolls[stop] = infinity;
    if (goal == Target::room ? has_room(stop) : goal == Target::underused && is_underused(stop))
      return stop;
    settled_.push_back(stop);
    if (has_arcs_[stop] == 0) build_arcs(stop);
    const double* losses = &losses_[stop * width];
    const double base = reached - tolls_[stop];
    for (std::size_t to = 0; to < width; to += lanes) {
      const Quad offered = base + quad(losses + to) + quad(entry_tolls + to);
      quad(labels + to) = offered < quad(labels + to) ? offered : quad(labels + to);
    }
  }
}

void Router::push(std::size_t end, double amount) {
  // A client who makes two moves in a row goes straight from the first stop to the last.
  const auto mover_to = [&](std::size_t stop) { return movers_[parents_[stop] * width_ + stop]; };
  struct Step {
    Index client, from, to;
  };
  thread_local std::vector<Step> steps;
  steps.clear();
  for (Index to = end; parents_[to] != none; to = parents_[to]) {
    const auto client = static_cast<Index>(mover_to(to));
    if (steps.empty() || steps.back().client != client) steps.push_back({client, none, to});
    steps.back().from = parents_[to];
  }
  for (const auto [client, from, to] : steps) {
    amount = std::min({amount, flows_[client * width_ + from], room_for(client, to)});
  }
  for (const auto [client, from, to] : steps) move(client, from, to, amount);
  if (steps.empty()) return;
  loads_[steps.back().from] -= amount;
  loads_[end] += amount;
}

void Router::move(Index client, std::size_t from, std::size_t to, double amount) {
  double* const flows = &flows_[client * width_];
  const double noise = flow_noise * demands_[client];
  const bool was_at_bound = room_for(client, from) <= 0;
  const bool is_new = flows[to] == 0;
  flows[from] = flows[from] - amount > noise ? flows[from] - amount : 0;
  flows[to] =
      room_for(client, to) - amount > noise ? flows[to] + amount : demands_[client] * shares_[to];
  if (is_new) {
    enlist(client, to);
    if (has_arcs_[to] != 0) offer_arcs(client, to);
  }
  if (!was_at_bound) return;
  for (std::size_t other = 0; other <= table_->unserved(); ++other) {
    if (flows[other] > 0 && has_arcs_[other] != 0) offer_arc(client, other, from);
  }
}

inline double Router::room_for(Index client, std::size_t stop) const {
  return demands_[client] * shares_[stop] - flows_[client * width_ + stop];
}

inline bool Router::can_move(Index client, std::size_t from, std::size_t to) const {
  return std::min(flows_[client * width_ + from], room_for(client, to)) > 0;
}

inline void Router::enlist(Index client, std::size_t stop) {
  if (std::exchange(enlisted_[client * width_ + stop], 1) == 0) members_[stop].push_back(client);
}

WITHSTAND_VECTORISED
void Router::build_arcs(std::size_t from) {
  has_arcs_[from] = 1;
  std::fill_n(&losses_[from * width_], width_, infinity);
  for (const Index client : members_[from]) {
    const double* const flows = &flows_[client * width_];
    const double* const costs = table_->row(client);
    if (flows[from] == 0) continue;
    offer_moves(width_, costs, costs[from], flows, shares_.data(), demands_[client], client,
                &losses_[from * width_], &movers_[from * width_]);
  }
}

WITHSTAND_VECTORISED
void Router::offer_arcs(Index client, std::size_t from) {
  const double* const costs = table_->row(client);
  offer_moves(width_, costs, costs[from], &flows_[client * width_], shares_.data(),
              demands_[client], client, &losses_[from * width_], &movers_[from * width_]);
  for (auto& [to, queue] : queues_[from]) {
    queue.emplace_back(costs[to] - costs[from], client);
    std::ranges::push_heap(queue, std::greater());
  }
}

void Router::offer_arc(Index client, std::size_t from, std::size_t to) {
  const double loss = table_->row(client)[to] - table_->row(client)[from];
  if (loss < losses_[from * width_ + to]) {
    losses_[from * width_ + to] = loss;
    movers_[from * width_ + to] = client;
  }
  for (auto& [end, queue] : queues_[from]) {
    if (end != to) continue;
    queue.emplace_back(loss, client);
    std::ranges::push_heap(queue, std::greater());
  }
}

void Router::mend_arc(std::size_t from, std::size_t to) {
  const auto loss_of = [&](Index client) {
    return table_->row(client)[to] - table_->row(client)[from];
  };
  // Sums in place of branches, which would be mispredicted half of the time.
  static constexpr std::array bars{infinity, 0.0};
  Mover best{infinity, 0};
  auto& queues = queues_[from];
  if (members_[from].size() <= members_for_a_queue) {
    for (const Index client : members_[from]) {
      const double loss = loss_of(client) + bars[static_cast<int>(can_move(client, from, to))];
      best.second = loss < best.first ? client : best.second;
      best.first = std::min(best.first, loss);
    }
  } else {
    auto known = std::ranges::find_if(queues, [&](const auto& queue) { return queue.first == to; });
    if (known == queues.end()) {
      known = queues.emplace(known, to, std::vector<Mover>());
      for (const Index client : members_[from]) known->second.emplace_back(loss_of(client), client);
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
  for_each_flow([&](Index client, std::size_t stop, double amount) {
    sum += amount * table_->row(client)[stop];
  });
  for (std::size_t stop = 0; stop < table_->unserved() && slack_ > tolerance::capacity; ++stop) {
    sum += tolls_[stop] * (loads_[stop] - limits_[stop]);
  }
  return sum;
}

double Router::stranded() const {
  double sum = 0;
  for (const Index client : members_[table_->unserved()]) {
    if (table_->instance().must_be_served(client))
      sum += flows_[client * width_ + table_->unserved()];
  }
  return sum;
}

std::vector<double> Router::offers() const {
  const Instance& instance = table_->instance();
  std::vector<double> offers(instance.demands.size());
  for_each_flow([&](Index client, std::size_t stop, double /*amount*/) {
    const double paid =
        std::min(table_->row(client)[stop] + tolls_[stop], instance.penalties[client]);
    offers[client] = std::max(offers[client], paid);
  });
  return offers;
}

}  // namespace withstand::capacitated
