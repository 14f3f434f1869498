// Encodings, delimiters, headers and numbers, in every table: the places, then the table that the
// first letter of each further piece names.

#include "harness.hpp"

void withstand::fuzz::test_one(std::string_view input) {
  const std::vector<std::string_view> pieces = pieces_of(input);
  InputOptions options{.places = source_of(pieces[0])};
  for (std::size_t k = 1; k < pieces.size(); ++k) {
    if (pieces[k].empty()) continue;
    const Source source = source_of(pieces[k].substr(1));
    if (pieces[k][0] == 's') options.sites = source;
    if (pieces[k][0] == 'c') options.costs = source;
    if (pieces[k][0] == 'l') options.links = source;
    if (pieces[k][0] == 'h') options.hazards = source;
    if (pieces[k][0] == 'p') options.sources = source;
    if (pieces[k][0] == 'i') options.inbound_costs = source;
  }
  read(options);
}
