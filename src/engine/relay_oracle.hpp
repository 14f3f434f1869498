#pragma once

#include <memory>
#include <utility>

#include "engine/oracle.hpp"
#include "engine/relax/ascent.hpp"

namespace withstand::engine {

/// Passes every question on to another oracle. Derive from it to change a few answers.
class RelayOracle : public Oracle {
 public:
  explicit RelayOracle(std::shared_ptr<Oracle> inner) : inner_(std::move(inner)) {}

  const Structure& structure() const override { return inner_->structure(); }
  double cost(const Selection& selection) const override { return inner_->cost(selection); }
  double cost_under(const Selection& selection, double limit) const override {
    return inner_->cost_under(selection, limit);
  }
  Design design(const Selection& selection) const override { return inner_->design(selection); }

  std::unique_ptr<Separator> make_separator() override { return inner_->make_separator(); }
  std::unique_ptr<SearchState> make_search() const override { return inner_->make_search(); }
  std::unique_ptr<SearchState> make_sampled_search(std::size_t stride) const override {
    return inner_->make_sampled_search(stride);
  }
  std::unique_ptr<Oracle> make_sample(std::size_t stride) const override {
    return inner_->make_sample(stride);
  }
  std::unique_ptr<Ascent> make_ascent(const Selection& start, double cost) const override {
    return inner_->make_ascent(start, cost);
  }
  bool has_stronger_ascent() const override { return inner_->has_stronger_ascent(); }
  std::unique_ptr<Ascent> make_stronger_ascent(const Selection& start, double cost) override {
    return inner_->make_stronger_ascent(start, cost);
  }
  std::size_t settle_few_sites(double bound, std::size_t rounds, Incumbent& incumbent,
                               Cutoff& cutoff, Monitor& monitor) override {
    return inner_->settle_few_sites(bound, rounds, incumbent, cutoff, monitor);
  }
  double explore(const Lead& lead, Incumbent& incumbent, Monitor& monitor) override {
    return inner_->explore(lead, incumbent, monitor);
  }

  bool prices_exactly() const override { return inner_->prices_exactly(); }
  double settle(const Selection& selection, double cutoff, double gap) override {
    return inner_->settle(selection, cutoff, gap);
  }
  bool can_prove(const Selection& selection) const override { return inner_->can_prove(selection); }

  Selection round(std::span<const double> x) const override { return inner_->round(x); }
  void retire(std::span<const Decision> decisions) override { inner_->retire(decisions); }
  void reopen() override { inner_->reopen(); }

 protected:
  Oracle& inner() const { return *inner_; }

 private:
  std::shared_ptr<Oracle> inner_;
};

}  // namespace withstand::engine
