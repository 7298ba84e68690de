#pragma once

#include <bit>
#include <cstring>
#include <string>
#include <type_traits>

namespace nucsift {

static_assert(std::endian::native == std::endian::little, "packed bases and binary formats assume little-endian words");

template <class T>
T load_unaligned(const void* address) {
    T value;
    std::memcpy(&value, address, sizeof value);
    return value;
}

/// Appends each value's bytes, little-endian and at the width of its type.
template <class... Values>
void append_binary(std::string& out, const Values&... values) {
    static_assert((std::is_trivially_copyable_v<Values> && ...));
    (out.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
}

}  // namespace nucsift
