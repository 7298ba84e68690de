#include "motif/motif_set.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "motif/pattern.hpp"
#include "nucsift/error.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

Word parse_pam(const std::string& pam) {
    Word word(pam.size());
    std::transform(pam.begin(), pam.end(), word.begin(), base_set_of);
    if (word.size() > limits::pam_letters || std::count(word.begin(), word.end(), 0) > 0) {
        throw UsageError(fmt::format("the PAM {} must be at most {} IUPAC letters", quote(pam), limits::pam_letters));
    }
    return word;
}

bool is_palindrome(const std::vector<Word>& words) {
    return std::all_of(words.begin(), words.end(), [&](const Word& word) {
        const auto pairs_with = [](BaseSet a, BaseSet b) { return a == complement(b); };
        return std::any_of(words.begin(), words.end(), [&](const Word& other) {
            return std::equal(word.begin(), word.end(), other.rbegin(), other.rend(), pairs_with);
        });
    });
}

PerBase background_for_strands(const SearchOptions& options) {
    if (options.strand != Strand::both) return options.background;
    const double weak = (options.background[0] + options.background[3]) / 2;
    const double strong = (options.background[1] + options.background[2]) / 2;
    return {weak, strong, strong, weak};
}

}  // namespace

std::string MotifSpec::name() const {
    std::string text = id.empty() ? pattern : other_name.empty() ? id : id + "_" + other_name;
    std::replace_if(
        text.begin(), text.end(), [](char c) { return is_space(c) || is_control(c); }, '_');
    return text;
}

MotifSet::MotifSet(std::vector<MotifSpec> specs, SearchOptions options, unsigned threads)
    : options_(std::move(options)), pam3_(parse_pam(options_.pam)), pam5_(parse_pam(options_.pam5)) {
    if (options_.mismatches > 0 && options_.edits > 0) throw UsageError("give mismatches or edits, not both");
    if (specs.size() > limits::motifs) {
        throw UsageError(fmt::format("there are more motifs than the limit of {}", with_commas(limits::motifs)));
    }
    motifs_.resize(specs.size());
    const PerBase background = background_for_strands(options_);
    std::atomic<size_t> letters = 0;
    std::atomic<size_t> words = 0;
    parallel_for(specs.size(), threads, [&](size_t i) {
        CompiledMotif& motif = motifs_[i];
        motif.spec = std::move(specs[i]);
        motif.name = motif.spec.name();
        try {
            compile(motif, background);
        } catch (const UsageError& fault) {
            const bool is_named = !motif.spec.id.empty() && !motif.spec.is_matrix();
            throw UsageError(fmt::format("motif {}{}: {}", quote(motif.name),
                                         is_named ? " (" + quote(motif.spec.pattern) + ")" : "", fault.what()));
        }
        if (motif.words.empty()) return;
        if ((letters += motif.words.size() * motif.words.back().size()) > limits::total_motif_letters ||
            (words += motif.words.size()) > limits::motifs) {
            throw UsageError(
                fmt::format("with their repeats spelled out, the motifs pass the limit of {} motifs or {} letters",
                            with_commas(limits::motifs), with_commas(limits::total_motif_letters)));
        }
    });
    for (const CompiledMotif& motif : motifs_) {
        (motif.scores ? has_matrices_ : has_strings_) = true;
        const size_t span = motif.scores ? motif.spec.matrix.size()
                                         : motif.words.back().size() + options_.edits + pam3_.size() + pam5_.size();
        longest_hit_ = std::max(longest_hit_, static_cast<uint32_t>(span));
        longest_name_ = std::max(longest_name_, motif.name.size());
        name_starts_.push_back(static_cast<uint32_t>(names_.append(motif.name).size()));
        is_strandless_.push_back(motif.is_strandless);
    }
    names_.append(16, '\0');
}

void MotifSet::compile(CompiledMotif& motif, const PerBase& background) const {
    if (motif.spec.id.size() + motif.spec.other_name.size() > limits::name_bytes) {
        throw UsageError(fmt::format("its name is longer than the limit of {} bytes", with_commas(limits::name_bytes)));
    }
    if (motif.spec.is_matrix()) {
        motif.scores =
            std::make_unique<ScoreTable>(motif.spec.matrix, background, options_.pseudocount, options_.pvalue);
        return;
    }
    motif.words = expand_pattern(motif.spec.pattern);
    const size_t shortest = motif.words.front().size();
    if (options_.distance() >= shortest) {
        throw UsageError(fmt::format("{} {} would match anywhere; allow fewer than its {} letters", options_.distance(),
                                     options_.edits > 0 ? "edits" : "mismatches", shortest));
    }
    if (options_.edits > 0 && motif.words.size() > 1) {
        throw UsageError("variable repeats cannot be searched with edits; use mismatches (-m)");
    }
    if (options_.edits > 0 && shortest > limits::edit_motif_letters) {
        throw UsageError(fmt::format("it is longer than the limit of {} letters for a search with edits",
                                     with_commas(limits::edit_motif_letters)));
    }
    motif.is_strandless = options_.strand == Strand::both && options_.palindromes == Palindromes::once &&
                          pam3_.empty() && pam5_.empty() && is_palindrome(motif.words);
}

}  // namespace nucsift
