#pragma once

#include <cstddef>
#include <optional>

#include "models/at_facility/zones/zone_search.hpp"

namespace withstand::at_facility {

/// Gives the designs of one count after the other to the zone search, where that looks quicker than
/// the engine's tree. It goes by work done and never by the threads.
class FewSites {
 public:
  /// The problem must outlive it.
  FewSites(const Problem& problem, const engine::Structure& structure);

  /// As Oracle::settle_few_sites().
  std::size_t settle(double bound, std::size_t rounds, engine::Incumbent& incumbent,
                     engine::Cutoff& cutoff, Monitor& monitor);

 private:
  struct Estimate {
    std::size_t count = 0;
    double threshold = infinity;
    double work = infinity;
  };

  double work_allowed(double bound, std::size_t rounds, const engine::Incumbent& incumbent,
                      const Monitor& monitor) const;
  bool fits(std::size_t count, double allowed, double threshold, Monitor& monitor);

  const Problem& problem_;
  engine::Domain domain_;
  double pairs_;
  /// All designs of fewer sites are settled.
  std::size_t count_;
  std::optional<ZoneTables> tables_;
  /// For that count. It may have been left unfinished.
  std::optional<ZoneSearch> search_;
  Estimate estimate_;
};

}  // namespace withstand::at_facility
