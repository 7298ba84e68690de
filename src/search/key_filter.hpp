#pragma once

#include <span>

#include "sequence/packed_text.hpp"

namespace nucsift {

/// The bits of a key of up to 16 letters.
constexpr uint32_t key_mask(uint32_t letters) {
    return static_cast<uint32_t>(low_bits(2 * size_t{letters}));
}

/// The key of `letters` codes at a position.
inline uint32_t key_at(const PackedText& text, ptrdiff_t position, uint32_t letters) {
    return static_cast<uint32_t>(text.gram_at(position)) & key_mask(letters);
}

/// A Bloom filter of 32-bit keys that is tested a vector at a time. A key is three bits of one word.
class KeyFilter {
public:
    static constexpr uint32_t word_multiplier = 0x9E3779B1;
    static constexpr uint32_t longest_stride = 16;

    /// An empty filter of the right size for so many keys.
    KeyFilter(size_t keys, Simd simd);

    /// Adds key_of(0) to key_of(count - 1).
    template <class KeyOf>
    void add(size_t count, KeyOf key_of) {
        std::array<uint32_t, 1024> keys{};
        for (size_t done = 0; done < count; done += keys.size()) {
            const size_t size = std::min(keys.size(), count - done);
            for (size_t i = 0; i < size; ++i) keys[i] = key_of(done + i);
            add_batch({keys.data(), size});
        }
    }

    // Each sift writes what passes to `survivors`, in order, and returns their number.

    /// Sifts the positions from, from + stride, ... (before `to`) by their `letters` codes.
    size_t sift_range(const PackedText& text, uint32_t from, uint32_t to, uint32_t stride, uint32_t letters,
                      uint32_t* survivors) const;
    /// Sifts sites by the codes at `offset` from each, with `tag` added to the key. The sites are in a Buffer.
    size_t sift_sites(const PackedText& text, std::span<const uint32_t> sites, int32_t offset, uint32_t letters,
                      uint32_t tag, uint32_t* survivors) const;
    /// Sifts the indices of keys, which are in a Buffer.
    size_t sift_keys(std::span<const uint32_t> keys, uint32_t* survivors) const;

    const uint32_t* words() const { return words_.data(); }
    int word_shift() const { return word_shift_; }

private:
    void add_batch(std::span<const uint32_t> keys);

    Simd simd_;
    int word_shift_;
    Buffer<uint32_t> words_;
};

}  // namespace nucsift
