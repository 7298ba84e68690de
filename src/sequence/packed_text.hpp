#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "support/buffer.hpp"
#include "support/simd.hpp"

namespace nucsift {

/// Base codes are A 0, C 1, G 2, T 3, so a base's complement is 3 minus it.
inline constexpr std::string_view base_letters = "ACGT";
inline constexpr unsigned not_a_base = 4;

/// The lowest `count` bits, for any count.
constexpr uint64_t low_bits(size_t count) {
    return count >= 64 ? ~uint64_t{0} : (uint64_t{1} << count) - 1;
}

/// The 64 bits that start at bit `position`.
inline uint64_t bits_at(const uint64_t* words, size_t position) {
    const size_t shift = position % 64;
    return words[position / 64] >> shift | words[position / 64 + 1] << 1 << (63 - shift);
}

/// Bases as three planes of one bit a position: the code's low bit, its high bit, and `other` for a letter that is no
/// base. Under `other` the code is arbitrary. `padding` positions that are all `other` follow the end.
class PackedText {
public:
    static constexpr size_t padding = 2048;

    /// Packs letters, which must be followed by 64 readable bytes. With `skip_masked`, lower case is `other`.
    void pack(std::string_view letters, bool skip_masked, Simd simd);

    /// Starts a text of `size` positions that are all A, to be filled by put_bases() and put_other().
    void reset(size_t size);
    /// Sets `count` positions from other planes, starting at their bit `first`. Calls come in order of position.
    void put_bases(size_t position, const uint64_t* low, const uint64_t* high, size_t first, size_t count);
    void put_other(size_t position, size_t count);

    /// Adds the interleaved form that codes_at() and gram_at() read.
    void interleave(Simd simd);

    uint32_t size() const { return size_; }
    const uint64_t* low() const { return low_.data(); }
    const uint64_t* high() const { return high_.data(); }
    const uint64_t* other() const { return other_.data(); }

    /// The code at a position, or not_a_base.
    unsigned base_at(size_t position) const {
        const size_t word = position / 64;
        const size_t bit = position % 64;
        const auto code = static_cast<unsigned>((low()[word] >> bit & 1) | (high()[word] >> bit & 1) << 1);
        return (other()[word] >> bit & 1) != 0 ? not_a_base : code;
    }
    bool is_other(size_t position) const { return (other()[position / 64] >> (position % 64) & 1) != 0; }
    bool has_other(size_t position, size_t count) const {
        for (size_t done = 0; done < count; done += 64) {
            if ((bits_at(other(), position + done) & low_bits(count - done)) != 0) return true;
        }
        return false;
    }

    /// Writes `count` upper-case letters, or their reverse complement, with N for `other`. May write 3 bytes too many.
    void spell(size_t position, size_t count, bool is_reverse, char* letters) const;

    /// The numbers of A, C, G and T from `from` to before `to`.
    std::array<uint64_t, 4> composition(size_t from, size_t to, Simd simd) const;

    /// Four codes a byte, the first in the low bits. The 32 positions before the start are readable.
    const uint8_t* codes() const { return reinterpret_cast<const uint8_t*>(codes_.data() + 1); }
    /// 32 codes, the first in the low bits.
    uint64_t codes_at(size_t position) const { return bits_at(codes_.data() + 1, 2 * position); }
    /// The same in one load, but only the first 29 codes are right.
    uint64_t gram_at(ptrdiff_t position) const {
        return load_unaligned<uint64_t>(codes() + (position >> 2)) >> (2 * (position & 3));
    }

    /// Where each record's bases end, ascending. Kernels may report hits across these; the caller drops them.
    std::vector<uint32_t> record_ends;

private:
    void allocate(size_t size);
    void pad();

    uint32_t size_ = 0;
    Buffer<uint64_t> low_, high_, other_, codes_;
};

}  // namespace nucsift
