#pragma once

#include <vector>

#include "models/backup/methods/ranking.hpp"

namespace withstand::backup {

/// A design that changes a site at a time, with each customer's open sites kept in order.
class Trial {
 public:
  /// With lists of any length, which cost no more than limited ones.
  struct Estimate {
    double cost = 0;
    /// By site, what opening or closing it alone would add.
    std::vector<double> changes;
  };

  explicit Trial(const Ranking& ranking);

  const SiteSet& open() const { return open_; }
  void flip(Index site);
  void move_to(const SiteSet& open);

  /// Exact, with each customer's best list.
  double cost() const;
  Estimate estimate() const;

 private:
  const Ranking& ranking_;
  SiteSet open_;
  /// By customer, from near to far.
  std::vector<std::vector<ListEntry>> lists_;
};

}  // namespace withstand::backup
