#include "report/expectation.hpp"

#include <numeric>

namespace nucsift {
namespace {

/// The chance that random bases differ from a word in at most `mismatches` places.
double chance_within(WordView word, unsigned mismatches, const PerBase& composition) {
    std::vector<double> by_mismatches(mismatches + 1);
    by_mismatches[0] = 1;
    for (const BaseSet set : word) {
        double match = 0;
        for (size_t base = 0; base < 4; ++base) match += (set >> base & 1) != 0 ? composition[base] : 0;
        for (size_t k = mismatches; k > 0; --k)
            by_mismatches[k] = by_mismatches[k] * match + by_mismatches[k - 1] * (1 - match);
        by_mismatches[0] *= match;
    }
    return std::accumulate(by_mismatches.begin(), by_mismatches.end(), 0.0);
}

double chance_on_strand(const MotifSet& motifs, const CompiledMotif& motif, const PerBase& composition) {
    if (motif.scores != nullptr) return motif.scores->hit_probability(composition);
    double chance = 0;
    for (WordView word : motif.words) chance += chance_within(word, motifs.options().mismatches, composition);
    return chance * chance_within(motifs.pam5(), 0, composition) * chance_within(motifs.pam3(), 0, composition);
}

}  // namespace

std::optional<double> expected_hits_per_base(const MotifSet& motifs, size_t motif, const PerBase& composition) {
    const SearchOptions& options = motifs.options();
    if (options.edits > 0 && motifs[motif].scores == nullptr) return std::nullopt;
    const PerBase complement = {composition[3], composition[2], composition[1], composition[0]};
    double expected = 0;
    if (options.strand != Strand::reverse) expected += chance_on_strand(motifs, motifs[motif], composition);
    if (options.strand != Strand::forward && !motifs[motif].is_strandless)
        expected += chance_on_strand(motifs, motifs[motif], complement);
    return expected;
}

}  // namespace nucsift
