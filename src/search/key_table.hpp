#pragma once

#include <span>
#include <vector>

#include "sequence/packed_text.hpp"

namespace nucsift {

/// An immutable multimap from 32-bit keys, behind a bit filter that is small enough to stay in cache.
class KeyTable {
public:
    struct Entry {
        uint32_t key;
        uint32_t value;
    };

    /// Two bits of one word for each key, by multiplicative hashes.
    struct Filter {
        static constexpr uint32_t word_multiplier = 0x9E3779B1;
        static constexpr uint32_t bit_multiplier = 0x85EBCA6B;

        const uint32_t* words;
        int word_shift;
    };

    KeyTable(const std::vector<Entry>& entries, Simd simd);

    /// The entries with this key, among a few with others.
    std::span<const Entry> bucket(uint32_t key) const {
        const size_t index = bucket_of(key);
        return {entries_.data() + bucket_starts_[index], entries_.data() + bucket_starts_[index + 1]};
    }

    /// Writes to `survivors` each of from, from + stride, ... (before `to`) whose `letters` codes pass the filter, and
    /// returns their number. Their buckets are prefetched.
    size_t sift_range(const PackedText& text, uint32_t from, uint32_t to, uint32_t stride, uint32_t letters,
                      uint32_t* survivors) const;
    /// The same for the codes at `offset` from each site, with `tag` added to the key. The sites are in a Buffer.
    size_t sift_sites(const PackedText& text, std::span<const uint32_t> sites, int32_t offset, uint32_t letters,
                      uint32_t tag, uint32_t* survivors) const;

private:
    size_t bucket_of(uint32_t key) const { return key * Filter::word_multiplier >> bucket_shift_; }
    /// Inlined, or GCC finds that it has no effect and drops the call.
    template <class KeyOf>
    [[gnu::always_inline]] inline void prefetch_buckets(std::span<const uint32_t> places, KeyOf key_of) const;
    Filter filter() const { return {filter_.data(), filter_shift_}; }

    Simd simd_;
    int filter_shift_;
    Buffer<uint32_t> filter_;
    int bucket_shift_;
    Buffer<uint32_t> bucket_starts_;
    Buffer<Entry> entries_;
};

/// The key of `letters` codes, at most 16, at a position.
inline uint32_t key_at(const PackedText& text, ptrdiff_t position, uint32_t letters) {
    return static_cast<uint32_t>(text.gram_at(position) & low_bits(2 * size_t{letters}));
}

}  // namespace nucsift
