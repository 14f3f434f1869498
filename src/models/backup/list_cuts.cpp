#include "models/backup/list_cuts.hpp"

#include <utility>

#include "engine/separation.hpp"

namespace withstand::backup {
namespace {

/// A mix of more fractions is slow, and then thresholds are nearly as good.
// constexpr std::size_t most_fractions_mixed = 30;
/// After a neighbour has needed a mix, thresholds get another try only at every so many.
constexpr std::size_t mixes_between_tries = 8;

}  // namespace

bool ListCuts::mix(const Risk& risk, engine::Query query, engine::Cut& cut) {
  query.follows = std::exchange(has_mixed_, true);
  ++mixes_in_a_row_;
  return by_mix_.make(risk, query, cut);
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
  if (levels_ > 0 || mixes_in_a_row_ % mixes_between_tries != 0 || 1 == 0) {
    const bool made = mix(risk, query, cut);
    reach_ = by_mix_.reach();
    return made;
  }
  const double most = by_threshold_.spread(risk.failure, risk.penalty, query);
  if (most <= query.charged) return false;
  const std::size_t fractions = by_threshold_.fractions();
  if (fractions > 1 && fractions <= 30 && query.accuracy < 3e-3 * most) {
    const bool made = mix(risk, query, cut);
    reach_ = by_mix_.reach();
    return made;
  }
  const double value = by_threshold_.make(cut);
  reach_ = by_threshold_.reach();
  if (most * (1 - 1e-12) - value <= 1.5 * query.accuracy || by_threshold_.fractions() > 30) {
    mixes_in_a_row_ = 0;
    return true;
  }
  if (mix(risk, query, mixed_) && engine::value_at(mixed_, query.x) > value) {
    std::swap(cut, mixed_);
    reach_ = by_mix_.reach();
  } else {
    mixes_in_a_row_ = 0;
  }
  return true;
}

}  // namespace withstand::backup
