#include "sequence/packed_text.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sequence/packed_text.cpp"
#include <hwy/foreach_target.h>

#include "support/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace nucsift::HWY_NAMESPACE {

void pack_words(const char* letters, size_t words, bool skip_masked, uint64_t* low, uint64_t* high, uint64_t* other) {
    // The base whose letter has this low nibble; 0xFF equals no byte with that nibble, and 15 is unused.
    alignas(16) static constexpr uint8_t base_by_nibble[16] = {0xFF, 'A',  0xFF, 'C',  'T',  'U',  0xFF, 'G',
                                                               0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0};
    const Bytes case_mask = splat(skip_masked ? 0xFF : 0xDF);
    for (size_t word = 0; word < words; ++word) {
        uint64_t bit1 = 0;
        uint64_t bit2 = 0;
        uint64_t bases = 0;
        for (size_t lane = 0; lane < 64; lane += byte_lanes) {
            const Bytes bytes = load_bytes(letters + 64 * word + lane);
            bit1 |= bits_of(hn::TestBit(bytes, splat(2))) << lane;
            bit2 |= bits_of(hn::TestBit(bytes, splat(4))) << lane;
            const Bytes expected = look_up(base_by_nibble, hn::And(bytes, splat(15)));
            bases |= bits_of(hn::Eq(hn::And(bytes, case_mask), expected)) << lane;
        }
        // ASCII bits 2 and 1 are 00 for A, 01 for C, 11 for G and 10 for T and U: the Gray code of ours.
        low[word] = bit1 ^ bit2;
        high[word] = bit2;
        other[word] = ~bases;
    }
}

/// Highway's own count of whole words widens the bytes' counts in three steps, where one is enough.
HWY_INLINE Words count_bits(Words words) {
#if HWY_TARGET == HWY_SCALAR
    return hn::PopulationCount(words);
#else
    return hn::SumsOf8(hn::PopulationCount(hn::BitCast(ByteTag(), words)));
#endif
}

std::array<uint64_t, 4> count_codes(const PackedText& text, size_t from, size_t to) {
    const WordTag tag;
    Words base_sums = hn::Zero(tag);
    Words low_sums = hn::Zero(tag);
    Words high_sums = hn::Zero(tag);
    Words both_sums = hn::Zero(tag);
    for (size_t word = from / 64; 64 * word < to; word += word_lanes) {
        Words counted = hn::Not(hn::LoadU(tag, text.other() + word));
        if (64 * word < from || 64 * (word + word_lanes) > to) [[unlikely]] {
            std::array<uint64_t, word_lanes> wanted{};
            for (size_t lane = 0; lane < word_lanes; ++lane) {
                wanted[lane] = ~low_bits(minus_or_zero(from, 64 * (word + lane))) &
                               low_bits(minus_or_zero(to, 64 * (word + lane)));
            }
            counted = hn::And(counted, hn::LoadU(tag, wanted.data()));
        }
        const Words low = hn::And(counted, hn::LoadU(tag, text.low() + word));
        const Words high = hn::And(counted, hn::LoadU(tag, text.high() + word));
        base_sums = hn::Add(base_sums, count_bits(counted));
        low_sums = hn::Add(low_sums, count_bits(low));
        high_sums = hn::Add(high_sums, count_bits(high));
        both_sums = hn::Add(both_sums, count_bits(hn::And(low, high)));
    }
    const uint64_t bases = hn::GetLane(hn::SumOfLanes(tag, base_sums));
    const uint64_t lows = hn::GetLane(hn::SumOfLanes(tag, low_sums));
    const uint64_t highs = hn::GetLane(hn::SumOfLanes(tag, high_sums));
    const uint64_t both = hn::GetLane(hn::SumOfLanes(tag, both_sums));
    return {bases - lows - highs + both, lows - both, highs - both, both};
}

void interleave_planes(const uint8_t* low, const uint8_t* high, size_t bytes, uint8_t* codes) {
    alignas(16) static constexpr uint8_t spread[16] = {0, 1, 4, 5, 16, 17, 20, 21, 64, 65, 68, 69, 80, 81, 84, 85};
    for (size_t at = 0; at < bytes; at += byte_lanes) {
        const Bytes lows = load_bytes(low + at);
        const Bytes highs = load_bytes(high + at);
        const Bytes first_high = look_up(spread, hn::And(highs, splat(15)));
        const Bytes second_high = look_up(spread, hn::ShiftRight<4>(highs));
        const Bytes first = hn::Or(look_up(spread, hn::And(lows, splat(15))), hn::Add(first_high, first_high));
        const Bytes second = hn::Or(look_up(spread, hn::ShiftRight<4>(lows)), hn::Add(second_high, second_high));
        hn::StoreInterleaved2(first, second, ByteTag(), codes + 2 * at);
    }
}

}  // namespace nucsift::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nucsift {
namespace {

/// By a nibble of low bits and one of high bits above it. From 256 on, the reverse complements.
constexpr auto four_letters = [] {
    std::array<std::array<char, 4>, 512> table{};
    for (size_t bits = 0; bits < 256; ++bits) {
        for (size_t i = 0; i < 4; ++i) {
            const size_t code = (bits >> i & 1) | (bits >> (4 + i) & 1) << 1;
            table[bits][i] = base_letters[code];
            table[256 + bits][3 - i] = base_letters[3 - code];
        }
    }
    return table;
}();

size_t padded_words(size_t size) {
    return (size + PackedText::padding) / 64 + 2;
}

/// Overwrites the rest of the last word.
void copy_bits(const uint64_t* from, size_t first, size_t count, uint64_t* to, size_t position) {
    const size_t used = position % 64;
    to += position / 64;
    to[0] = (to[0] & low_bits(used)) | bits_at(from, first) << used;
    const size_t next = first + 64 - used;
    for (size_t word = 0; 64 * (word + 1) < used + count; ++word)
        to[word + 1] = bits_at(from + next / 64 + word, next % 64);
}

void or_bits(uint64_t* words, size_t position, uint64_t bits) {
    words[position / 64] |= bits << (position % 64);
    words[position / 64 + 1] |= bits >> 1 >> (63 - position % 64);
}

}  // namespace

void PackedText::allocate(size_t size) {
    size_ = static_cast<uint32_t>(size);
    for (Buffer<uint64_t>* plane : {&low_, &high_, &other_}) plane->ensure(padded_words(size));
}

void PackedText::pad() {
    uint64_t* words = other_.data();
    words[size_ / 64] |= ~low_bits(size_ % 64);
    std::fill(words + size_ / 64 + 1, words + padded_words(size_), ~uint64_t{0});
}

void PackedText::pack(std::string_view letters, bool skip_masked, Simd simd) {
    allocate(letters.size());
    const auto pack_all = NUCSIFT_VARIANT(simd, pack_words);
    pack_all(letters.data(), divide_up(letters.size(), 64), skip_masked, low_.data(), high_.data(), other_.data());
    pad();
}

void PackedText::reset(size_t size) {
    allocate(size);
    for (Buffer<uint64_t>* plane : {&low_, &high_, &other_}) std::fill_n(plane->data(), padded_words(size), 0);
    pad();
}

void PackedText::put_bases(size_t position, const uint64_t* low, const uint64_t* high, size_t first, size_t count) {
    copy_bits(low, first, count, low_.data(), position);
    copy_bits(high, first, count, high_.data(), position);
}

void PackedText::put_other(size_t position, size_t count) {
    for (size_t done = 0; done < count; done += 64) or_bits(other_.data(), position + done, low_bits(count - done));
}

void PackedText::spell(size_t position, size_t count, bool is_reverse, char* letters) const {
    // Arithmetic stands in for branches on the strand, which is a coin toss.
    const size_t back = is_reverse ? 1 : 0;
    const auto* table = four_letters.data() + 256 * back;
    const auto step = static_cast<int>(4 - 8 * back);
    for (size_t done = 0; done < count; done += 64) {
        const size_t size = std::min<size_t>(64, count - done);
        const size_t first = position + done + back * (count - 2 * done - size);
        const auto to_first_nibble = static_cast<int>(back * (size - 4));
        uint64_t lows = std::rotr(bits_at(low(), first), to_first_nibble);
        uint64_t highs = std::rotr(bits_at(high(), first), to_first_nibble);
        for (size_t i = 0; i < size; i += 4, lows = std::rotr(lows, step), highs = std::rotr(highs, step))
            std::memcpy(letters + done + i, table[(lows & 15) + 16 * (highs & 15)].data(), 4);
        for (uint64_t others = bits_at(other(), first) & low_bits(size); others != 0; others &= others - 1) {
            const auto i = static_cast<size_t>(std::countr_zero(others));
            letters[done + (is_reverse ? size - 1 - i : i)] = 'N';
        }
    }
}

std::array<uint64_t, 4> PackedText::composition(size_t from, size_t to, Simd simd) const {
    return NUCSIFT_VARIANT(simd, count_codes)(*this, from, to);
}

void PackedText::interleave(Simd simd) {
    const size_t words = padded_words(size_);
    const auto interleave_all = NUCSIFT_VARIANT(simd, interleave_planes);
    interleave_all(reinterpret_cast<const uint8_t*>(low()), reinterpret_cast<const uint8_t*>(high()), 8 * words,
                   reinterpret_cast<uint8_t*>(codes_.ensure(2 * words + 1) + 1));
}

}  // namespace nucsift
#endif
