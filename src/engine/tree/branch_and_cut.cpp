#include "engine/tree/branch_and_cut.hpp"

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

#include "engine/scheduler.hpp"
#include "engine/search/local_search.hpp"
#include "engine/tree/node_solver.hpp"
#include "engine/tuning.hpp"
#include "support/cancel.hpp"
#include "support/platform/parallel.hpp"

namespace withstand::engine {
namespace {

std::size_t groups_for(const Structure& structure) {
  const std::size_t groups =
      structure.quick_cuts
          ? tuning::most_groups
          : std::clamp<std::size_t>(structure.customers / tuning::customers_per_group,
                                    tuning::fewest_groups, tuning::most_groups);
  return std::min(structure.customers - structure.shared_terms, groups) + structure.shared_terms;
}

/// A depth-first search below one node, which shares nothing that it changes.
struct Dive {
  Dive(const Setting& setting, const Incumbent& best, const Branching& branching, Node start)
      : incumbent(best.fork()),
        solver(setting, incumbent, nullptr, branching),
        stack{std::move(start)} {}

  void run(std::size_t nodes, Monitor& monitor) {
    while (!stack.empty() && solver.effort().nodes < nodes && !monitor.should_stop()) {
      Node node = std::move(stack.back());
      stack.pop_back();
      if (node.is_unsettled) {
        unsettled.push_back(std::move(node));
        continue;
      }
      std::ranges::move(solver.solve(std::move(node)), std::back_inserter(stack));
    }
  }

  Incumbent incumbent;
  NodeSolver solver;
  std::vector<Node> stack;
  /// The oracle settles designs on one thread only.
  std::vector<Node> unsettled;
};

bool may_dive_from(const Node& node) { return !node.is_unsettled && node.relaxation->can_copy(); }

/// So that it holds the designs of `other` too.
void widen(Domain& domain, const Domain& other) {
  for (std::size_t r = 0; r < domain.decisions.size(); ++r) {
    if (domain.decisions[r] != other.decisions[r]) domain.decisions[r] = Decision::open_question;
  }
  domain.fewest_sites = std::min(domain.fewest_sites, other.fewest_sites);
  domain.most_sites = std::max(domain.most_sites, other.most_sites);
}

/// Whether each decision of `outer` is one of `inner` too.
bool decides_within(const Domain& inner, const Domain& outer) {
  return std::ranges::equal(inner.decisions, outer.decisions, [](Decision own, Decision other) {
    return other == Decision::open_question || own == other;
  });
}

class Tree {
 public:
  Tree(Oracle& oracle, Incumbent& incumbent, Monitor& monitor, double gap, std::uint64_t seed,
       WarmStart* warm_start = nullptr)
      : structure_(oracle.structure()),
        monitor_(monitor),
        separation_(oracle, groups_for(structure_), monitor),
        setting_{oracle, separation_, monitor, groups_for(structure_), gap, seed},
        incumbent_(incumbent),
        search_(oracle, monitor, seed),
        solver_(setting_, incumbent, &search_, Branching(structure_)),
        warm_start_(warm_start) {
    Devices devices = oracle.make_devices();
    make_sample_ = std::move(devices.sample);
    relaxation_ = std::move(devices.relaxation);
    setting_.warm_start = warm_start;
    if (devices.ascent && monitor.devices().is_on(devices.ascent->name))
      setting_.ascent = *devices.ascent;
    setting_.awaits_stronger = setting_.ascent.role == AscentDevice::Role::beyond_master;
    devices.scheduled.insert(devices.scheduled.begin(), std::make_unique<Restart>(*this));
    scheduler_ = Scheduler(std::move(devices.scheduled));
    if (const Ledger::Known* const design = incumbent.ledger().loaded()) {
      setting_.cut_check.emplace(*design, structure_, separation_, setting_.groups);
    }
    open_.push_back({whole_domain(structure_), std::make_shared<Relaxation>()});
    if (warm_start_ != nullptr) solver_.bench().raise(open_[0], warm_start_->bound);
  }

  Proof solve(std::size_t most_nodes) {
    // bound() holds at every cancel point, so a step that is abandoned loses only its own work.
    completes([&] {
      solve_relaxation();
      start();
      if (incumbent_.cost() > 0) give_turns();
      if (incumbent_.cost() > 0) explore(most_nodes);
    });
    for (const Dive& dive : dives_) incumbent_.adopt(dive.incumbent);
    if (incumbent_.cost() == 0 && nodes() == 0) return {};
    Proof proof{std::max(bound(), relaxed_), nodes(), rounds()};
    if (!incumbent_.found() && open_.empty() && proof.bound.value >= solver_.cutoff().threshold()) {
      proof.bound.value = infinity;
    }
    return proof;
  }

 private:
  void solve_relaxation() {
    const double seconds = tuning::relaxation_share * monitor_.seconds_left();
    if (!relaxation_ || seconds == infinity || open_[0].bound.value > 0 || monitor_.should_stop() ||
        !monitor_.devices().take_turn(relaxation_->name))
      return;
    Monitor quiet(monitor_.quiet_options());
    quiet.begin_lap(1, seconds);
    const std::unique_ptr<Oracle> easier = relaxation_->make();
    Incumbent own(*easier, quiet);
    const Proof proof = branch_and_cut(*easier, own, quiet, setting_.gap, setting_.seed, 1);
    monitor_.devices().add_work(relaxation_->name, work_of_tree(easier->structure(), 0));
    incumbent_.ledger().raise(relaxed_, {proof.bound.value, relaxation_->name}, open_[0].domain);
    monitor_.report_bound(relaxed_.value);
  }

  /// Finds a first design. With very many customers it solves the root for a sample of them, whose
  /// x then steadies this tree's first cuts.
  void start() {
    const std::size_t stride = tuning::longest_stride;
    if (structure_.customers >= tuning::fewest_for_sampled_root && make_sample_ &&
        monitor_.devices().take_turn(device::sample, work_of_tree(structure_, 0) / stride)) {
      const std::unique_ptr<Oracle> sample = make_sample_(stride);
      Monitor quiet(monitor_.quiet_options());
      Incumbent sampled(*sample, quiet);
      Tree tree(*sample, sampled, quiet, std::min(setting_.gap, tuning::sample_gap), setting_.seed);
      tree.start();
      if (sampled.cost() > 0) follow(tree);
      incumbent_.offer(sampled.selection(), device::sample);
    }
    if (!incumbent_.found()) incumbent_.offer(search_.first_design(), device::local_search);
    if (incumbent_.found()) search_.allow_giving_up();
  }

  void explore(std::size_t most_nodes) {
    if (!open_.empty() && setting_.ascent.make && !setting_.awaits_stronger && incumbent_.found() &&
        !monitor_.should_stop() && open_[0].bound.value < solver_.cutoff().threshold()) {
      open_[0].relaxation->ascent = make_ascent();
    }
    while (!open_.empty() && !monitor_.should_stop() && nodes() < most_nodes) {
      order_open_nodes();
      const Node& next = open_.back();
      if (next.depth == 0) {
        solve_root();
      } else if (!may_dive_from(next)) {
        keep(solver_.solve(take_next()));
      } else {
        dive_in_parallel();
      }
      in_hand_ = {infinity};
      monitor_.report_bound(bound().value);
      // No tree could prove an estimate the best.
      if (incumbent_.price().is_estimate()) break;
      give_turns();
    }
  }

  /// Where the tree looks like taking long, the stronger ascent gets its one turn.
  class Restart final : public Device {
   public:
    explicit Restart(Tree& tree) : tree_(tree) {}
    std::string_view name() const override { return tree_.setting_.ascent.name; }
    double share(const TreeState& /*tree*/) const override { return tree_.looks_long() ? 1 : 0; }
    bool run(Turn& /*turn*/) override {
      tree_.restart();
      return false;
    }

   private:
    Tree& tree_;
  };

  std::size_t nodes() const { return solver_.effort().nodes + dived_.nodes; }
  std::size_t rounds() const { return solver_.effort().rounds + dived_.rounds; }

  Bound bound() {
    Bound least = in_hand_;
    for (const Node& node : open_) least = std::min(least, node.bound);
    return solver_.cutoff().overall_bound(std::max(least, floor_.bound));
  }

  std::unique_ptr<Ascent> make_ascent() const {
    return setting_.ascent.make(incumbent_.selection(), incumbent_.cost());
  }

  void solve_root() {
    const std::shared_ptr<const Relaxation> relaxation = open_[0].relaxation;
    if (!solver_.bound(open_[0])) open_.clear();
    if (!open_.empty() && !open_[0].by_master &&
        setting_.ascent.role == AscentDevice::Role::quick) {
      give_turns(relaxation->ascent.get());
      if (!open_.empty()) solver_.bench().fix_by_ascent(open_[0]);
    }
    if (!open_.empty()) keep(solver_.split(take_next()));

    const std::optional<Master>& master = relaxation->master;
    if (warm_start_ == nullptr || !master) return;
    warm_start_->cuts = master->cuts();
    warm_start_->support.clear();
    for (Index r = 0; r < master->x().size(); ++r) {
      if (master->x()[r] > 0) warm_start_->support.push_back(r);
    }
  }

  void follow(Tree& sample) {
    const auto relaxation = std::make_shared<Relaxation>();
    const std::vector<Node> left = sample.solver_.solve({whole_domain(structure_), relaxation});
    if (!relaxation->master) return;
    const std::span<const double> x = relaxation->master->x();
    setting_.guess.assign(x.begin(), x.end());
    setting_.guessed_gap =
        left.empty() ? setting_.gap : 1 - left[0].bound.value / sample.solver_.cutoff().upper();
  }

  void give_turns(const Ascent* root_ascent = nullptr) {
    while (!open_.empty()) {
      const bool at_root = nodes() > 0 && open_[0].depth == 0;
      const auto proven =
          scheduler_.next_turn({structure_, incumbent_, solver_.cutoff(), monitor_, setting_.seed,
                                nodes(), rounds(), work_of_tree(structure_, nodes()), bound().value,
                                at_root ? &open_[0].domain : nullptr, root_ascent});
      if (proven) std::ranges::for_each(*proven, [&](const DomainBound& own) { apply(own); });
      if (floor_.bound.value > 0 && solver_.cutoff().sets_aside(floor_.bound, floor_.domain))
        open_.clear();
      if (!proven) return;
    }
  }

  /// A device's bound is of use if it holds for all open nodes, or rules out their lowest counts.
  void apply(const DomainBound& proven) {
    const Domain& domain = proven.domain;
    const auto begins_within = [&](const Node& node) {
      return node.domain.fewest_sites >= domain.fewest_sites && decides_within(node.domain, domain);
    };
    const auto lies_within = [&](const Node& node) {
      return node.domain.most_sites <= domain.most_sites && begins_within(node);
    };
    Bound checked;
    incumbent_.ledger().raise(checked, proven.bound, domain);
    if (solver_.cutoff().sets_aside(checked, domain)) {
      std::erase_if(open_, lies_within);
      for (Node& node : open_) {
        if (begins_within(node))
          node.domain.fewest_sites = std::max(node.domain.fewest_sites, domain.most_sites + 1);
      }
    } else if (floor_.bound < checked && std::ranges::all_of(open_, lies_within)) {
      floor_ = proven;
      if (open_.size() == 1) open_[0].bound = std::max(open_[0].bound, checked);
    }
  }

  bool looks_long() {
    namespace tuned = tuning::stronger;
    if (!setting_.awaits_stronger || !incumbent_.found()) return false;
    if (open_[0].depth == 0) return open_[0].gives_way;
    const double growth =
        std::max(1.0, (1 - bound().value / incumbent_.cost()) / tuned::narrow_gap);
    return rounds() * growth * growth >= tuned::rounds_before;
  }

  /// Starts again from a new root, and keeps that if it closes enough of the gap.
  void restart() {
    const double reached = bound().value;
    const double lead = std::exchange(open_[0].gives_way, false) ? tuning::stronger::least_lead : 0;
    setting_.awaits_stronger = false;
    Node root{open_[0].domain, std::make_shared<Relaxation>()};
    for (const Node& node : open_) widen(root.domain, node.domain);
    root.relaxation->ascent = make_ascent();
    std::vector<Node> left = solver_.solve(std::move(root));
    DomainBound least{{infinity}, left.empty() ? Domain() : left[0].domain};
    for (const Node& node : left) {
      least.bound = std::min(least.bound, node.bound);
      widen(least.domain, node.domain);
    }
    if (least.bound.value < reached + lead * (incumbent_.cost() - reached)) {
      if (floor_.bound < least.bound) floor_ = std::move(least);
      return;
    }
    open_ = std::move(left);
    solver_.branching() = Branching(structure_);
  }

  /// The least bound last. Where memory runs short the highest, which leaves few nodes behind.
  void order_open_nodes() {
    std::size_t bytes = 0;
    for (const Node& node : open_) bytes += node.bytes;
    const bool crowded = bytes > tuning::most_tree_bytes || open_.size() > tuning::most_open_nodes;
    std::ranges::stable_sort(open_, {}, [&](const Node& node) {
      return crowded ? node.bound.value : -node.bound.value;
    });
  }

  Node take_next() {
    Node node = std::move(open_.back());
    open_.pop_back();
    in_hand_ = std::min(in_hand_, node.bound);
    return node;
  }

  void keep(std::vector<Node> nodes) { std::ranges::move(nodes, std::back_inserter(open_)); }

  /// The dives do not depend on the threads, and are merged in a fixed order.
  void dive_in_parallel() {
    const Branching before = solver_.branching();
    const std::size_t most = tuning::dives_at_once.at(structure_.customers);
    while (dives_.size() < most && !open_.empty() && may_dive_from(open_.back())) {
      Node node = take_next();
      if (solver_.bench().sets_aside(node)) continue;
      dives_.emplace_back(setting_, incumbent_, before, std::move(node));
    }
    const std::size_t length =
        std::min(1 + dived_.nodes / tuning::nodes_per_longer_dive, tuning::longest_dive);
    parallel_for(dives_.size(),
                 [&](std::size_t k, std::size_t /*worker*/) { dives_[k].run(length, monitor_); });
    for (; !dives_.empty(); dives_.pop_front()) {
      Dive& dive = dives_.front();
      incumbent_.merge(std::move(dive.incumbent));
      solver_.cutoff().merge(dive.solver.cutoff());
      solver_.branching().merge(dive.solver.branching(), before);
      dived_.nodes += dive.solver.effort().nodes;
      dived_.rounds += dive.solver.effort().rounds;
      keep(std::move(dive.stack));
      keep(std::move(dive.unsettled));
      search_from(dive.solver.bench().designs.put_by());
    }
  }

  /// The more searches have failed in a row, the more points are passed over.
  void search_from(std::span<const double> x) {
    if (x.empty() || ++points_passed_ <= searches_in_vain_ / tuning::searches_per_point_passed)
      return;
    const double cost = incumbent_.cost();
    solver_.bench().designs.round(x, true);
    searches_in_vain_ = incumbent_.cost() < cost ? 0 : searches_in_vain_ + 1;
    points_passed_ = 0;
  }

  const Structure& structure_;
  Monitor& monitor_;
  Separation separation_;
  Setting setting_;
  Incumbent& incumbent_;
  LocalSearch search_;
  /// For the root and the nodes that share a relaxation. It also gathers what the dives learn.
  NodeSolver solver_;
  WarmStart* warm_start_;
  std::vector<Node> open_;
  /// The least bound of the nodes that the step under way has taken from open_.
  Bound in_hand_{infinity};
  /// Those of that step.
  std::deque<Dive> dives_;
  MakeSample make_sample_;
  std::optional<RelaxationDevice> relaxation_;
  Bound relaxed_;
  Scheduler scheduler_;
  /// The best bound from a device that holds for all the open nodes.
  DomainBound floor_;
  Proof dived_;
  std::size_t searches_in_vain_ = 0;
  std::size_t points_passed_ = 0;
};

}  // namespace

Proof branch_and_cut(Oracle& oracle, Incumbent& incumbent, Monitor& monitor, double gap,
                     std::uint64_t seed, std::size_t most_nodes, WarmStart* warm_start) {
  const Proof proof = Tree(oracle, incumbent, monitor, gap, seed, warm_start).solve(most_nodes);
  if (warm_start != nullptr) warm_start->bound = std::max(warm_start->bound, proof.bound);
  return proof;
}

}  // namespace withstand::engine
