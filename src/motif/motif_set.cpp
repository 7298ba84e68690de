#include "motif/motif_set.hpp"

#include <algorithm>
#include <utility>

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

/// Runs `compile`, and puts the motif's name in front of any UsageError.
template <class Compile>
auto naming_motif(const MotifSpec& spec, Compile&& compile) {
    try {
        return compile();
    } catch (const UsageError& fault) {
        const bool is_named = !spec.id.empty() && !spec.is_matrix();
        throw UsageError(fmt::format("motif {}{}: {}", quote(spec.name()),
                                     is_named ? " (" + quote(spec.pattern) + ")" : "", fault.what()));
    }
}

std::vector<Word> searchable_words(std::string_view pattern, const SearchOptions& options) {
    std::vector<Word> words = expand_pattern(pattern);
    const size_t shortest = words.front().size();
    if (options.distance() >= shortest) {
        throw UsageError(fmt::format("{} {} would match anywhere; allow fewer than its {} letters", options.distance(),
                                     options.edits > 0 ? "edits" : "mismatches", shortest));
    }
    if (options.edits > 0 && words.size() > 1) {
        throw UsageError("variable repeats cannot be searched with edits; use mismatches (-m)");
    }
    if (options.edits > 0 && shortest > limits::edit_motif_letters) {
        throw UsageError(fmt::format("it is longer than the limit of {} letters for a search with edits",
                                     with_commas(limits::edit_motif_letters)));
    }
    return words;
}

}  // namespace

MotifSet::MotifSet(std::vector<MotifSpec> specs, SearchOptions options, unsigned threads)
    : options_(std::move(options)),
      pam3_(parse_pam(options_.pam)),
      pam5_(parse_pam(options_.pam5)),
      specs_(std::move(specs)) {
    if (options_.mismatches > 0 && options_.edits > 0) throw UsageError("give mismatches or edits, not both");
    if (size() > limits::motifs) {
        throw UsageError(fmt::format("there are more motifs than the limit of {}", with_commas(limits::motifs)));
    }
    for (const MotifSpec& spec : specs_) naming_motif(spec, [&] { add_name(spec); });
    names_.append(16, '\0');
    compile_strings();
    compile_matrices(threads);
}

void MotifSet::add_name(const MotifSpec& spec) {
    if (spec.id.size() + spec.other_name.size() > limits::name_bytes) {
        throw UsageError(fmt::format("its name is longer than the limit of {} bytes", with_commas(limits::name_bytes)));
    }
    const std::string name = spec.name();
    longest_name_ = std::max(longest_name_, name.size());
    name_starts_.push_back(static_cast<uint32_t>(names_.append(name).size()));
}

void MotifSet::compile_strings() {
    const size_t pam_letters = pam3_.size() + pam5_.size();
    const bool joins_strands =
        options_.strand == Strand::both && options_.palindromes == Palindromes::once && pam_letters == 0;
    size_t spelled_letters = 0;
    for (const MotifSpec& spec : specs_) spelled_letters += spec.pattern.size();
    letters_.reserve(spelled_letters);
    std::vector<uint32_t> sizes;
    for (const MotifSpec& spec : specs_) {
        std::vector<Word> words;
        if (!spec.is_matrix()) words = naming_motif(spec, [&] { return searchable_words(spec.pattern, options_); });
        for (const Word& word : words) {
            letters_.insert(letters_.end(), word.begin(), word.end());
            sizes.push_back(static_cast<uint32_t>(word.size()));
            longest_hit_ = std::max(longest_hit_, static_cast<uint32_t>(word.size() + options_.edits + pam_letters));
        }
        if (letters_.size() > limits::total_motif_letters || sizes.size() > limits::motifs) {
            throw UsageError(
                fmt::format("with their repeats spelled out, the motifs pass the limit of {} motifs or {} letters",
                            with_commas(limits::motifs), with_commas(limits::total_motif_letters)));
        }
        word_starts_.push_back(static_cast<uint32_t>(sizes.size()));
        is_strandless_.push_back(joins_strands && !words.empty() && is_palindrome(words));
    }
    words_.reserve(sizes.size());
    const BaseSet* next = letters_.data();
    for (const uint32_t size : sizes) words_.emplace_back(std::exchange(next, next + size), size);
}

void MotifSet::compile_matrices(unsigned threads) {
    size_t widest = 0;
    for (const MotifSpec& spec : specs_) widest = std::max(widest, spec.matrix.size());
    if (widest == 0) return;
    longest_hit_ = std::max(longest_hit_, static_cast<uint32_t>(widest));
    const PerBase background = background_for_strands(options_);
    scores_.resize(size());
    parallel_for(size(), threads, [&](size_t i) {
        if (!specs_[i].is_matrix()) return;
        scores_[i] = naming_motif(specs_[i], [&] {
            return std::make_unique<ScoreTable>(specs_[i].matrix, background, options_.pseudocount, options_.pvalue);
        });
    });
}

}  // namespace nucsift
