#include <algorithm>

#include "engine/oracle.hpp"

namespace withstand::engine {
namespace {

class PlainSearch final : public SearchState {
 public:
  explicit PlainSearch(const Oracle& oracle) : oracle_(oracle) {}

  void load(const Selection& selection) override {
    open_ = selection;
    cost_ = charged_for(open_);
  }

  std::span<const Index> sites() const override { return open_; }
  Selection selection() const override { return open_; }
  double cost() const override { return cost_; }
  bool feasible() const override { return cost_ < infeasible_charge(); }
  double drop_change(Index site) const override { return change(none, site); }

  double add_change(Index site, std::span<double> swap_changes,
                    std::size_t /*worker*/) const override {
    for (std::size_t k = 0; k < open_.size(); ++k) swap_changes[k] = change(site, open_[k]);
    return change(site, none);
  }

  void apply(Index add, Index drop) override { load(moved(add, drop)); }

 private:
  double infeasible_charge() const { return 2 * oracle_.structure().ceiling + 1; }

  double charged_for(const Selection& selection) const {
    return std::min(oracle_.cost(selection), infeasible_charge());
  }

  Selection moved(Index add, Index drop) const {
    Selection selection = open_;
    std::erase(selection, drop);
    if (add != none) selection.insert(std::ranges::lower_bound(selection, add), add);
    return selection;
  }

  double change(Index add, Index drop) const { return charged_for(moved(add, drop)) - cost_; }

  const Oracle& oracle_;
  Selection open_;
  double cost_ = 0;
};

}  // namespace

std::unique_ptr<SearchState> make_plain_search(const Oracle& oracle) {
  return std::make_unique<PlainSearch>(oracle);
}

}  // namespace withstand::engine
