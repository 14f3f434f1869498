// A TNTP network between three zones, and TNTP trips as the places.

#include "harness.hpp"

void withstand::fuzz::test_one(std::string_view input) {
  read({.places = source_of("id\n1\n2\n3\n"), .links = source_of(input)});
  read({.places = source_of(input), .costs = source_of("id,1,2\n1,0,1\n2,1,0\n")});
}
