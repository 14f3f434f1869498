#pragma once

#include <cstddef>
#include <vector>

#include "models/capacitated/instance.hpp"

namespace withstand::capacitated {

/// Some sites, here called columns, and their costs customer by customer. One more column, the
/// last, stands for going unserved.
class CostColumns {
 public:
  /// The instance must outlive it.
  CostColumns(const Instance& instance, std::vector<Index> sites);

  const Instance& instance() const { return *instance_; }
  const std::vector<Index>& sites() const { return sites_; }
  std::size_t unserved() const { return sites_.size(); }
  /// The columns, padded.
  std::size_t width() const { return width_; }
  const double* row(std::size_t customer) const { return &costs_[customer * width_]; }
  const double* column(std::size_t column) const {
    return (column == unserved() ? instance_->penalties : instance_->costs[sites_[column]]).data();
  }
  double capacity(std::size_t column) const { return instance_->capacities[sites_[column]]; }

 private:
  const Instance* instance_;
  std::vector<Index> sites_;
  std::size_t width_;
  std::vector<double> costs_;
};

}  // namespace withstand::capacitated
