#pragma once

#include <span>
#include <string>

namespace withstand {

long process_id();
bool process_exists(int id);

/// Fit for a secret. Throws Error if the system has none.
void fill_with_random_bytes(std::span<unsigned char> bytes);

/// In a session of its own, so that Ctrl-C here does not close it. Nothing tells of a failure.
void open_browser(std::string address);

}  // namespace withstand
