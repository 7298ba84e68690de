#pragma once

#include <bit>
#include <charconv>
#include <cstring>

#include "motif/motif_set.hpp"
#include "output/row_batch.hpp"

/// The spelling of a row's columns, which all formats share.
namespace nucsift {

/// Writes a number's digits, and returns their end. May write up to 20 bytes whatever the number.
[[gnu::always_inline]] inline char* put_number(char* to, uint64_t number) {
    constexpr uint64_t eight_digits = 100'000'000;
    if (number >= eight_digits * eight_digits) return std::to_chars(to, to + 20, number).ptr;
    // Halves, quarters and single digits are split in all lanes of a word at once, without a branch on the length.
    const auto digits_of = [](uint64_t value) {
        const uint64_t halves = value / 10'000 | value % 10'000 << 32;
        const uint64_t hundreds = (halves * 10'486 >> 20) & 0x7F0000007F;
        const uint64_t quarters = hundreds | (halves - 100 * hundreds) << 16;
        const uint64_t tens = (quarters * 103 >> 10) & 0x000F000F000F000F;
        return tens | (quarters - 10 * tens) << 8;
    };
    const auto put_digits = [&to](uint64_t digits, int dropped) {
        const uint64_t characters = (digits | 0x3030303030303030) >> (8 * dropped);
        std::memcpy(to, &characters, 8);
        to += 8 - dropped;
    };
    const uint64_t leading = digits_of(number < eight_digits ? number : number / eight_digits);
    put_digits(leading, std::countr_zero(leading | uint64_t{1} << 56) / 8);
    if (number >= eight_digits) put_digits(digits_of(number % eight_digits), 0);
    return to;
}

inline void append_number(std::string& out, uint64_t number) {
    std::array<char, 20> digits{};
    out.append(digits.data(), static_cast<size_t>(put_number(digits.data(), number) - digits.data()));
}

/// Writes text after which 16 bytes are readable, and returns its end. May write 16 bytes too many.
inline char* put_padded(char* to, std::string_view text) {
    std::memcpy(to, text.data(), 16);
    if (text.size() > 16) std::memcpy(to, text.data(), text.size());
    return to + text.size();
}

/// What a row takes from its motif.
struct RowLabel {
    std::string_view name;
    uint16_t score;
};

[[gnu::always_inline]] inline RowLabel label_of(const Row& row, const MotifSet& motifs) {
    return {motifs[row.motif].name, motifs.bed_score(row.motif, row.value)};
}

/// The most bytes, beyond the motif's name, that put_name_score_strand() touches.
inline constexpr size_t name_score_strand_room = 32;

/// Writes BED's name, score and strand, with tabs between them, and returns their end.
[[gnu::always_inline]] inline char* put_name_score_strand(char* to, const RowLabel& label, char strand) {
    to = put_padded(to, label.name);
    *to++ = '\t';
    to = put_number(to, label.score);
    to[0] = '\t';
    to[1] = strand;
    return to + 2;
}

/// A column beyond BED6.
struct ExtraColumn {
    enum class Kind { any, string, matrix };

    std::string_view name;
    std::string_view description;
    Kind kind;  ///< The motifs that have it.
    void (*append)(std::string& out, const MotifSet& motifs, const Row& row, std::string_view matched);

    bool applies_to(const CompiledMotif& motif) const {
        return kind == Kind::any || (kind == Kind::matrix) == motif.spec.is_matrix();
    }
};

/// matched, distance, cigar, log_odds and pvalue.
std::span<const ExtraColumn> extra_columns();
/// Those that can say something in this search. An exact search of strings has none.
std::vector<ExtraColumn> informative_columns(const MotifSet& motifs);

/// A tab and the value for each column; '.' where it does not apply.
void append_extras(std::string& out, std::span<const ExtraColumn> extras, const MotifSet& motifs, const Row& row,
                   const RowBatch& batch);

}  // namespace nucsift
