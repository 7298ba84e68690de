#include "input/byte_scans.hpp"

#include <algorithm>
#include <bit>

#include "sequence/packed_text.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "input/byte_scans.cpp"
#include <hwy/foreach_target.h>

#include "support/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace nucsift::HWY_NAMESPACE {

enum class Kind { letter, graphic, feed, carriage_return, within_line };

/// Which of 64 bytes are of a kind.
template <Kind kind>
HWY_INLINE uint64_t classify(const char* text) {
    if constexpr (kind == Kind::within_line)
        return ~(classify<Kind::feed>(text) | classify<Kind::carriage_return>(text));
    uint64_t bits = 0;
    for (size_t lane = 0; lane < 64; lane += byte_lanes) {
        const Bytes bytes = load_bytes(text + lane);
        if constexpr (kind == Kind::letter) bits |= bits_in_range(hn::Or(bytes, splat(0x20)), 'a', 26) << lane;
        if constexpr (kind == Kind::graphic) bits |= bits_in_range(bytes, '!', '~' - '!' + 1) << lane;
        if constexpr (kind == Kind::feed) bits |= bits_of(hn::Eq(bytes, splat('\n'))) << lane;
        if constexpr (kind == Kind::carriage_return) bits |= bits_of(hn::Eq(bytes, splat('\r'))) << lane;
    }
    return bits;
}

HWY_INLINE void copy_64(const char* from, char* to) {
#if HWY_TARGET == HWY_SCALAR
    std::memcpy(to, from, 64);
#else
    for (size_t lane = 0; lane < 64; lane += byte_lanes) {
        hn::StoreU(load_bytes(from + lane), ByteTag(), reinterpret_cast<uint8_t*>(to + lane));
    }
#endif
}

/// Copies the bytes that `keep` marks, by one overlapping copy for each run of them. This needs neither a byte
/// compress (missing before Ice Lake) nor PEXT (very slow before Zen 3).
HWY_INLINE void copy_runs(const char* from, uint64_t keep, char* to) {
    uint64_t run_starts = keep & ~(keep << 1);
    // Two runs without a branch cover the usual line widths. With no run left, the copy lands past the output.
    for (int run = 0; run < 2 || run_starts != 0; ++run) {
        const uint64_t before = ~run_starts & (run_starts - 1);
        copy_64(from + std::countr_zero(run_starts), to + std::popcount(keep & before));
        run_starts &= run_starts - 1;
    }
}

struct Classified {
    uint64_t letters;
    uint64_t feeds;
    uint64_t returns;

    HWY_INLINE explicit Classified(const char* text)
        : letters(classify<Kind::letter>(text)),
          feeds(classify<Kind::feed>(text)),
          returns(classify<Kind::carriage_return>(text)) {}
    HWY_INLINE uint64_t clean() const { return letters | feeds | returns; }
};

Stripped strip(std::string_view text, char* letters) {
    const char* from = text.data();
    const char* const end = from + text.size();
    char* to = letters;
    LineCount lines;
    Classified bytes(from);
    for (; end - from > 64 && ~bytes.clean() == 0; from += 64) {
        // The next bytes are loaded before these are stored, so that they need not wait for the stores' addresses.
        const Classified next(from + 64);
        copy_runs(from, bytes.letters, to);
        to += std::popcount(bytes.letters);
        lines.feeds += std::popcount(bytes.feeds);
        lines.returns += std::popcount(bytes.returns);
        bytes = next;
    }
    const size_t taken = std::min<size_t>(std::countr_one(bytes.clean()), end - from);
    const uint64_t mask = low_bits(taken);
    copy_runs(from, bytes.letters & mask, to);
    lines.feeds += std::popcount(bytes.feeds & mask);
    lines.returns += std::popcount(bytes.returns & mask);
    return {static_cast<size_t>(from - text.data()) + taken,
            static_cast<size_t>(to - letters) + std::popcount(bytes.letters & mask), lines};
}

template <Kind kind, bool copying>
HWY_INLINE size_t count_leading(std::string_view text, char* copy) {
    for (size_t at = 0; at < text.size(); at += 64) {
        if constexpr (copying) copy_64(text.data() + at, copy + at);
        const uint64_t others = ~classify<kind>(text.data() + at);
        if (others != 0) return std::min(text.size(), at + std::countr_zero(others));
    }
    return text.size();
}

size_t copy_letters(std::string_view text, char* letters) {
    return count_leading<Kind::letter, true>(text, letters);
}

size_t count_graphic(std::string_view text) {
    return count_leading<Kind::graphic, false>(text, nullptr);
}

size_t line_length(std::string_view text) {
    return count_leading<Kind::within_line, false>(text, nullptr);
}

}  // namespace nucsift::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nucsift {

ByteScans byte_scans(Simd simd) {
    return {NUCSIFT_VARIANT(simd, strip), NUCSIFT_VARIANT(simd, copy_letters), NUCSIFT_VARIANT(simd, count_graphic),
            NUCSIFT_VARIANT(simd, line_length)};
}

}  // namespace nucsift
#endif
