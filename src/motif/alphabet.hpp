#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace nucsift {

/// The bases that one motif letter accepts: bit i for the base with code i.
using BaseSet = uint8_t;
inline constexpr BaseSet any_base = 0b1111;

/// A motif of fixed length.
using Word = std::vector<BaseSet>;
using WordView = std::span<const BaseSet>;

/// Also true of the empty set.
constexpr bool is_single_base(BaseSet set) {
    return (set & (set - 1)) == 0;
}

/// The set of each IUPAC letter, in either case, by character; 0 for any other character.
extern const std::array<BaseSet, 256> base_sets;
/// The complement of each upper-case IUPAC letter; any other character is its own.
extern const std::array<char, 256> complement_letters;

inline BaseSet base_set_of(char letter) {
    return base_sets[static_cast<uint8_t>(letter)];
}

/// Whether a letter of the text, in upper case, matches. Only A, C, G and T ever do.
inline bool accepts(BaseSet set, char letter) {
    const BaseSet meant = base_set_of(letter);
    return is_single_base(meant) && (meant & set) != 0;
}

constexpr BaseSet complement(BaseSet set) {
    return static_cast<BaseSet>((set & 1) << 3 | (set & 2) << 1 | (set & 4) >> 1 | set >> 3);
}

inline void reverse_complement(std::span<BaseSet> word) {
    std::reverse(word.begin(), word.end());
    for (BaseSet& set : word) set = complement(set);
}

}  // namespace nucsift
