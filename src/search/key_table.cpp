#include "search/key_table.hpp"

#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/key_table.cpp"
#include <hwy/foreach_target.h>

#include "support/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace nucsift::HWY_NAMESPACE {
namespace {

constexpr LaneTag tag;
constexpr hn::RebindToSigned<LaneTag> signed_tag;
/// The codes that are readable before a text's start. Adding them keeps positions unsigned.
constexpr uint32_t lead = 32;

/// Gathers keys from anywhere in a text.
struct Keys {
    const uint8_t* codes;
    uint32_t mask;
    uint32_t key_tag;
    /// Four bytes hold 16 codes only from a byte boundary, and else as few as 13.
    bool needs_fifth_byte;

    HWY_INLINE Lanes at(Lanes positions) const {
        const Lanes bytes = hn::ShiftRight<2>(positions);
        const Lanes shifts = hn::ShiftLeft<1>(hn::And(positions, hn::Set(tag, 3)));
        Lanes grams = hn::Shr(gather_unaligned(codes, bytes), shifts);
        if (needs_fifth_byte)
            grams = hn::Or(grams, hn::Shl(gather_unaligned(codes + 1, bytes), hn::Sub(hn::Set(tag, 8), shifts)));
        return hn::Or(hn::And(grams, hn::Set(tag, mask)), hn::Set(tag, key_tag));
    }
};

HWY_INLINE uint64_t passing_lanes(KeyTable::Filter filter, Lanes keys) {
    const Lanes indices =
        hn::ShiftRightSame(hn::Mul(keys, hn::Set(tag, KeyTable::Filter::word_multiplier)), filter.word_shift);
    const Lanes words = hn::GatherIndex(tag, filter.words, hn::BitCast(signed_tag, indices));
    const Lanes hashes = hn::Mul(keys, hn::Set(tag, KeyTable::Filter::bit_multiplier));
    const Lanes second = hn::And(hn::ShiftRight<22>(hashes), hn::Set(tag, 31));
    return bits_of<LaneTag>(
        hn::TestBit(hn::And(hn::Shr(words, hn::ShiftRight<27>(hashes)), hn::Shr(words, second)), hn::Set(tag, 1)));
}

/// Tests places 0 to `count` - 1, of which `places` tells the keys and what to record. It tests many before
/// it records any, so that a mispredicted branch does not cancel the lookups that are under way.
template <class Places>
HWY_INLINE size_t filter_places(KeyTable::Filter filter, const Places& places, size_t count, uint32_t* survivors) {
    std::array<uint64_t, 16> passed{};
    size_t kept = 0;
    for (size_t batch = 0; batch < count; batch += 64 * passed.size()) {
        const size_t words = std::min(passed.size(), divide_up(count - batch, 64));
        for (size_t word = 0; word < words; ++word) {
            const size_t first = batch + 64 * word;
            uint64_t bits = 0;
            for (size_t lane = 0; lane < 64; lane += lanes)
                bits |= passing_lanes(filter, places.keys(first + lane)) << lane;
            passed[word] = bits & low_bits(count - first);
        }
        for (size_t word = 0; word < words; ++word) {
            for (uint64_t bits = passed[word]; bits != 0; bits &= bits - 1)
                survivors[kept++] = places.place(batch + 64 * word + std::countr_zero(bits));
        }
    }
    return kept;
}

/// Every position: the keys of a vector all lie in one word of codes.
struct Consecutive {
    const PackedText& text;
    uint32_t from;
    uint32_t mask;

    HWY_INLINE uint32_t place(size_t i) const { return static_cast<uint32_t>(from + i); }
    HWY_INLINE Lanes keys(size_t i) const {
        const uint64_t codes = text.codes_at(from + i);
        const Lanes shifts = hn::ShiftLeft<1>(hn::Iota(tag, 0));
        const Lanes first = hn::Shr(hn::Set(tag, static_cast<uint32_t>(codes)), shifts);
        const Lanes rest =
            hn::Shl(hn::Set(tag, static_cast<uint32_t>(codes >> 32 << 1)), hn::Sub(hn::Set(tag, 31), shifts));
        return hn::And(hn::Or(first, rest), hn::Set(tag, mask));
    }
};

// Lanes past the last place are held at it, so that they read nothing beyond the text.
struct Strided {
    Keys gathered;
    uint32_t from;
    uint32_t last;
    uint32_t stride;

    HWY_INLINE uint32_t place(size_t i) const { return static_cast<uint32_t>(from + i * stride); }
    HWY_INLINE Lanes keys(size_t i) const {
        const Lanes positions = hn::Add(hn::Mul(hn::Iota(tag, 0), hn::Set(tag, stride)), hn::Set(tag, lead + place(i)));
        return gathered.at(hn::Min(positions, hn::Set(tag, lead + last)));
    }
};

struct BesideSites {
    Keys gathered;
    std::span<const uint32_t> sites;
    uint32_t shifted_offset;
    uint32_t last;

    HWY_INLINE uint32_t place(size_t i) const { return sites[i]; }
    HWY_INLINE Lanes keys(size_t i) const {
        const Lanes positions = hn::Add(hn::LoadU(tag, sites.data() + i), hn::Set(tag, shifted_offset));
        return gathered.at(hn::Min(positions, hn::Set(tag, last + shifted_offset)));
    }
};

Keys keys_of(const PackedText& text, uint32_t letters, uint32_t key_tag, bool is_aligned) {
    return {text.codes() - lead / 4, static_cast<uint32_t>(low_bits(2 * size_t{letters})), key_tag,
            letters > 13 && !is_aligned};
}

size_t filter_range(KeyTable::Filter filter, const PackedText& text, uint32_t from, uint32_t to, uint32_t stride,
                    uint32_t letters, uint32_t* survivors) {
    const Keys keys = keys_of(text, letters, 0, from % 4 == 0 && stride % 4 == 0);
    if (stride == 1) return filter_places(filter, Consecutive{text, from, keys.mask}, to - from, survivors);
    return filter_places(filter, Strided{keys, from, to - 1, stride}, divide_up(to - from, stride), survivors);
}

size_t filter_sites(KeyTable::Filter filter, const PackedText& text, std::span<const uint32_t> sites, int32_t offset,
                    uint32_t letters, uint32_t key_tag, uint32_t* survivors) {
    if (sites.empty()) return 0;
    const BesideSites places{keys_of(text, letters, key_tag, false), sites, lead + static_cast<uint32_t>(offset),
                             sites.back()};
    return filter_places(filter, places, sites.size(), survivors);
}

}  // namespace
}  // namespace nucsift::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nucsift {
namespace {

/// The filter has 2 to this power words: 64 bits a key while that fits a second-level cache, and never under 16.
int filter_word_bits(size_t keys) {
    constexpr size_t cached_words = size_t{64} << 10;

    return static_cast<int>(std::bit_width(std::max({keys / 2, std::min(2 * keys, cached_words), size_t{512}}) - 1));
}

}  // namespace

KeyTable::KeyTable(const std::vector<Entry>& entries, Simd simd)
    : simd_(simd),
      filter_shift_(32 - filter_word_bits(entries.size())),
      bucket_shift_(32 - static_cast<int>(std::bit_width(entries.size() / 2 + 1))) {
    constexpr size_t lookahead = 16;
    const size_t buckets = size_t{1} << (32 - bucket_shift_);
    uint32_t* starts = bucket_starts_.ensure(buckets + 1);
    uint32_t* words = filter_.ensure(size_t{1} << (32 - filter_shift_));
    entries_.ensure(entries.size());
    const auto word_of = [&](uint32_t key) { return words + (key * Filter::word_multiplier >> filter_shift_); };
    const auto key_ahead = [&](size_t i) { return entries[std::min(i + lookahead, entries.size() - 1)].key; };
    for (size_t i = 0; i < entries.size(); ++i) {
        __builtin_prefetch(starts + bucket_of(key_ahead(i)));
        __builtin_prefetch(word_of(key_ahead(i)));
        const uint32_t hash = entries[i].key * Filter::bit_multiplier;
        *word_of(entries[i].key) |= 1U << (hash >> 27) | 1U << (hash >> 22 & 31);
        ++starts[bucket_of(entries[i].key)];
    }
    std::partial_sum(starts, starts + buckets + 1, starts);
    for (size_t i = 0; i < entries.size(); ++i) {
        __builtin_prefetch(starts + bucket_of(key_ahead(i)));
        entries_[--starts[bucket_of(entries[i].key)]] = entries[i];
    }
}

template <class KeyOf>
void KeyTable::prefetch_buckets(std::span<const uint32_t> places, KeyOf key_of) const {
    for (const uint32_t place : places) __builtin_prefetch(&bucket_starts_[bucket_of(key_of(place))]);
    for (const uint32_t place : places) {
        const std::span<const Entry> entries = bucket(key_of(place));
        // Keys from repeats have long buckets.
        for (size_t i = 0; i < std::min<size_t>(entries.size(), 32); i += 8) __builtin_prefetch(&entries[i]);
        __builtin_prefetch(entries.data() + entries.size());
    }
}

size_t KeyTable::sift_range(const PackedText& text, uint32_t from, uint32_t to, uint32_t stride, uint32_t letters,
                            uint32_t* survivors) const {
    const size_t count = NUCSIFT_VARIANT(simd_, filter_range)(filter(), text, from, to, stride, letters, survivors);
    prefetch_buckets({survivors, count}, [&](uint32_t position) { return key_at(text, position, letters); });
    return count;
}

size_t KeyTable::sift_sites(const PackedText& text, std::span<const uint32_t> sites, int32_t offset, uint32_t letters,
                            uint32_t tag, uint32_t* survivors) const {
    const size_t count = NUCSIFT_VARIANT(simd_, filter_sites)(filter(), text, sites, offset, letters, tag, survivors);
    prefetch_buckets({survivors, count},
                     [&](uint32_t site) { return key_at(text, ptrdiff_t{site} + offset, letters) | tag; });
    return count;
}

}  // namespace nucsift
#endif
