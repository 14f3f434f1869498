#include "solve/ranking.hpp"

#include <algorithm>

namespace withstand {

std::vector<Place> ranking_of(const std::vector<Finding>& findings) {
  std::vector<Place> places(findings.size());
  for (std::size_t k = 0; k < places.size(); ++k) places[k].finding = k;
  std::ranges::stable_sort(places, {},
                           [&](const Place& place) { return findings[place.finding].objective; });
  // A finding's bound holds from the place on by which all that were found before it are placed.
  std::vector<bool> placed(findings.size());
  std::optional<double> bound;
  std::size_t next = 0;
  for (Place& place : places) {
    for (; next < findings.size() && (next == 0 || placed[next - 1]); ++next) {
      bound = std::max(bound, findings[next].bound);
    }
    place.bound = bound;
    placed[place.finding] = true;
  }
  return places;
}

}  // namespace withstand
