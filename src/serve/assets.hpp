#pragma once

#include <string_view>

// Defined by the file that scripts/bundle_report.js writes at build time.

namespace withstand::serve {

/// "index.html", "page.js", "page.css" or "examples/NAME". Empty if there is none, as in a build
/// without the report.
std::string_view asset(std::string_view name);

}  // namespace withstand::serve
