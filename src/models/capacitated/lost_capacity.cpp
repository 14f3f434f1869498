#include "models/capacitated/lost_capacity.hpp"

#include <algorithm>

namespace withstand::capacitated {

void LostCapacity::condition(std::span<const double> risks, std::span<const int> weights,
                             Band band) {
  const auto is_uncertain = [&](std::size_t j) { return risks[j] > 0 && risks[j] < 1; };
  const std::size_t sites = risks.size();
  int most = 0;
  for (std::size_t j = 0; j < sites; ++j) most += is_uncertain(j) ? weights[j] : 0;
  const bool binds = band.from > 0 || band.to <= most;
  risks_.assign(risks.begin(), risks.end());

  // Row j of ahead_: the probability of ending in the band, by the loss before site j. From `top`
  // on it no longer depends on that loss.
  const int top = std::max(band.to <= most ? band.to : band.from, 0);
  const std::size_t width = top + 1;
  probability_ = 1;
  if (binds) {
    ahead_.resize((sites + 1) * width);
    for (int loss = 0; loss <= top; ++loss) {
      ahead_[sites * width + loss] = loss >= band.from && loss < band.to ? 1 : 0;
    }
    for (std::size_t j = sites; j-- > 0;) {
      const double* const next = &ahead_[(j + 1) * width];
      const double risk = is_uncertain(j) ? risks[j] : 0;
      for (int loss = 0; loss <= top; ++loss) {
        ahead_[j * width + loss] =
            (1 - risk) * next[loss] + risk * next[std::min(loss + weights[j], top)];
      }
    }
    probability_ = ahead_[0];
    if (probability_ == 0) return;
  }

  const int last = std::min(most, band.to - 1);
  before_.assign(last + 1, 0);
  before_[0] = 1;
  int reached = 0;
  for (std::size_t j = 0; j < sites; ++j) {
    if (!is_uncertain(j)) continue;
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
