#include "models/backup/cuts/list_cuts.hpp"

#include <utility>

#include "engine/master/separation.hpp"

namespace withstand::backup {
namespace {

/// A mix of more fractions is slow, and then thresholds are nearly as good.
constexpr std::size_t most_fractions_mixed = 30;
/// The same for a covering list, whose envelopes are long.
constexpr std::size_t most_covering_fractions_mixed = 4;
/// With unequal probabilities, thresholds fall short by about this share of the cost.
constexpr double usual_shortfall = 3e-3;
/// Their cut is taken if it is within so many times the accuracy of their own mix, which is dearer
/// than the best.
constexpr double shortfall_allowed = 1.5;
/// After a neighbour has needed a mix, thresholds get another try only at every so many.
constexpr std::size_t mixes_between_tries = 8;

}  // namespace

bool ListCuts::mix(const Risk& risk, engine::Query query, engine::Cut& cut) {
  query.follows = std::exchange(has_mixed_, true);
  ++mixes_in_a_row_;
  const bool made = by_mix_.make(risk, query, cut);
  reach_ = by_mix_.reach();
  return made;
}

bool ListCuts::make(const Risk& risk, const engine::Query& query, engine::Cut& cut) {
  if (!query.follows) {
    has_mixed_ = false;
    mixes_in_a_row_ = 0;
  }
  if (risk.common_failure) {
    const bool made = by_level_.make(*risk.common_failure, risk.penalty, query, cut);
    reach_ = by_level_.reach();
    return made;
  }
  if (levels_ > 0 || mixes_in_a_row_ % mixes_between_tries != 0) return mix(risk, query, cut);

  const double most = by_threshold_.spread(risk.failure, risk.penalty, query);
  if (most <= query.theta) return false;
  const std::size_t fractions = by_threshold_.fractions();
  if (by_threshold_.is_covering() && fractions > most_covering_fractions_mixed) {
    const double whole = by_threshold_.make(cut);
    if (by_threshold_.make_in_two_parts(rival_) > whole) std::swap(cut, rival_);
    mixes_in_a_row_ = 0;
    reach_ = by_threshold_.reach();
    return true;
  }
  const bool may_mix = fractions > 0 && fractions <= most_fractions_mixed;
  if (may_mix && fractions > 1 && query.accuracy < usual_shortfall * most)
    return mix(risk, query, cut);

  const double value = by_threshold_.make(cut);
  if (may_mix && most - value > shortfall_allowed * query.accuracy && mix(risk, query, rival_) &&
      engine::value_at(rival_, query.x) > value) {
    std::swap(cut, rival_);
  } else {
    mixes_in_a_row_ = 0;
    reach_ = by_threshold_.reach();
  }
  return true;
}

}  // namespace withstand::backup
