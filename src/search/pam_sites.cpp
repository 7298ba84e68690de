#include "search/pam_sites.hpp"

#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/pam_sites.cpp"
#include <hwy/foreach_target.h>

#include "search/planes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace nucsift::HWY_NAMESPACE {
namespace {

constexpr WordTag tag;

/// A plane's words, moved down by fewer than 32 bits.
HWY_INLINE Words moved_down(const uint64_t* words, uint32_t shift) {
    const auto* bytes = reinterpret_cast<const uint8_t*>(words);
    return hn::Or(hn::Shr(load_words(bytes), hn::Set(tag, shift)),
                  hn::Shl(load_words(bytes + 4), hn::Set(tag, 32 - shift)));
}

std::span<const uint32_t> list_sites(const PackedText& text, Window starts, WordView pam, uint32_t added,
                                     Workspace& workspace) {
    const size_t first = starts.from / 64;
    const size_t words = divide_up(starts.to, 64) - first;
    uint64_t* misses = workspace.words.ensure(words);
    std::copy_n(text.other() + first, words, misses);
    for (uint32_t offset = 0; offset < pam.size(); ++offset) {
        if (pam[offset] == any_base) continue;
        const SetTest test(pam[offset]);
        for (size_t word = 0; word < words; word += word_lanes) {
            const Words more = test.misses(moved_down(text.low() + first + word, offset),
                                           moved_down(text.high() + first + word, offset));
            hn::Store(hn::Or(hn::Load(tag, misses + word), more), tag, misses + word);
        }
    }
    misses[0] |= low_bits(starts.from % 64);
    misses[words - 1] |= ~low_bits(starts.to - 64 * (first + words - 1));

    uint32_t* const sites = workspace.positions.ensure(starts.size());
    uint32_t* next = sites;
    for (size_t word = 0; word < words; ++word) {
        // Eight at a time, wanted or not, so that the loop's branch is predictable.
        uint64_t found = ~misses[word];
        const auto base = static_cast<uint32_t>(64 * (first + word) + added);
        uint32_t* to = std::exchange(next, next + std::popcount(found));
        do {
#pragma GCC unroll 8
            for (int i = 0; i < 8; ++i, found &= found - 1)
                *to++ = base + static_cast<uint32_t>(std::countr_zero(found));
        } while (found != 0);
    }
    return {sites, next};
}

}  // namespace
}  // namespace nucsift::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nucsift {

std::span<const uint32_t> find_pam_sites(const PackedText& text, Window starts, WordView pam, uint32_t added, Simd simd,
                                         Workspace& workspace) {
    if (starts.size() == 0) return {};
    return NUCSIFT_VARIANT(simd, list_sites)(text, starts, pam, added, workspace);
}

}  // namespace nucsift
#endif
