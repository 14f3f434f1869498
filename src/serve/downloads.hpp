#pragma once

#include <string>

#include "serve/run.hpp"

namespace withstand::serve {

/// The files of --out, as a zip.
std::string results_zip(const Problem& problem, const Answer& answer);

std::string report_html(const Problem& problem, const Answer& answer);

/// The files that a call reads, with its command line and its Python script.
std::string inputs_zip(const Call& call, const Files& files);

}  // namespace withstand::serve
