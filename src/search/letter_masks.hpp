#pragma once

#include <array>

#include "search/kernel.hpp"

namespace nucsift {

/// Up to 64 motif letters: for each base, the letters that accept it. The fifth entry, for other text, is empty.
using LetterMasks = std::array<uint64_t, not_a_base + 1>;

template <class Iterator>
std::vector<LetterMasks> letter_masks(Iterator letter, Iterator end) {
    std::vector<LetterMasks> masks(divide_up(static_cast<size_t>(end - letter), 64));
    for (size_t i = 0; letter != end; ++letter, ++i) {
        for (size_t base = 0; base < 4; ++base) masks[i / 64][base] |= uint64_t{*letter >> base & 1U} << (i % 64);
    }
    return masks;
}

/// Bit i tells whether letter i accepts the text at position + i.
inline uint64_t matching_letters(const LetterMasks& masks, const PackedText& text, size_t position) {
    const uint64_t low = bits_at(text.low(), position);
    const uint64_t high = bits_at(text.high(), position);
    const uint64_t a_or_c = (low & masks[1]) | (~low & masks[0]);
    const uint64_t g_or_t = (low & masks[3]) | (~low & masks[2]);
    return ((high & g_or_t) | (~high & a_or_c)) & ~bits_at(text.other(), position);
}

/// The exact letters on one side of a probe's core; perhaps none.
class Pam {
public:
    static Pam before(const Probe& probe) { return Pam(probe.letters.first(probe.pam_before)); }
    static Pam after(const Probe& probe) { return Pam(probe.letters.last(probe.pam_after)); }

    uint32_t size() const { return size_; }
    bool stands_at(const PackedText& text, size_t position) const {
        return size_ == 0 || matching_letters(masks_, text, position) == low_bits(size_);
    }

private:
    explicit Pam(WordView letters) : size_(static_cast<uint32_t>(letters.size())) {
        if (size_ > 0) masks_ = letter_masks(letters.begin(), letters.end())[0];
    }

    uint32_t size_;
    LetterMasks masks_{};
};

}  // namespace nucsift
