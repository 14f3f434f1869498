#pragma once

#include <cstddef>

#include "models/backup/cuts/level_cuts.hpp"
#include "models/backup/cuts/mix_cuts.hpp"
#include "models/backup/cuts/threshold_cuts.hpp"

namespace withstand::backup {

/// Benders cuts on a customer's list, each by the quickest way that is good enough. The first row
/// that applies decides:
///
///   when                                                  cut
///   all sites fail with one probability                   by level
///   --levels, or the last neighbours needed a mix         by mix
///   a covering list with many fractions                   the higher of a threshold cut and one
///                                                           in two parts
///   some fractions, and thresholds are seldom so exact    by mix
///   otherwise                                             by threshold; by mix if that falls short
class ListCuts {
 public:
  /// `levels` is 0 for no limit.
  ListCuts(NearestSites::Reader& list, std::size_t levels)
      : levels_(levels), by_level_(list, levels), by_threshold_(list), by_mix_(list, levels) {}

  /// For the customer that the reader has open; otherwise as Separator::separate().
  bool make(const Risk& risk, const engine::Query& query, engine::Cut& cut);

  /// The last cut stays valid if the sites from this position on fail with other probabilities,
  /// down to Risk::least_failure.
  std::size_t reach() const { return reach_; }
  /// After make(), with its arguments: holds the sites with a share that matter.
  const MixCuts& survey(const Risk& risk, const engine::Query& query) {
    if (levels_ == 0) by_mix_.survey(risk, query);
    return by_mix_;
  }

 private:
  bool mix(const Risk& risk, engine::Query query, engine::Cut& cut);

  std::size_t levels_;
  LevelCuts by_level_;
  ThresholdCuts by_threshold_;
  MixCuts by_mix_;
  engine::Cut rival_;
  std::size_t reach_ = 0;
  /// How many neighbours in a row have needed a mix, and whether any has since the first.
  std::size_t mixes_in_a_row_ = 0;
  bool has_mixed_ = false;
};

}  // namespace withstand::backup
