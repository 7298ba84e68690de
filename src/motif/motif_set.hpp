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

struct CompiledMotif {
    MotifSpec spec;
    std::string name;
    std::vector<Word> words;             ///< For a string: without its PAM, shortest first.
    std::unique_ptr<ScoreTable> scores;  ///< For a matrix.
    bool is_strandless = false;          ///< A palindrome that is searched once and reported with strand '.'.
};

/// Checked motifs with their options: the meaning of a search, without a way to run it. Immutable.
class MotifSet {
public:
    /// Throws a UsageError for a motif or an option that cannot be searched.
    MotifSet(std::vector<MotifSpec> specs, SearchOptions options, unsigned threads = 1);

    size_t size() const { return motifs_.size(); }
    const CompiledMotif& operator[](size_t index) const { return motifs_[index]; }
    auto begin() const { return motifs_.begin(); }
    auto end() const { return motifs_.end(); }

    const SearchOptions& options() const { return options_; }
    const Word& pam3() const { return pam3_; }
    const Word& pam5() const { return pam5_; }
    bool has_matrices() const { return has_matrices_; }
    /// Whether a hit of a string can have a distance.
    bool has_approximate_strings() const { return has_strings_ && options_.distance() > 0; }
    /// The most bases that a hit can cover.
    uint32_t longest_hit() const { return longest_hit_; }

    /// The BED score of a hit whose value is a distance or a matrix score.
    uint16_t bed_score(size_t motif, int32_t value) const {
        const ScoreTable* scores = has_matrices_ ? motifs_[motif].scores.get() : nullptr;
        return scores != nullptr ? scores->bed_score(value) : static_cast<uint16_t>(std::max(0, 1000 - 100 * value));
    }

    // What each row needs of its motif is kept apart and small, so that a large set's still fits a cache.
    /// At least 16 bytes are readable after it.
    std::string_view name(size_t motif) const {
        return {names_.data() + name_starts_[motif], name_starts_[motif + 1] - name_starts_[motif]};
    }
    size_t longest_name() const { return longest_name_; }
    bool is_strandless(size_t motif) const { return is_strandless_[motif]; }

private:
    void compile(CompiledMotif& motif, const PerBase& background) const;

    SearchOptions options_;
    Word pam3_;
    Word pam5_;
    std::vector<CompiledMotif> motifs_;
    std::string names_;
    std::vector<uint32_t> name_starts_ = {0};
    size_t longest_name_ = 0;
    std::vector<bool> is_strandless_;
    bool has_strings_ = false;
    bool has_matrices_ = false;
    uint32_t longest_hit_ = 0;
};

}  // namespace nucsift
