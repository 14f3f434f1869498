#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "withstand/evaluate.hpp"

namespace withstand::io {

/// In the details of a given network design whose links were searched for.
inline constexpr const char* links_chosen = "links_chosen";
/// The same for sources.
inline constexpr const char* sources_chosen = "sources_chosen";

/// Whether the design was only priced, and not found by a search.
inline bool is_given(const Result& result) {
  return result.method.empty() || result.method == given_method;
}

/// A design by ids, as files hold it.
struct NamedDesign {
  std::vector<std::string> open;
  std::vector<std::string> hardened;
  std::vector<std::pair<std::string, std::string>> links;
  std::vector<std::string> open_sources = {};
};

NamedDesign named(const Problem& problem, const Design& design);

/// By site: its name, which may be blank. Where the rows of a --one-per site share a name, each has
/// its id added, as that alone tells the size or the level.
std::vector<std::string> distinct_names(const Problem& problem);

/// Each site's name where it has one, else its id; a hardened site is marked. The sources that
/// a design may lack follow.
std::vector<std::string> site_names(const Problem& problem, const Design& design);

/// Throws InputError, which starts with `origin`, on what the problem does not have.
Design design_of(const Problem& problem, const NamedDesign& names, std::string_view origin);

}  // namespace withstand::io
