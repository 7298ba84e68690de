#pragma once

#include <cstddef>
#include <cstdint>

#include "support/simd.hpp"

namespace nucsift {

/// Turns 2bit's bases (T 0, C 1, A 2, G 3, the first in a byte's high bits) into our two planes. Reads up to 128 bytes
/// past the input, and writes up to 64 past each plane.
void two_bit_to_planes(const char* bytes, size_t size, uint64_t* low, uint64_t* high, Simd simd);

}  // namespace nucsift
