#pragma once

#include <cstddef>
#include <vector>

#include "models/capacitated/instance.hpp"

namespace withstand::capacitated {

/// Some sites, here called stops, and their costs client by client. One more stop, the last, stands
/// for going unserved.
class Table {
 public:
  /// The instance must outlive it.
  Table(const Instance& instance, std::vector<Index> sites);

  const Instance& instance() const { return *instance_; }
  const std::vector<Index>& sites() const { return sites_; }
  std::size_t unserved() const { return sites_.size(); }
  /// The stops, padded.
  std::size_t width() const { return width_; }
  const double* row(std::size_t client) const { return &costs_[client * width_]; }
  const double* column(std::size_t stop) const {
    return (stop == unserved() ? instance_->penalties : instance_->costs[sites_[stop]]).data();
  }
  double capacity(std::size_t stop) const { return instance_->capacities[sites_[stop]]; }

 private:
  const Instance* instance_;
  std::vector<Index> sites_;
  std::size_t width_;
  std::vector<double> costs_;
};

}  // namespace withstand::capacitated
