#pragma once

#include <cstddef>
#include <initializer_list>
#include <type_traits>

#include <gtest/gtest.h>

#include "withstand/withstand.hpp"

// Checks that a struct or an enum still begins as a release had it.

namespace withstand::test::released {

using std::atomic, std::function, std::map, std::optional, std::pair, std::shared_ptr, std::size_t,
    std::string, std::string_view, std::uint64_t, std::vector;
namespace chrono = std::chrono;
namespace filesystem = std::filesystem;

template <class Type, class Struct>
auto field(std::type_identity_t<Type> Struct::* member) {
  return member;
}

/// Converts to that type and to no other.
template <class Type>
struct Exactly {
  template <std::same_as<Type> Same>
  operator Same() const {
    return Type{};
  }
};

/// An aggregate initialiser of these types compiles, and its values go to these members: each lies
/// directly after the one before, so no other has come between them.
template <class Struct, class... Types>
void expect_fields(Types Struct::*... members) {
  static_assert(std::is_aggregate_v<Struct>);
  const Struct value{Exactly<Types>{}...};
  size_t end = 0;
  const auto expect_next = [&](const void* member, size_t size, size_t alignment) {
    const size_t offset = static_cast<const char*>(member) - reinterpret_cast<const char*>(&value);
    EXPECT_EQ(offset, (end + alignment - 1) / alignment * alignment) << typeid(Struct).name();
    end = offset + size;
  };
  (expect_next(static_cast<const void*>(&(value.*members)), sizeof(Types), alignof(Types)), ...);
}

template <class Enum>
constexpr bool count_up(std::initializer_list<Enum> values) {
  int next = 0;
  for (const Enum value : values) {
    if (static_cast<int>(value) != next++) return false;
  }
  return true;
}

}  // namespace withstand::test::released
