#include <seqan3/alignment/configuration/all.hpp>
#include <seqan3/alignment/pairwise/align_pairwise.hpp>
#include <seqan3/alignment/scoring/nucleotide_scoring_scheme.hpp>
#include <seqan3/alphabet/nucleotide/dna15.hpp>

#include "motif/alignment.hpp"

namespace nucsift {
namespace {

using Letters = std::vector<seqan3::dna15>;

seqan3::dna15 letter_of(BaseSet set) {
    return seqan3::dna15{}.assign_char("NACMGRSVTWYHKDBN"[set]);
}

/// The cost of any edit. At 1, SeqAn3 would switch to an algorithm that compares letters and ignores our scores.
constexpr int8_t edit_score = -2;

/// The first letter is a motif's and the second the text's.
seqan3::nucleotide_scoring_scheme<int8_t> edit_scores() {
    seqan3::nucleotide_scoring_scheme<int8_t> scheme;
    for (BaseSet set = 1; set <= any_base; ++set) {
        for (BaseSet text = 1; text <= any_base; ++text) {
            scheme.score(letter_of(set), letter_of(text)) = accepts(set, letter_of(text).to_char()) ? 0 : edit_score;
        }
    }
    return scheme;
}

}  // namespace

std::string align_with_gaps(WordView word, std::string_view text, unsigned distance) {
    namespace config = seqan3::align_cfg;
    static const auto scores = edit_scores();
    Letters motif_letters(word.size());
    Letters text_letters(text.size());
    std::transform(word.begin(), word.end(), motif_letters.begin(), letter_of);
    std::transform(text.begin(), text.end(), text_letters.begin(), [](char c) { return letter_of(base_set_of(c)); });

    const auto band = static_cast<int32_t>(distance);
    // SeqAn3 3.2 leaves a banded alignment empty unless its positions are asked for too.
    const auto setup = config::method_global{} | config::scoring_scheme{scores} |
                       config::gap_cost_affine{config::open_score{0}, config::extension_score{edit_score}} |
                       config::band_fixed_size{config::lower_diagonal{-band}, config::upper_diagonal{band}} |
                       config::output_begin_position{} | config::output_end_position{} | config::output_alignment{};
    auto results = seqan3::align_pairwise(std::tie(motif_letters, text_letters), setup);
    auto result = results.begin();  // The iterator owns the alignment.
    const auto& [motif_row, text_row] = (*result).alignment();

    std::string operations;
    size_t in_word = 0;
    size_t in_text = 0;
    for (size_t column = 0; column < motif_row.size(); ++column) {
        const bool has_motif_letter = motif_row[column] != seqan3::gap{};
        const bool has_text_letter = text_row[column] != seqan3::gap{};
        if (has_motif_letter && has_text_letter) {
            operations += accepts(word[in_word], text[in_text]) ? '=' : 'X';
        } else {
            operations += has_motif_letter ? 'I' : 'D';
        }
        in_word += has_motif_letter ? 1 : 0;
        in_text += has_text_letter ? 1 : 0;
    }
    return operations;
}

}  // namespace nucsift
