#include "search/key_table.hpp"

#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/key_table.cpp"
#include <hwy/foreach_target.h>

#include "support/vector-inl.hpp"

// These loops are scalar, since gathers are no faster than loads on most CPUs, and have no branch on the outcome. They
// are compiled for each target to get its one-instruction shifts.
HWY_BEFORE_NAMESPACE();
namespace nucsift::HWY_NAMESPACE {

size_t filter_range(KeyTable::Filter filter, const uint8_t* codes, size_t from, size_t to, size_t stride, uint32_t mask,
                    uint32_t* survivors) {
    size_t count = 0;
    if (from % 4 == 0 && stride % 4 == 0) {  // Keys start on byte boundaries.
#pragma GCC unroll 4
        for (size_t position = from; position < to; position += stride) {
            survivors[count] = static_cast<uint32_t>(position);
            count += filter.may_contain(load_unaligned<uint32_t>(codes + position / 4) & mask) ? 1 : 0;
        }
        return count;
    }
#pragma GCC unroll 4
    for (size_t position = from; position < to; position += stride) {
        const uint64_t gram = load_unaligned<uint64_t>(codes + position / 4) >> (2 * (position % 4));
        survivors[count] = static_cast<uint32_t>(position);
        count += filter.may_contain(static_cast<uint32_t>(gram) & mask) ? 1 : 0;
    }
    return count;
}

size_t filter_sites(KeyTable::Filter filter, const uint8_t* codes, std::span<const uint32_t> sites, ptrdiff_t offset,
                    uint32_t mask, uint32_t tag, uint32_t* survivors) {
    size_t count = 0;
    for (const uint32_t site : sites) {
        const ptrdiff_t position = site + offset;
        const uint64_t gram = load_unaligned<uint64_t>(codes + (position >> 2)) >> (2 * (position & 3));
        survivors[count] = site;
        count += filter.may_contain((static_cast<uint32_t>(gram) & mask) | tag) ? 1 : 0;
    }
    return count;
}

}  // namespace nucsift::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nucsift {
namespace {

/// 64 bits a key while that fits a second-level cache, and never under 16.
size_t filter_words(size_t keys) {
    constexpr size_t cached_words = size_t{32} << 10;
    constexpr size_t most_words = size_t{1} << 22;
    return std::bit_ceil(std::clamp(std::max(keys / 4, std::min(keys, cached_words)), size_t{256}, most_words));
}

}  // namespace

KeyTable::KeyTable(const std::vector<Entry>& entries, Simd simd)
    : simd_(simd),
      filter_(filter_words(entries.size())),
      bucket_shift_(64 - std::bit_width(entries.size() / 2 + 1)),
      bucket_starts_((size_t{1} << (64 - bucket_shift_)) + 1),
      entries_(entries.size()) {
    for (const Entry& entry : entries) {
        filter_[filter().word_of(hash_of(entry.key))] |= Filter::bits_of(hash_of(entry.key));
        ++bucket_starts_[bucket_of(entry.key)];
    }
    std::partial_sum(bucket_starts_.begin(), bucket_starts_.end(), bucket_starts_.begin());
    for (const Entry& entry : entries) entries_[--bucket_starts_[bucket_of(entry.key)]] = entry;
}

size_t KeyTable::sift_range(const PackedText& text, uint32_t from, uint32_t to, uint32_t stride, uint32_t letters,
                            uint32_t* survivors) const {
    const auto mask = static_cast<uint32_t>(low_bits(2 * size_t{letters}));
    const size_t count =
        NUCSIFT_VARIANT(simd_, filter_range)(filter(), text.codes(), from, to, stride, mask, survivors);
    for (size_t i = 0; i < count; ++i) __builtin_prefetch(bucket(key_at(text, survivors[i], letters)).data());
    return count;
}

size_t KeyTable::sift_sites(const PackedText& text, std::span<const uint32_t> sites, int32_t offset, uint32_t letters,
                            uint32_t tag, uint32_t* survivors) const {
    const auto mask = static_cast<uint32_t>(low_bits(2 * size_t{letters}));
    const size_t count =
        NUCSIFT_VARIANT(simd_, filter_sites)(filter(), text.codes(), sites, offset, mask, tag, survivors);
    for (size_t i = 0; i < count; ++i) {
        __builtin_prefetch(bucket(key_at(text, ptrdiff_t{survivors[i]} + offset, letters) | tag).data());
    }
    return count;
}

}  // namespace nucsift
#endif
