#pragma once

#include <cmath>

namespace withstand {

/// A value that a message proposes has so many digits.
inline constexpr int digits_proposed = 4;

/// Rounds up or down to a number that is short to type: to the last of those digits of `size`.
inline double short_number(double value, double size, bool up) {
  if (!(size > 0)) return value;
  const double decimals = digits_proposed - 1 - std::floor(std::log10(size));
  // Only a whole power of ten is exact, and so gives the number that its digits are read as.
  const double power = std::pow(10, std::abs(decimals));
  const double steps = decimals < 0 ? value / power : value * power;
  // The margin leaves a number as it is that is short already.
  const double whole = up ? std::ceil(steps * (1 - 1e-15)) : std::floor(steps * (1 + 1e-15));
  return decimals < 0 ? whole * power : whole / power;
}

}  // namespace withstand
