#include "engine/tree/branch_and_cut.hpp"

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

#include "engine/search/local_search.hpp"
#include "engine/tree/node_solver.hpp"
#include "engine/tuning.hpp"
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
      : incumbent(best.quiet_copy()),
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

class Tree {
 public:
  Tree(Oracle& oracle, Incumbent& incumbent, Monitor& monitor, double gap, std::uint64_t seed,
       Legacy* legacy = nullptr)
      : separation_(oracle, groups_for(oracle.structure()), monitor),
        setting_{oracle, separation_, monitor, groups_for(oracle.structure()), gap, seed},
        incumbent_(incumbent),
        search_(oracle, monitor, seed),
        solver_(setting_, incumbent, &search_, Branching(oracle.structure())),
        legacy_(legacy) {
    setting_.legacy = legacy;
    setting_.awaits_stronger = oracle.has_stronger_ascent();
  }

  /// Finds a first design. With very many customers it solves the root for a sample of them, whose
  /// x then steadies this tree's first cuts.
  void start() {
    const std::size_t stride = std::min(
        setting_.oracle.structure().customers / tuning::smallest_sample, tuning::longest_stride);
    if (const auto sample =
            stride >= tuning::least_root_stride ? setting_.oracle.make_sample(stride) : nullptr) {
      const SolveOptions options = setting_.monitor.quiet_options();
      Monitor quiet(options);
      Incumbent sampled(*sample, quiet);
      Tree tree(*sample, sampled, quiet, std::min(setting_.gap, tuning::sample_gap), setting_.seed);
      tree.start();
      if (sampled.cost() > 0) follow(tree);
      incumbent_.offer(sampled.selection());
    }
    if (!incumbent_.found()) incumbent_.offer(search_.first_design());
    if (incumbent_.found()) search_.allow_giving_up();
  }

  Proof run(std::size_t most_nodes) {
    Node root{whole_domain(setting_.oracle.structure()), std::make_shared<Relaxation>()};
    if (legacy_ != nullptr) root.bound = legacy_->bound;
    explore(root.bound);
    if (incumbent_.cost() == 0) return {};
    if (incumbent_.found() && !setting_.monitor.should_stop() &&
        root.bound < solver_.cutoff().threshold()) {
      root.relaxation->ascent =
          setting_.oracle.make_ascent(incumbent_.selection(), incumbent_.cost());
    }
    open_.push_back(std::move(root));
    while (!open_.empty() && !setting_.monitor.should_stop() &&
           solver_.effort().nodes + dived_.nodes < most_nodes) {
      try_stronger_ascent();
      drop_settled_counts();
      if (open_.empty()) break;
      order_open_nodes();
      const Node& next = open_.back();
      if (next.depth == 0) {
        solve_root();
      } else if (!may_dive_from(next)) {
        keep(solver_.solve(take_next()));
      } else {
        dive_in_parallel();
      }
      setting_.monitor.report_bound(bound());
      if (!open_.empty()) explore(bound());
      if (incumbent_.found() && !setting_.oracle.can_prove(incumbent_.selection())) break;
    }
    const Proof& own = solver_.effort();
    const bool none_feasible =
        !incumbent_.found() && open_.empty() && bound() >= solver_.cutoff().threshold();
    return {none_feasible ? infinity : bound(), own.nodes + dived_.nodes, rounds()};
  }

 private:
  void solve_root() {
    const std::shared_ptr<const Relaxation> relaxation = open_.back().relaxation;
    keep(solver_.solve(take_next()));
    const std::optional<Master>& master = relaxation->master;
    if (legacy_ == nullptr || !master) return;
    legacy_->cuts = master->cuts();
    legacy_->support.clear();
    for (Index r = 0; r < master->x().size(); ++r) {
      if (master->x()[r] > 0) legacy_->support.push_back(r);
    }
  }

  void explore(double least) {
    const double threshold = solver_.cutoff().threshold();
    if (least >= threshold || setting_.monitor.should_stop()) return;
    const std::size_t nodes = solver_.effort().nodes + dived_.nodes;
    const Lead lead{setting_.oracle.structure(), setting_.seed, nodes, least, threshold};
    floor_ = std::max(floor_, setting_.oracle.explore(lead, incumbent_, setting_.monitor));
    if (solver_.cutoff().sets_aside(floor_)) open_.clear();
  }

  void follow(Tree& sample) {
    const auto relaxation = std::make_shared<Relaxation>();
    const std::vector<Node> left =
        sample.solver_.solve({whole_domain(setting_.oracle.structure()), relaxation});
    if (!relaxation->master) return;
    const std::span<const double> x = relaxation->master->x();
    setting_.guess.assign(x.begin(), x.end());
    setting_.guessed_room =
        left.empty() ? setting_.gap : 1 - left[0].bound / sample.solver_.cutoff().upper();
  }

  double bound() {
    double least = infinity;
    for (const Node& node : open_) least = std::min(least, node.bound);
    return solver_.cutoff().overall_bound(std::max(least, floor_));
  }

  void drop_settled_counts() {
    if (!incumbent_.found() || open_.empty()) return;
    // The bound of an unfinished root says nothing of the tree.
    if (rounds() > 0 && open_[0].depth == 0) return;
    const std::size_t fewest = setting_.oracle.settle_few_sites(bound(), rounds(), incumbent_,
                                                                solver_.cutoff(), setting_.monitor);
    std::erase_if(open_, [&](const Node& node) { return node.domain.most_sites < fewest; });
    for (Node& node : open_) node.domain.fewest_sites = std::max(node.domain.fewest_sites, fewest);
  }

  /// Where the tree looks like taking long, starts again from a new root, and keeps that if it
  /// closes enough of the gap.
  void try_stronger_ascent() {
    if (!setting_.awaits_stronger || !incumbent_.found()) return;
    const double reached = bound();
    const bool gives_way = std::exchange(open_[0].gives_way, false);
    if (!gives_way && (open_[0].depth == 0 || !looks_long(reached))) return;
    setting_.awaits_stronger = false;
    Node root{open_[0].domain, std::make_shared<Relaxation>()};
    for (const Node& node : open_) widen(root.domain, node.domain);
    root.relaxation->ascent =
        setting_.oracle.make_stronger_ascent(incumbent_.selection(), incumbent_.cost());
    std::vector<Node> left = solver_.solve(std::move(root));
    double least = infinity;
    for (const Node& node : left) least = std::min(least, node.bound);
    const double lead = gives_way ? tuning::stronger::least_lead : 0;
    if (least < reached + lead * (incumbent_.cost() - reached)) {
      floor_ = std::max(floor_, least);
      return;
    }
    open_ = std::move(left);
    solver_.branching() = Branching(setting_.oracle.structure());
  }

  bool looks_long(double reached) const {
    namespace tuned = tuning::stronger;
    const double growth = std::max(1.0, (1 - reached / incumbent_.cost()) / tuned::narrow_gap);
    return rounds() * growth * growth >= tuned::rounds_before;
  }

  std::size_t rounds() const { return solver_.effort().rounds + dived_.rounds; }

  /// The least bound last. Where memory runs short the highest, which leaves few nodes behind.
  void order_open_nodes() {
    std::size_t bytes = 0;
    for (const Node& node : open_) bytes += node.bytes;
    const bool crowded = bytes > tuning::most_tree_bytes || open_.size() > tuning::most_open_nodes;
    std::ranges::stable_sort(open_, {},
                             [&](const Node& node) { return crowded ? node.bound : -node.bound; });
  }

  Node take_next() {
    Node node = std::move(open_.back());
    open_.pop_back();
    return node;
  }

  void keep(std::vector<Node> nodes) { std::ranges::move(nodes, std::back_inserter(open_)); }

  /// The dives do not depend on the threads, and are merged in a fixed order.
  void dive_in_parallel() {
    const Branching before = solver_.branching();
    std::deque<Dive> dives;
    const std::size_t most = tuning::dives_at_once.at(setting_.oracle.structure().customers);
    while (dives.size() < most && !open_.empty() && may_dive_from(open_.back())) {
      Node node = take_next();
      if (solver_.cutoff().sets_aside(node.bound)) continue;
      dives.emplace_back(setting_, incumbent_, before, std::move(node));
    }
    const std::size_t length =
        std::min(1 + dived_.nodes / tuning::nodes_per_longer_dive, tuning::longest_dive);
    parallel_for(dives.size(), [&](std::size_t k, std::size_t /*worker*/) {
      dives[k].run(length, setting_.monitor);
    });
    for (Dive& dive : dives) {
      if (dive.incumbent.cost() < incumbent_.cost()) incumbent_.offer(dive.incumbent.selection());
      solver_.cutoff().merge(dive.solver.cutoff());
      solver_.branching().merge(dive.solver.branching(), before);
      dived_.nodes += dive.solver.effort().nodes;
      dived_.rounds += dive.solver.effort().rounds;
      keep(std::move(dive.stack));
      keep(std::move(dive.unsettled));
      search_from(dive.solver.designs().put_by());
    }
  }

  /// The more searches have failed in a row, the more points are passed over.
  void search_from(std::span<const double> x) {
    if (x.empty() || ++points_passed_ <= searches_in_vain_ / tuning::searches_per_point_passed)
      return;
    const double cost = incumbent_.cost();
    solver_.designs().round(x, true);
    searches_in_vain_ = incumbent_.cost() < cost ? 0 : searches_in_vain_ + 1;
    points_passed_ = 0;
  }

  Separation separation_;
  Setting setting_;
  Incumbent& incumbent_;
  LocalSearch search_;
  /// For the root and the nodes that share a relaxation. It also gathers what the dives learn.
  NodeSolver solver_;
  Legacy* legacy_;
  std::vector<Node> open_;
  /// The best bound that the model has found by itself.
  double floor_ = 0;
  Proof dived_;
  std::size_t searches_in_vain_ = 0;
  std::size_t points_passed_ = 0;
};

}  // namespace

Proof branch_and_cut(Oracle& oracle, Incumbent& incumbent, Monitor& monitor, double gap,
                     std::uint64_t seed, std::size_t most_nodes, Legacy* legacy) {
  Tree tree(oracle, incumbent, monitor, gap, seed, legacy);
  tree.start();
  if (incumbent.cost() == 0) return {};
  const Proof proof = tree.run(most_nodes);
  if (legacy != nullptr) legacy->bound = std::max(legacy->bound, proof.bound);
  return proof;
}

}  // namespace withstand::engine
