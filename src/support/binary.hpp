#pragma once

#include <string>
#include <type_traits>

namespace nucsift {

/// Appends each value's bytes, little-endian and at the width of its type.
template <class... Values>
void append_binary(std::string& out, const Values&... values) {
    static_assert((std::is_trivially_copyable_v<Values> && ...));
    (out.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
}

}  // namespace nucsift
