#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "engine/structure.hpp"

// The lower envelope of lines, or convex hull trick: by duality, the monotone chain of Andrew
// (1979).
//   envelope(t) = min_k (slope_k t + intercept_k).
// Two envelopes merge in linear time, as their slopes are in order.

namespace withstand {

struct Line {
  double slope = 0;
  double intercept = 0;
  /// The caller's own, to trace a line back to a plan.
  engine::Index tag = engine::none;

  double at(double t) const { return slope * t + intercept; }
  /// By how much. Two values of at() would not do: a huge `t` rounds the intercepts away.
  double above(const Line& other, double t) const {
    return (slope - other.slope) * t + (intercept - other.intercept);
  }
};

/// The lower envelope of some lines on an interval, from the steepest to the flattest.
using Envelope = std::vector<Line>;

inline double value_at(const Envelope& envelope, double t) {
  double least = infinity;
  for (const Line& line : envelope) least = std::min(least, line.at(t));
  return least;
}

/// Sets `out` to the envelope on [from, to] of the lines in `kept` and the images under `map` of
/// those in `mapped`. `map` must keep the order of the slopes.
template <class Map>
void merge_envelopes(const Envelope& kept, const Envelope& mapped, Map map, double from, double to,
                     Envelope& out) {
  out.clear();
  const auto append = [&](const Line& line) {
    if (!out.empty() && line.above(out.back(), to) >= 0) return;
    while (!out.empty()) {
      const Line& last = out.back();
      bool hidden = line.above(last, from) <= 0;
      if (!hidden && out.size() > 1) {
        const Line& before = out[out.size() - 2];
        hidden = (line.intercept - last.intercept) * (before.slope - last.slope) <=
                 (last.intercept - before.intercept) * (last.slope - line.slope);
      }
      if (!hidden) break;
      out.pop_back();
    }
    out.push_back(line);
  };
  std::size_t k = 0;
  for (const Line& source : mapped) {
    const Line image = map(source);
    while (k < kept.size() && kept[k].slope >= image.slope) append(kept[k++]);
    append(image);
  }
  while (k < kept.size()) append(kept[k++]);
}

}  // namespace withstand
