// Helpers for Highway code. Included once for each instruction set, hence the toggling guard.
#if defined(NUCSIFT_VECTOR_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef NUCSIFT_VECTOR_INL
#undef NUCSIFT_VECTOR_INL
#else
#define NUCSIFT_VECTOR_INL
#endif

#include <hwy/highway.h>

#include <array>

#include "support/buffer.hpp"

HWY_BEFORE_NAMESPACE();
namespace nucsift::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using ByteTag = hn::ScalableTag<uint8_t>;
using Bytes = hn::Vec<ByteTag>;
using WordTag = hn::ScalableTag<uint64_t>;
using Words = hn::Vec<WordTag>;
using LaneTag = hn::ScalableTag<uint32_t>;
using Lanes = hn::Vec<LaneTag>;

inline constexpr size_t byte_lanes = hn::MaxLanes(ByteTag());
inline constexpr uint32_t lanes = hn::MaxLanes(LaneTag());
inline constexpr size_t word_lanes = hn::MaxLanes(WordTag());

HWY_INLINE Bytes load_bytes(const void* from) {
    return hn::LoadU(ByteTag(), static_cast<const uint8_t*>(from));
}

/// Keeps the compiler from repeating the load in each instruction that uses it. Across cache lines, that is costly.
HWY_INLINE Bytes load_bytes_once(const void* from) {
    Bytes bytes = load_bytes(from);
#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX2
    asm("" : "+v"(bytes.raw));
#endif
    return bytes;
}

/// From any byte address.
HWY_INLINE Words load_words(const void* from) {
#if HWY_TARGET == HWY_SCALAR
    return hn::Set(WordTag(), load_unaligned<uint64_t>(from));
#else
    return hn::BitCast(WordTag(), load_bytes(from));
#endif
}

/// From any byte address.
HWY_INLINE Lanes load_lanes(const void* from) {
#if HWY_TARGET == HWY_SCALAR
    return hn::Set(LaneTag(), load_unaligned<uint32_t>(from));
#else
    return hn::BitCast(LaneTag(), load_bytes(from));
#endif
}

/// The 32 bits from bit `shifts` on, of `low` followed by `high`. Shifts are below 32.
HWY_INLINE Lanes funnel_shift(Lanes low, Lanes high, Lanes shifts) {
    return hn::Or(hn::Shr(low, shifts), hn::Shl(hn::Add(high, high), hn::Sub(hn::Set(LaneTag(), 31), shifts)));
}

/// The four bytes at each offset.
HWY_INLINE Lanes gather_unaligned(const uint8_t* base, Lanes offsets) {
#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX2
    return hn::GatherOffset(LaneTag(), reinterpret_cast<const uint32_t*>(base),
                            hn::BitCast(hn::RebindToSigned<LaneTag>(), offsets));
#else
    std::array<uint32_t, lanes> values{};
    hn::StoreU(offsets, LaneTag(), values.data());
    for (uint32_t& value : values) value = load_unaligned<uint32_t>(base + value);
    return hn::LoadU(LaneTag(), values.data());
#endif
}

/// Each bit from `yes` where `choice` has a 1, else from `no`.
template <class Vector>
HWY_INLINE Vector select_bits(Vector choice, Vector yes, Vector no) {
    return hn::Xor(no, hn::And(choice, hn::Xor(yes, no)));
}

HWY_INLINE Bytes splat(uint8_t value) {
    return hn::Set(ByteTag(), value);
}

/// Lane i of the mask as bit i.
template <class Tag = ByteTag>
HWY_INLINE uint64_t bits_of(hn::Mask<Tag> mask) {
    uint64_t bits = 0;
    hn::StoreMaskBits(Tag(), mask, reinterpret_cast<uint8_t*>(&bits));
    return bits;
}

HWY_INLINE uint64_t nonzero_lanes(Words words) {
    return ~bits_of<WordTag>(hn::Eq(words, hn::Zero(WordTag()))) & ((uint64_t{1} << word_lanes) - 1);
}

/// Which bytes lie in [first, first + count). Signed, because AVX2 has no unsigned comparison.
HWY_INLINE uint64_t bits_in_range(Bytes bytes, uint8_t first, uint8_t count) {
    const hn::RebindToSigned<ByteTag> tag;
    const auto moved = hn::BitCast(tag, hn::Add(bytes, splat(static_cast<uint8_t>(0x80 - first))));
    return bits_of(hn::RebindMask(ByteTag(), hn::Lt(moved, hn::Set(tag, static_cast<int8_t>(count - 128)))));
}

/// table[index] in each lane. The table has 16 bytes, aligned to 16; indices are below 16.
HWY_INLINE Bytes look_up(const uint8_t* table, Bytes indices) {
#if HWY_TARGET == HWY_SCALAR
    return splat(table[hn::GetLane(indices)]);
#else
    return hn::TableLookupBytes(hn::LoadDup128(ByteTag(), table), indices);
#endif
}

}  // namespace nucsift::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
