#include "motif/alphabet.hpp"

#include <seqan3/alphabet/nucleotide/dna15.hpp>

namespace nucsift {
namespace {

/// What each letter of seqan3::dna15 stands for, by rank.
constexpr std::array<std::string_view, seqan3::dna15::alphabet_size> meanings = {
    "A", "CGT", "C", "AGT", "G", "ACT", "GT", "AC", "ACGT", "AG", "CG", "T", "ACG", "AT", "CT"};

}  // namespace

constinit const std::array<BaseSet, 256> base_sets = [] {
    std::array<BaseSet, 256> sets{};
    for (size_t c = 0; c < sets.size(); ++c) {
        if (!seqan3::char_is_valid_for<seqan3::dna15>(static_cast<char>(c))) continue;
        for (const char base : meanings[seqan3::dna15{}.assign_char(static_cast<char>(c)).to_rank()]) {
            sets[c] |= 1U << std::string_view("ACGT").find(base);
        }
    }
    return sets;
}();

constinit const std::array<char, 256> complement_letters = [] {
    std::array<char, 256> letters{};
    for (size_t c = 0; c < letters.size(); ++c) {
        const auto letter = static_cast<char>(c);
        const bool is_iupac = seqan3::char_is_valid_for<seqan3::dna15>(letter);
        letters[c] = is_iupac ? seqan3::dna15{}.assign_char(letter).complement().to_char() : letter;
    }
    return letters;
}();

}  // namespace nucsift
