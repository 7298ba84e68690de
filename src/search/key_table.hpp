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

    /// Two bits of one word for each key. Copied into the probing loops, so that it lives in registers.
    struct Filter {
        const uint64_t* words;
        uint64_t word_mask;

        static uint64_t bits_of(uint64_t hash) {
            return uint64_t{1} << (hash >> 58) | uint64_t{1} << (hash >> 52 & 63);
        }
        size_t word_of(uint64_t hash) const { return hash >> 30 & word_mask; }
        bool may_contain(uint32_t key) const { return (bits_of(hash_of(key)) & ~words[word_of(hash_of(key))]) == 0; }
    };

    KeyTable(const std::vector<Entry>& entries, Simd simd);

    static uint64_t hash_of(uint32_t key) { return key * 0x9E3779B97F4A7C15; }

    /// The entries with this key, among a few with others.
    std::span<const Entry> bucket(uint32_t key) const {
        const size_t index = bucket_of(key);
        return {entries_.data() + bucket_starts_[index], entries_.data() + bucket_starts_[index + 1]};
    }

    /// Writes to `survivors` each of from, from + stride, ... (before `to`) whose `letters` codes pass the filter, and
    /// returns their number. Their buckets are prefetched.
    size_t sift_range(const PackedText& text, uint32_t from, uint32_t to, uint32_t stride, uint32_t letters,
                      uint32_t* survivors) const;
    /// The same for the codes at `offset` from each site, with `tag` added to the key.
    size_t sift_sites(const PackedText& text, std::span<const uint32_t> sites, int32_t offset, uint32_t letters,
                      uint32_t tag, uint32_t* survivors) const;

private:
    size_t bucket_of(uint32_t key) const { return hash_of(key) >> bucket_shift_; }
    Filter filter() const { return {filter_.data(), filter_.size() - 1}; }

    Simd simd_;
    std::vector<uint64_t> filter_;
    unsigned bucket_shift_;
    std::vector<uint32_t> bucket_starts_;
    std::vector<Entry> entries_;
};

/// The key of `letters` codes, at most 16, at a position.
inline uint32_t key_at(const PackedText& text, ptrdiff_t position, uint32_t letters) {
    return static_cast<uint32_t>(text.gram_at(position) & low_bits(2 * size_t{letters}));
}

}  // namespace nucsift
