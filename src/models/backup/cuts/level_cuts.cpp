#include "models/backup/cuts/level_cuts.hpp"

#include <algorithm>

namespace withstand::backup {

bool LevelCuts::make(double failure, double penalty, const engine::Query& query, engine::Cut& cut) {
  constexpr double unseen = 0.125;    ///< Of the accuracy, for the sites not looked at.
  constexpr double whole = 1 - 1e-9;  ///< Shares that sum to this are the LP's 1.
  bands_.clear();
  double reached = 1;
  double fraction = 0;
  std::size_t level = 0;
  // What all lists pay beyond the last band, and how much of the accuracy is left.
  double beyond = 0;
  double spare = query.accuracy;
  double end = penalty;
  for (std::size_t k = 0; list_.has(k) && list_.cost(k) < penalty; ++k) {
    fraction += query.x[list_.site(k)];
    if (fraction >= whole) {
      fraction = std::max(fraction - 1, 0.0);
      reached *= failure;
      const double rest = reached * (penalty - list_.cost(k));
      const bool full = ++level == levels_;
      if (full || rest <= unseen * spare) {
        end = list_.cost(k);
        beyond = full ? rest : 0;
        spare -= rest - beyond;
        break;
      }
    }
    const double slope = reached * (1 - failure);
    bands_.emplace_back() = {reached - fraction * slope, slope, reached + level * slope};
  }
  // The far bands are left out, as far as the accuracy allows.
  for (; !bands_.empty(); bands_.pop_back()) {
    const double from = list_.cost(bands_.size() - 1);
    const double lost = bands_.back().passing * (end - from);
    if (lost > spare) break;
    spare -= lost;
    end = from;
  }
  double value = beyond;
  double weight = 0;
  cut.constant = beyond;
  cut.terms.clear();
  for (std::size_t k = bands_.size(); k-- > 0;) {
    const double width = end - list_.cost(k);
    end = list_.cost(k);
    value += width * bands_[k].passing;
    cut.constant += width * bands_[k].constant;
    weight += width * bands_[k].slope;
    if (weight > 0 && !query.refuses(list_.site(k))) cut.terms.push_back({list_.site(k), weight});
  }
  cut.constant += end;
  return value + end > query.theta;
}

}  // namespace withstand::backup
