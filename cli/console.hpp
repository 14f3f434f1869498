#pragma once

#include <atomic>
#include <string_view>
#include <vector>

#include "withstand/output.hpp"
#include "withstand/solve.hpp"

// Results go to stdout; progress, notes and errors to stderr.

namespace withstand::cli {

/// Also a TextSink. Throws Error if it cannot be written.
void print_result(std::string_view text);
void print_note(std::string_view text);
void print_warning(std::string_view text);
void print_error(std::string_view text);

/// Rewrites one line of a terminal, and does nothing elsewhere. Whatever is printed next clears it.
void show_status(std::string_view line);
void show_progress(const Progress& progress);

/// As write_streams(). A signal that ends the program meanwhile leaves no unfinished file behind.
void save(std::vector<StreamedFile> files);

/// From now on Ctrl-C and SIGTERM end the program, in a container too.
void handle_signals();
/// From now on the first of them sets the flag, and one more than a second later ends the program.
const std::atomic<bool>* catch_interrupt();

}  // namespace withstand::cli
