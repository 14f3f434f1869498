#include "covering/site_oracle.hpp"

#include <algorithm>
#include <utility>

#include "engine/incumbent.hpp"
#include "engine/rules/ruled_oracle.hpp"
#include "engine/rules/rules.hpp"
#include "engine/search/swap_search.hpp"
#include "engine/tree/branch_and_cut.hpp"
#include "support/platform/parallel.hpp"

namespace withstand {
namespace {

using engine::Index;
using engine::Selection;

constexpr std::size_t searches_side_by_side = 2;
/// The searches meet after a share of the work so far, within these limits.
constexpr double shortest_slice = 1e5;
constexpr double longest_slice = 2e7;
// The heuristic's work for each term of the rules: before a tree, before its root, and for each
// node of the tree.
constexpr double first_work = 100;
constexpr double work_before_root = 300;
constexpr double work_for_a_node = 300;

class SiteSearch final : public SwapSearch {
 public:
  explicit SiteSearch(const engine::Structure& structure) : SwapSearch(structure) {}

  void load(const Selection& selection) override {
    open_ = selection;
    start_totals();
  }

  bool feasible() const override { return true; }
  double drop_change(Index site) const override { return -structure_.resources[site].cost; }

  double add_change(Index site, std::span<double> swap_changes,
                    std::size_t /*worker*/) const override {
    const double cost = structure_.resources[site].cost;
    for (std::size_t k = 0; k < open_.size(); ++k) swap_changes[k] = cost + drop_changes_[k];
    return cost;
  }

  void apply(Index add, Index drop) override {
    exchange(add, drop);
    start_totals();
  }
};

class NoSeparator final : public engine::Separator {
 public:
  bool separate(std::size_t /*customer*/, const engine::Query& /*query*/,
                engine::Cut& /*cut*/) override {
    return false;
  }
};

class SiteOracle final : public engine::Oracle {
 public:
  SiteOracle(engine::Structure structure, Selection start)
      : structure_(std::move(structure)), start_(std::move(start)) {}

  const engine::Structure& structure() const override { return structure_; }

  double cost(const Selection& selection) const override {
    double sum = 0;
    for (const Index site : selection) sum += structure_.resources[site].cost;
    return sum;
  }

  Design design(const Selection& selection) const override {
    return {.open = {selection.begin(), selection.end()}};
  }

  std::unique_ptr<engine::Separator> make_separator() override {
    return std::make_unique<NoSeparator>();
  }

  std::unique_ptr<engine::SearchState> make_search() const override {
    return std::make_unique<SiteSearch>(structure_);
  }

  double explore(const engine::Lead& lead, engine::Incumbent& incumbent,
                 Monitor& monitor) override {
    search(lead, incumbent, monitor);
    return 0;
  }

  void reopen() override {
    search_.reset();
    granted_ = 0;
  }

 private:
  void search(const engine::Lead& lead, engine::Incumbent& incumbent, Monitor& monitor) {
    if (!lead.structure.rules || (incumbent.found() && !structure_.whole_numbers)) return;
    const double due =
        lead.structure.rules->terms() * (work_before_root + work_for_a_node * lead.nodes);
    double work = due - std::exchange(granted_, due);
    if (!search_) {
      search_.emplace(lead.structure, incumbent.found() ? incumbent.selection() : start_,
                      lead.seed);
    }
    while (work > 0) {
      if (incumbent.found()) {
        const std::size_t count = incumbent.selection().size();
        if (count <= lead.structure.fewest_sites || count - 1.0 < lead.bound) return;
        search_->limit_to(count - 1);
      }
      const std::optional<Selection> found = search_->run(work, monitor);
      if (!found || !incumbent.offer(*found) || !structure_.whole_numbers) return;
    }
  }

  engine::Structure structure_;
  Selection start_;
  std::optional<RuleSearch> search_;
  double granted_ = 0;
};

}  // namespace

RuleSearch::RuleSearch(engine::Structure structure, const Selection& start, std::uint64_t seed)
    : structure_(std::move(structure)), seed_(seed) {
  restart(start);
}

void RuleSearch::restart(const Selection& start) {
  searches_.clear();
  searches_.reserve(searches_side_by_side);
  for (std::size_t k = 0; k < searches_side_by_side; ++k) {
    searches_.emplace_back(structure_, start, seed_ * searches_side_by_side + k);
  }
}

void RuleSearch::limit_to(std::size_t most_sites) {
  structure_.most_sites = most_sites;
  for (engine::WeightingSearch& search : searches_) search.limit_to(most_sites);
}

std::optional<Selection> RuleSearch::run(double& work, Monitor& monitor) {
  while (work > 0 && !monitor.should_stop()) {
    const double slice = std::min(std::clamp(spent_ / 4, shortest_slice, longest_slice), work);
    work -= slice;
    spent_ += slice;
    std::vector<char> done(searches_.size());
    parallel_for(searches_.size(), [&](std::size_t k, std::size_t /*worker*/) {
      done[k] = static_cast<char>(searches_[k].run(slice, monitor));
    });
    const auto first = std::ranges::find(done, 1);
    if (first == done.end()) continue;
    const Selection found = searches_[first - done.begin()].selection();
    const std::shared_ptr<const engine::Rules> rules = structure_.rules;
    std::vector<engine::Cut> rows = rules->further_rows(found);
    if (rows.empty()) return admits(structure_, found) ? std::optional(found) : std::nullopt;
    rows.insert(rows.end(), rules->rows().begin(), rules->rows().end());
    work -= rules->terms();
    structure_.rules = std::make_shared<const engine::Rules>(structure_.resources.size(),
                                                             std::move(rows), rules->further());
    restart(found);
  }
  return std::nullopt;
}

std::unique_ptr<engine::Oracle> make_site_oracle(engine::Structure structure, Selection start) {
  return std::make_unique<SiteOracle>(std::move(structure), std::move(start));
}

bool is_plainly_impossible(const engine::Structure& structure) {
  engine::Domain domain = whole_domain(structure);
  if (structure.rules && !structure.rules->propagate(domain)) return true;
  std::size_t bought = 0;
  std::size_t allowed = 0;
  for (Index r = 0; r < domain.decisions.size(); ++r) {
    if (!structure.resources[r].is_site) continue;
    bought += domain.decisions[r] == engine::Decision::bought ? 1 : 0;
    allowed += domain.decisions[r] == engine::Decision::refused ? 0 : 1;
  }
  return std::max(bought, domain.fewest_sites) > std::min(allowed, domain.most_sites);
}

Verdict keep_rules(const engine::Structure& structure, const Selection& start, std::uint64_t seed,
                   Monitor& monitor, std::size_t most_nodes) {
  if (is_plainly_impossible(structure)) return {.impossible = true};
  // Its designs and bounds are not those of the run.
  const SolveOptions options = monitor.quiet_options();
  Monitor quiet(options);
  double work = shortest_slice + first_work * structure.rules->terms();
  if (auto found = RuleSearch(structure, start, seed).run(work, quiet)) return {std::move(found)};

  const auto oracle = engine::with_rules(make_site_oracle(structure, start), structure);
  engine::Incumbent incumbent(*oracle, quiet);
  const engine::Proof proof = branch_and_cut(*oracle, incumbent, quiet, 2, seed, most_nodes);
  if (incumbent.found()) return {incumbent.selection(), false, proof.nodes};
  monitor.should_stop();
  return {std::nullopt, proof.bound == infinity, proof.nodes};
}

}  // namespace withstand
