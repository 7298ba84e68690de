#include "input/two_bit_planes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "input/two_bit_planes.cpp"
#include <hwy/foreach_target.h>

#include "support/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace nucsift::HWY_NAMESPACE {
namespace {

/// For a nibble of two bases: their low bits in bits 0 and 1, and their high bits in bits 4 and 5.
alignas(16) constexpr auto planes_of_nibble = [] {
    constexpr std::array<unsigned, 4> our_code = {3, 1, 0, 2};
    std::array<uint8_t, 16> table{};
    for (unsigned nibble = 0; nibble < 16; ++nibble) {
        const unsigned first = our_code[nibble >> 2];
        const unsigned second = our_code[nibble & 3];
        table[nibble] = static_cast<uint8_t>((first & 1) | (second & 1) << 1 | (first >> 1) << 4 | (second >> 1) << 5);
    }
    return table;
}();

/// Each byte's four low bits in its low nibble, and its four high bits in its high nibble.
HWY_INLINE Bytes sorted_by_plane(Bytes bases) {
    const Bytes first_two = look_up(planes_of_nibble.data(), hn::ShiftRight<4>(bases));
    return hn::Or(first_two, hn::ShiftLeft<2>(look_up(planes_of_nibble.data(), hn::And(bases, splat(15)))));
}

void split_planes(const uint8_t* bytes, size_t size, uint8_t* low, uint8_t* high) {
    for (size_t at = 0; 2 * at < size; at += byte_lanes) {
        Bytes even = splat(0);
        Bytes odd = splat(0);
        hn::LoadInterleaved2(ByteTag(), bytes + 2 * at, even, odd);
        even = sorted_by_plane(even);
        odd = sorted_by_plane(odd);
        hn::StoreU(hn::Or(hn::And(even, splat(0x0F)), hn::ShiftLeft<4>(odd)), ByteTag(), low + at);
        hn::StoreU(hn::Or(hn::ShiftRight<4>(even), hn::And(odd, splat(0xF0))), ByteTag(), high + at);
    }
}

}  // namespace
}  // namespace nucsift::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nucsift {

void two_bit_to_planes(const char* bytes, size_t size, uint64_t* low, uint64_t* high, Simd simd) {
    const auto split = NUCSIFT_VARIANT(simd, split_planes);
    split(reinterpret_cast<const uint8_t*>(bytes), size, reinterpret_cast<uint8_t*>(low),
          reinterpret_cast<uint8_t*>(high));
}

}  // namespace nucsift
#endif
