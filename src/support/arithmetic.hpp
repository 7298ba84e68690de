#pragma once

#include <type_traits>

namespace nucsift {

/// a - b, or 0 where that would be negative.
template <class T>
constexpr T minus_or_zero(T a, std::type_identity_t<T> b) {
    return a > b ? a - b : 0;
}

template <class T>
constexpr T divide_up(T a, std::type_identity_t<T> b) {
    return (a + b - 1) / b;
}

}  // namespace nucsift
