#include "search/key_filter.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/key_filter.cpp"
#include <hwy/foreach_target.h>

#include "support/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace nucsift::HWY_NAMESPACE {
namespace {

constexpr LaneTag tag;
constexpr hn::RebindToSigned<LaneTag> signed_tag;

HWY_INLINE Lanes word_indices(Lanes keys, int word_shift) {
    return hn::ShiftRightSame(hn::Mul(keys, hn::Set(tag, KeyFilter::word_multiplier)), word_shift);
}

HWY_INLINE Lanes bits_in_word(Lanes keys) {
    const Lanes hashes = hn::Mul(keys, hn::Set(tag, 0x85EBCA6B));
    const Lanes one = hn::Set(tag, 1);
    const Lanes second = hn::Shl(one, hn::And(hn::ShiftRight<22>(hashes), hn::Set(tag, 31)));
    const Lanes third = hn::Shl(one, hn::And(hn::ShiftRight<17>(hashes), hn::Set(tag, 31)));
    return hn::Or(hn::Shl(one, hn::ShiftRight<27>(hashes)), hn::Or(second, third));
}

void add_keys(std::span<const uint32_t> keys, int word_shift, uint32_t* filter) {
    for (size_t done = 0; done < keys.size(); done += lanes) {
        const size_t count = std::min<size_t>(lanes, keys.size() - done);
        std::array<uint32_t, lanes> indices{};
        std::array<uint32_t, lanes> bits{};
        const Lanes some = hn::LoadU(tag, keys.data() + done);
        hn::StoreU(word_indices(some, word_shift), tag, indices.data());
        hn::StoreU(bits_in_word(some), tag, bits.data());
        for (size_t lane = 0; lane < count; ++lane) filter[indices[lane]] |= bits[lane];
    }
}

HWY_INLINE uint64_t passing_lanes(const uint32_t* filter, int word_shift, Lanes keys) {
    const Lanes words = hn::GatherIndex(tag, filter, hn::BitCast(signed_tag, word_indices(keys, word_shift)));
    return bits_of<LaneTag>(hn::Eq(hn::AndNot(words, bits_in_word(keys)), hn::Zero(tag)));
}

/// Tests places 0 to `count` - 1, of which `places` tells the keys and what to record. It tests many before
/// it records any, so that a mispredicted branch does not cancel the lookups that are under way.
template <class Places>
HWY_INLINE size_t filter_places(const KeyFilter& filter, const Places& places, size_t count, uint32_t* survivors) {
    const uint32_t* filter_words = filter.words();
    const int word_shift = filter.word_shift();
    std::array<uint64_t, 16> passed{};
    size_t kept = 0;
    for (size_t batch = 0; batch < count; batch += 64 * passed.size()) {
        const size_t words = std::min(passed.size(), divide_up(count - batch, 64));
        for (size_t word = 0; word < words; ++word) {
            const size_t first = batch + 64 * word;
            uint64_t bits = 0;
            for (size_t lane = 0; lane < 64; lane += lanes)
                bits |= passing_lanes(filter_words, word_shift, places.keys(first + lane)) << lane;
            passed[word] = bits & low_bits(count - first);
        }
        for (size_t word = 0; word < words; ++word) {
            for (uint64_t bits = passed[word]; bits != 0; bits &= bits - 1)
                survivors[kept++] = places.place(batch + 64 * word + std::countr_zero(bits));
        }
    }
    return kept;
}

/// At a stride of up to 16, a vector's keys all lie in a vector of codes, so they need no gather.
struct Strided {
    const uint8_t* codes;
    uint32_t from;
    uint32_t stride;
    uint32_t mask;

    HWY_INLINE uint32_t place(size_t i) const { return static_cast<uint32_t>(from + i * stride); }
    HWY_INLINE Lanes keys(size_t i) const {
        const Lanes offsets = hn::Add(hn::Mul(hn::Iota(tag, 0), hn::Set(tag, stride)), hn::Set(tag, place(i) % 4));
        const auto indices = hn::IndicesFromVec(tag, hn::ShiftRight<4>(offsets));
        const Lanes first = hn::TableLookupLanes(load_lanes(codes + place(i) / 4), indices);
        const Lanes second = hn::TableLookupLanes(load_lanes(codes + place(i) / 4 + 4), indices);
        const Lanes shifts = hn::ShiftLeft<1>(hn::And(offsets, hn::Set(tag, 15)));
        return hn::And(funnel_shift(first, second, shifts), hn::Set(tag, mask));
    }
};

struct BesideSites {
    /// The codes that are readable before a text's start. Adding them keeps positions unsigned.
    static constexpr uint32_t lead = 32;

    const uint8_t* codes;
    std::span<const uint32_t> sites;
    uint32_t offset;
    uint32_t last_site;
    uint32_t letters;
    uint32_t key_tag;

    HWY_INLINE uint32_t place(size_t i) const { return sites[i]; }
    HWY_INLINE Lanes keys(size_t i) const {
        // Lanes past the last site are held at it, so that they read nothing beyond the text.
        const Lanes moved = hn::Add(hn::LoadU(tag, sites.data() + i), hn::Set(tag, lead + offset));
        const Lanes positions = hn::Min(moved, hn::Set(tag, last_site + lead + offset));
        const Lanes bytes = hn::ShiftRight<2>(positions);
        const Lanes shifts = hn::ShiftLeft<1>(hn::And(positions, hn::Set(tag, 3)));
        Lanes grams = hn::Shr(gather_unaligned(codes - lead / 4, bytes), shifts);
        if (letters > 13) {  // Four bytes may hold as few as 13 codes.
            const Lanes next = gather_unaligned(codes - lead / 4 + 1, bytes);
            grams = hn::Or(grams, hn::Shl(next, hn::Sub(hn::Set(tag, 8), shifts)));
        }
        return hn::Or(hn::And(grams, hn::Set(tag, key_mask(letters))), hn::Set(tag, key_tag));
    }
};

struct Listed {
    const uint32_t* list;

    static HWY_INLINE uint32_t place(size_t i) { return static_cast<uint32_t>(i); }
    HWY_INLINE Lanes keys(size_t i) const { return hn::LoadU(tag, list + i); }
};

size_t filter_range(const KeyFilter& filter, const PackedText& text, uint32_t from, uint32_t to, uint32_t stride,
                    uint32_t letters, uint32_t* survivors) {
    return filter_places(filter, Strided{text.codes(), from, stride, key_mask(letters)}, divide_up(to - from, stride),
                         survivors);
}

size_t filter_sites(const KeyFilter& filter, const PackedText& text, std::span<const uint32_t> sites, int32_t offset,
                    uint32_t letters, uint32_t key_tag, uint32_t* survivors) {
    if (sites.empty()) return 0;
    const BesideSites places{text.codes(), sites, static_cast<uint32_t>(offset), sites.back(), letters, key_tag};
    return filter_places(filter, places, sites.size(), survivors);
}

size_t filter_keys(const KeyFilter& filter, std::span<const uint32_t> keys, uint32_t* survivors) {
    return filter_places(filter, Listed{keys.data()}, keys.size(), survivors);
}

}  // namespace
}  // namespace nucsift::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nucsift {
namespace {

/// The filter has 2 to this power words: 64 bits a key while that fits a second-level cache, and never under 16.
int word_bits(size_t keys) {
    constexpr size_t cached_words = size_t{64} << 10;

    return static_cast<int>(std::bit_width(std::max({keys / 2, std::min(2 * keys, cached_words), size_t{512}}) - 1));
}

}  // namespace

KeyFilter::KeyFilter(size_t keys, Simd simd) : simd_(simd), word_shift_(32 - word_bits(keys)) {
    words_.ensure(size_t{1} << (32 - word_shift_));
}

void KeyFilter::add_batch(std::span<const uint32_t> keys) {
    NUCSIFT_VARIANT(simd_, add_keys)(keys, word_shift_, words_.data());
}

size_t KeyFilter::sift_range(const PackedText& text, uint32_t from, uint32_t to, uint32_t stride, uint32_t letters,
                             uint32_t* survivors) const {
    return NUCSIFT_VARIANT(simd_, filter_range)(*this, text, from, to, stride, letters, survivors);
}

size_t KeyFilter::sift_sites(const PackedText& text, std::span<const uint32_t> sites, int32_t offset, uint32_t letters,
                             uint32_t tag, uint32_t* survivors) const {
    return NUCSIFT_VARIANT(simd_, filter_sites)(*this, text, sites, offset, letters, tag, survivors);
}

size_t KeyFilter::sift_keys(std::span<const uint32_t> keys, uint32_t* survivors) const {
    return NUCSIFT_VARIANT(simd_, filter_keys)(*this, keys, survivors);
}

}  // namespace nucsift
#endif
