#pragma once

#include <memory>
#include <utility>

#include "engine/oracle.hpp"

namespace withstand::engine {

/// Passes every question on to another oracle. Derive from it to change a few answers.
class RelayOracle : public Oracle {
 public:
  explicit RelayOracle(std::shared_ptr<Oracle> inner)
      : Oracle(inner->structure()), inner_(std::move(inner)) {}

  Enclosure price(const Selection& selection, const PriceQuery& query) const override {
    return inner_->price(selection, query);
  }
  Design design(const Selection& selection) const override { return inner_->design(selection); }
  std::unique_ptr<Separator> make_separator() override { return inner_->make_separator(); }
  std::unique_ptr<SearchState> make_search(std::size_t stride) const override {
    return inner_->make_search(stride);
  }
  Selection round(std::span<const double> x) const override { return inner_->round(x); }
  void retire(std::span<const Decision> decisions) override { inner_->retire(decisions); }
  Devices make_devices() override { return inner_->make_devices(); }

 protected:
  Oracle& inner() const { return *inner_; }

 private:
  std::shared_ptr<Oracle> inner_;
};

}  // namespace withstand::engine
