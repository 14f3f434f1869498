#pragma once

#include <cstddef>
#include <cstdint>

// Four numbers at a time. Compilers will not do this unasked for loops that pick the least.

namespace withstand::capacitated {

/// Arrays that vector loops run over are as long as a multiple of this.
inline constexpr std::size_t lanes = 4;
constexpr std::size_t padded(std::size_t count) { return (count + lanes - 1) / lanes * lanes; }

// NOLINTBEGIN(modernize-use-using): Clang drops the alignment from an alias
typedef double Quad __attribute__((vector_size(32), aligned(8), may_alias));
typedef std::int64_t WholeQuad __attribute__((vector_size(32), aligned(8), may_alias));
typedef std::uint64_t BitQuad __attribute__((vector_size(32), aligned(8), may_alias));
// NOLINTEND(modernize-use-using)

// By reference, as the way to pass one by value depends on the processor.
inline const Quad& quad(const double* first) { return *reinterpret_cast<const Quad*>(first); }
inline Quad& quad(double* first) { return *reinterpret_cast<Quad*>(first); }
inline WholeQuad& quad(std::int64_t* first) { return *reinterpret_cast<WholeQuad*>(first); }

inline double sum_of_lanes(const Quad& values) {
  return (values[0] + values[1]) + (values[2] + values[3]);
}

}  // namespace withstand::capacitated
