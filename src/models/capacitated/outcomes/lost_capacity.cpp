#include "models/capacitated/outcomes/lost_capacity.hpp"

#include <algorithm>

namespace withstand::capacitated {
namespace {

bool is_uncertain(double risk) { return risk > 0 && risk < 1; }

}  // namespace

void LostCapacity::look_ahead(std::span<const int> weights, Band band, int top) {
  const std::size_t sites = risks_.size();
  const std::size_t width = top + 1;
  ahead_.resize((sites + 1) * width);
  for (int loss = 0; loss <= top; ++loss)
    ahead_[sites * width + loss] = loss >= band.from && loss < band.to ? 1 : 0;
  for (std::size_t j = sites; j-- > 0;) {
    const double* const next = &ahead_[(j + 1) * width];
    const double risk = is_uncertain(risks_[j]) ? risks_[j] : 0;
    for (int loss = 0; loss <= top; ++loss) {
      ahead_[j * width + loss] =
          (1 - risk) * next[loss] + risk * next[std::min(loss + weights[j], top)];
    }
  }
}

void LostCapacity::condition(std::span<const double> risks, std::span<const int> weights,
                             Band band) {
  const std::size_t sites = risks.size();
  int most = 0;
  for (std::size_t j = 0; j < sites; ++j) most += is_uncertain(risks[j]) ? weights[j] : 0;
  const bool binds = band.from > 0 || band.to <= most;
  risks_.assign(risks.begin(), risks.end());
  const int top = std::max(band.to <= most ? band.to : band.from, 0);
  const std::size_t width = top + 1;
  if (binds) look_ahead(weights, band, top);
  probability_ = binds ? ahead_[0] : 1;
  if (probability_ == 0) return;

  const int last = std::min(most, band.to - 1);
  before_.assign(last + 1, 0);
  before_[0] = 1;
  int reached = 0;
  for (std::size_t j = 0; j < sites; ++j) {
    if (!is_uncertain(risks[j])) continue;
    const double risk = risks[j];
    const int weight = weights[j];
    if (binds) {
      const double* const next = &ahead_[(j + 1) * width];
      double down = 0;
      double up = 0;
      for (int loss = 0; loss <= reached; ++loss) {
        down += before_[loss] * next[std::min(loss + weight, top)];
        up += before_[loss] * next[std::min(loss, top)];
      }
      const double either = risk * down + (1 - risk) * up;
      risks_[j] = either > 0 ? risk * down / either : risk;
    }
    reached = std::min(reached + weight, last);
    for (int loss = reached; loss >= 0; --loss) {
      before_[loss] =
          (1 - risk) * before_[loss] + (loss >= weight ? risk * before_[loss - weight] : 0);
    }
  }
  for (int loss = 0; loss <= last; ++loss)
    before_[loss] = loss < band.from ? 0 : before_[loss] / probability_;
}

}  // namespace withstand::capacitated
