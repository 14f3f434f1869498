#pragma once

#include <cstddef>
#include <span>
#include <vector>

// The volume algorithm (Barahona and Anbil 2000) maximises a concave function of v ≥ 0. From the
// best point so far it tries
//   v + f (target − value) S g / (g S g),
// where g is a running average of subgradients and S scales each coordinate to its own size.

namespace withstand {

/// Arrays are as long as a multiple of 8.
class Volume {
 public:
  /// No coordinate may exceed this, so that sums stay finite.
  static constexpr float largest = 1e12F;

  explicit Volume(std::vector<float> start);

  std::span<const float> centre() const { return centre_; }
  double value() const { return value_; }

  /// Takes long steps again, as the function has changed.
  void restart();
  void clamp(std::span<const float> ceilings);
  /// Gives the centre's value, and a subgradient there.
  void rescore(double value, std::span<const float> subgradient);
  /// The next point to try.
  std::span<const float> propose(double target, std::span<const float> ceilings);
  /// Gives the same for that point. Returns the weight with which it enters the average.
  double learn(double value, std::span<float> subgradient, std::span<const float> ceilings);

 private:
  std::vector<float> centre_, trial_, direction_, scales_;
  double value_ = 0;
  double factor_ = 0.1;
  double most_weight_;
  /// From the value to the target, at the last step.
  double room_ = 1;
  /// Fading sums of the shares of that which steps have gained, and of those times their factors.
  double gained_ = 0;
  double gained_with_factor_ = 0;
  /// g S g
  double length_ = 0;
  std::size_t failures_ = 0;
  std::size_t steps_ = 0;
};

double sum_of(std::span<const float> values);

}  // namespace withstand
