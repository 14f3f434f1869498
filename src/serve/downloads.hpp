#pragma once

#include <string>

#include "serve/run.hpp"

namespace withstand::serve {

/// The files of --out, as a zip.
std::string results_zip(const Problem& problem, const Answer& answer);

/// The files that a question reads, with its command line and its Python call.
std::string inputs_zip(const Question& question, const Files& files);

}  // namespace withstand::serve
