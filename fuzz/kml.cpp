// Placemarks as places, and as a backdrop.

#include "harness.hpp"

void withstand::fuzz::test_one(std::string_view input) {
  if (!input.starts_with("<kml")) return;
  read({.places = source_of(input)});
  read({.places = source_of("lat,lon\n1,1\n2,2\n"), .backdrop = source_of(input)});
}
