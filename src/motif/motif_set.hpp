#pragma once

#include <memory>

#include "motif/alphabet.hpp"
#include "motif/score_table.hpp"
#include "nucsift/options.hpp"

namespace nucsift {

/// As the command line spells them, in the order of the enumerations.
inline constexpr std::array<std::string_view, 3> strand_names = {"both", "+", "-"};
inline constexpr std::array<std::string_view, 2> palindrome_names = {"once", "both"};

/// Everything that decides what a hit is, beside the motifs.
struct SearchOptions : Options {
    double pvalue = 1e-4;
    double pseudocount = 0.1;
    PerBase background = uniform_background;  ///< As given; MotifSet averages it over the strands.

    unsigned distance() const { return mismatches + edits; }
};

/// A view of one motif in a MotifSet.
struct CompiledMotif {
    const MotifSpec& spec;
    std::string_view name;            ///< At least 16 bytes are readable after it.
    std::span<const WordView> words;  ///< For a string: without its PAM, shortest first.
    const ScoreTable* scores;         ///< For a matrix; else null.
    bool is_strandless;               ///< A palindrome that is searched once and reported with strand '.'.
};

/// Checked motifs with their options: the meaning of a search, without a way to run it. Immutable.
class MotifSet {
public:
    /// Throws a UsageError for a motif or an option that cannot be searched.
    MotifSet(std::vector<MotifSpec> specs, SearchOptions options, unsigned threads = 1);

    size_t size() const { return specs_.size(); }
    [[gnu::always_inline]] CompiledMotif operator[](size_t index) const {
        return {specs_[index],
                {names_.data() + name_starts_[index], name_starts_[index + 1] - name_starts_[index]},
                {words_.data() + word_starts_[index], word_starts_[index + 1] - word_starts_[index]},
                scores_of(index),
                is_strandless_[index]};
    }
    const std::vector<MotifSpec>& specs() const { return specs_; }

    const SearchOptions& options() const { return options_; }
    const Word& pam3() const { return pam3_; }
    const Word& pam5() const { return pam5_; }
    bool has_matrices() const { return !scores_.empty(); }
    /// Whether a hit of a string can have a distance.
    bool has_approximate_strings() const { return !words_.empty() && options_.distance() > 0; }
    /// The most bases that a hit can cover.
    uint32_t longest_hit() const { return longest_hit_; }
    size_t longest_name() const { return longest_name_; }

    /// The BED score of a hit whose value is a distance or a matrix score.
    uint16_t bed_score(size_t motif, int32_t value) const {
        const ScoreTable* scores = scores_of(motif);
        return scores != nullptr ? scores->bed_score(value) : static_cast<uint16_t>(std::max(0, 1000 - 100 * value));
    }

private:
    const ScoreTable* scores_of(size_t motif) const { return scores_.empty() ? nullptr : scores_[motif].get(); }
    void add_name(const MotifSpec& spec);
    void compile_strings();
    void compile_matrices(unsigned threads);

    SearchOptions options_;
    Word pam3_;
    Word pam5_;
    std::vector<MotifSpec> specs_;
    uint32_t longest_hit_ = 0;
    size_t longest_name_ = 0;

    // Flat arrays: a large set is then quick to build and to free, and what each row needs of it fits a cache.
    std::string names_;
    std::vector<uint32_t> name_starts_ = {0};
    std::vector<BaseSet> letters_;
    std::vector<WordView> words_;
    std::vector<uint32_t> word_starts_ = {0};
    std::vector<bool> is_strandless_;
    std::vector<std::unique_ptr<ScoreTable>> scores_;  ///< Empty if there is no matrix.
};

}  // namespace nucsift
