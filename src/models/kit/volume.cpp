#include "models/kit/volume.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "support/vectorised.hpp"

namespace withstand {
namespace {

constexpr std::size_t lanes = 8;  ///< Floats in a vector register.

constexpr double longer = 1.1;         ///< The factor f grows so after a gain that could go on.
constexpr double shorter = 0.66;       ///< It shrinks so after steps that fail.
constexpr double least_factor = 1e-4;  ///< Of f.
constexpr double largest_factor = 2;   ///< Of f.
constexpr double restart_boost = 1.2;  ///< A restart's f, over the f that has gained most of late.
constexpr double gain_memory = 0.98;   ///< What is left of a gain after each step.
constexpr double first_weight = 0.1;   ///< The most for a new subgradient, at first.
constexpr double last_weight = 0.04;   ///< The same, after all halvings.
constexpr std::size_t steps_between_halvings = 200;  ///< Of that weight.
constexpr double least_of_weight = 0.3;              ///< The least weight, as a share of the most.
constexpr double least_scale = 0.1;   ///< Of a coordinate, as a share of the mean one.
constexpr double least_gap = 1e-4;    ///< From the value to the target, as a share of that.
constexpr double share_blur = 0.02;   ///< A share this near to 0 or 1 is reported as that.
constexpr double first_factor = 0.1;  ///< Of f.

WITHSTAND_VECTORISED
double scaled_product(std::span<const float> a, std::span<const float> scales,
                      std::span<const float> b) {
  std::array<float, lanes> sums{};
  for (std::size_t i = 0; i < a.size(); i += lanes) {
    for (std::size_t k = 0; k < lanes; ++k) sums[k] += a[i + k] * scales[i + k] * b[i + k];
  }
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

}  // namespace

WITHSTAND_VECTORISED
double sum_of(std::span<const float> values) {
  std::array<double, lanes> sums{};
  for (std::size_t i = 0; i < values.size(); i += lanes) {
    for (std::size_t k = 0; k < lanes; ++k) sums[k] += values[i + k];
  }
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

void report_shares(std::span<const engine::Decision> decisions, std::span<double> shares,
                   std::span<double> x) {
  for (std::size_t r = 0; r < x.size(); ++r) {
    if (decisions[r] != engine::Decision::open_question)
      shares[r] = decisions[r] == engine::Decision::bought ? 1 : 0;
    x[r] = shares[r] < share_blur ? 0 : shares[r] > 1 - share_blur ? 1 : shares[r];
  }
}

float rounded_down(double value) {
  const auto near = static_cast<float>(std::min<double>(value, std::numeric_limits<float>::max()));
  return near > value ? std::nextafter(near, 0.0F) : near;
}

Volume::Volume(std::vector<float> start, std::size_t failures_allowed)
    : centre_(std::move(start)),
      trial_(centre_),
      scales_(centre_),
      failures_allowed_(failures_allowed),
      factor_(first_factor),
      most_weight_(first_weight) {}

void Volume::restart(double share) {
  if (gained_ > 0)
    factor_ = std::min(share * restart_boost * gained_with_factor_ / gained_, largest_factor);
  most_weight_ = first_weight;
  failures_ = steps_ = 0;
}

void Volume::clamp(std::span<const float> ceilings) {
  for (std::size_t i = 0; i < centre_.size(); ++i) centre_[i] = std::min(centre_[i], ceilings[i]);
}

void Volume::rescore(double value, std::span<const float> subgradient) {
  value_ = value;
  const auto floor = static_cast<float>(least_scale * sum_of(centre_) / centre_.size());
  for (std::size_t i = 0; i < centre_.size(); ++i) scales_[i] = centre_[i] + floor;
  if (direction_.empty()) direction_.assign(subgradient.begin(), subgradient.end());
  length_ = scaled_product(direction_, scales_, direction_);
}

void Volume::reshape(std::vector<float> centre, std::vector<float> direction) {
  trial_ = scales_ = centre_ = std::move(centre);
  direction_ = std::move(direction);
}

WITHSTAND_VECTORISED
void Volume::scale_to_size(std::span<const float> floors) {
  for (std::size_t i = 0; i < centre_.size(); ++i) {
    const float size = centre_[i] + floors[i];
    scales_[i] = std::max(centre_[i], direction_[i]) > 0 ? size : 0;
  }
  length_ = scaled_product(direction_, scales_, direction_);
}

WITHSTAND_VECTORISED
std::span<const float> Volume::propose(double target, std::span<const float> ceilings) {
  gap_ = std::max(target - value_, least_gap * target);
  const auto step = static_cast<float>(std::min(factor_ * gap_ / std::max(length_, 1e-30), 1.0));
  for (std::size_t i = 0; i < centre_.size(); ++i) {
    const float moved = centre_[i] + step * scales_[i] * direction_[i];
    const float positive = moved > 0 ? moved : 0;
    trial_[i] = positive < ceilings[i] ? positive : ceilings[i];
  }
  return trial_;
}

WITHSTAND_VECTORISED
double Volume::learn(double value, std::span<float> subgradient, std::span<const float> ceilings) {
  // At its ceiling a coordinate has a slack that takes up what is left.
  for (std::size_t i = 0; i < centre_.size(); ++i) {
    const float most = trial_[i] < ceilings[i] ? largest : 0;
    subgradient[i] = subgradient[i] < most ? subgradient[i] : most;
  }
  const double own = scaled_product(subgradient, scales_, subgradient);
  const double shared = scaled_product(subgradient, scales_, direction_);
  const double apart = own + length_ - 2 * shared;
  const double shortest = apart > 0 ? (length_ - shared) / apart : most_weight_;
  const double weight = std::clamp(shortest, most_weight_ * least_of_weight, most_weight_);
  for (std::size_t i = 0; i < centre_.size(); ++i) {
    direction_[i] += static_cast<float>(weight) * (subgradient[i] - direction_[i]);
  }
  length_ = scaled_product(direction_, scales_, direction_);

  if (value > value_) {
    const double gain = (value - value_) / gap_;
    gained_ = gain_memory * gained_ + gain;
    gained_with_factor_ = gain_memory * gained_with_factor_ + gain * factor_;
    value_ = value;
    centre_.swap(trial_);
    failures_ = 0;
    if (shared >= 0) factor_ = std::min(factor_ * longer, largest_factor);
  } else if (++failures_ >= failures_allowed_) {
    failures_ = 0;
    factor_ = std::max(factor_ * shorter, least_factor);
  }
  if (++steps_ % steps_between_halvings == 0)
    most_weight_ = std::max(most_weight_ / 2, last_weight);
  return weight;
}

}  // namespace withstand
