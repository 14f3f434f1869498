#pragma once

#include <cstddef>
#include <memory>

#include <sys/mman.h>

namespace withstand {

/// For room that is about to be filled: one request for all its pages is quicker than a fault for
/// each. Only a hint, so a system that refuses it loses nothing else.
template <class Container>
void prefault([[maybe_unused]] Container& reserved) {
#ifdef MADV_POPULATE_WRITE
  constexpr std::size_t alignment = 1 << 16;  // a multiple of every usual page size
  void* start = reserved.data();
  std::size_t bytes = reserved.capacity() * sizeof(*reserved.data());
  if (std::align(alignment, alignment, start, bytes) != nullptr) {
    madvise(start, bytes - bytes % alignment, MADV_POPULATE_WRITE);
  }
#endif
}

}  // namespace withstand
