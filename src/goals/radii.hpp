#pragma once

#include <span>
#include <vector>

#include "covering/site_sets.hpp"

namespace withstand {

/// The distances of a served problem, as the search for the worst distance asks for them. "Under" a
/// radius leaves out its rim, so that a design under it is better.
class Radii {
 public:
  struct Survey {
    /// The design's worst distance.
    double radius = 0;
    /// Of the customers that are not under the radius asked for, the farthest from each site.
    std::vector<engine::Index> left_out;
  };

  /// The problem must outlive it.
  explicit Radii(const Problem& problem);

  /// Those with demand.
  const std::vector<engine::Index>& customers() const { return customers_; }
  bool are_whole() const { return problem_.costs.whole_numbers(); }

  /// The minimal sets of the sites that may open, for some customers.
  std::vector<SiteSet> sets_under(double radius, std::span<const engine::Index> customers) const;
  /// The minimal sets of some sites, for all customers.
  std::vector<SiteSet> sets_of(const SiteSet& sites, double radius) const;
  /// The least distance of one of those customers that is not under the radius.
  double next_from(double radius, std::span<const engine::Index> customers) const;
  Survey survey(const SiteSet& open, double radius) const;

 private:
  /// The highest rank that is under the radius. Negative if there is none.
  double last_rank_under(double radius) const;

  const Problem& problem_;
  SiteSet allowed_;
  std::vector<engine::Index> customers_;
};

}  // namespace withstand
