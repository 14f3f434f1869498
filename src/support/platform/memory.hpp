#pragma once

#include <string_view>

namespace withstand {

/// The bytes that this process may use: the machine's memory, or less under a limit.
double memory_available();

/// Throws InputError if this process cannot hold that many bytes for `what`.
void require_memory(double bytes, std::string_view what);

}  // namespace withstand
