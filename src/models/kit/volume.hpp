#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/structure.hpp"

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

  /// Its steps get shorter after so many in a row have failed.
  explicit Volume(std::vector<float> start, std::size_t failures_allowed = 5);

  std::span<const float> centre() const { return centre_; }
  std::span<const float> direction() const { return direction_; }
  double value() const { return value_; }

  /// Takes long steps again, or a share of those, as the function has changed.
  void restart(double share = 1);
  void clamp(std::span<const float> ceilings);
  /// Gives the centre's value, and a subgradient there.
  void rescore(double value, std::span<const float> subgradient);
  /// For other coordinates. The direction may be empty. It must then be rescored.
  void reshape(std::vector<float> centre, std::vector<float> direction);
  /// Where most coordinates rest at 0: leaves those out of the next step, and scales each other one
  /// to its size and its floor.
  void scale_to_size(std::span<const float> floors);
  /// The next point to try.
  std::span<const float> propose(double target, std::span<const float> ceilings);
  /// Gives the same for that point. Returns the weight with which it enters the average.
  double learn(double value, std::span<float> subgradient, std::span<const float> ceilings);

 private:
  std::vector<float> centre_, trial_, direction_, scales_;
  std::size_t failures_allowed_;
  double value_ = 0;
  double factor_;
  double most_weight_;
  /// From the value to the target, at the last step.
  double gap_ = 1;
  /// Fading sums of the shares of that which steps have gained, and of those times their factors.
  double gained_ = 0;
  double gained_with_factor_ = 0;
  /// g S g
  double length_ = 0;
  std::size_t failures_ = 0;
  std::size_t steps_ = 0;
};

double sum_of(std::span<const float> values);

/// Sets the averaged `shares` of what is decided, and `x` to them, rounded where nearly 0 or 1.
void report_shares(std::span<const engine::Decision> decisions, std::span<double> shares,
                   std::span<double> x);

/// The largest float that is not above a value, which is not negative.
float rounded_down(double value);

}  // namespace withstand
