#include "search/probes.hpp"

#include "motif/motif_set.hpp"

namespace nucsift {
namespace {

bool is_plain(WordView word) {
    BaseSet further_bases = 0;
    for (const BaseSet set : word) further_bases |= set & (set - 1);
    return further_bases == 0;
}

MatrixProbe matrix_probe(const ScoreTable& scores, uint32_t id, bool is_reverse) {
    MatrixProbe probe{scores.columns(), scores.threshold(), id};
    if (!is_reverse) return probe;
    std::reverse(probe.columns.begin(), probe.columns.end());
    for (ScoreTable::Column& column : probe.columns) std::reverse(column.begin(), column.end());
    return probe;
}

void add_string_probe(const MotifSet& motifs, WordView word, uint32_t id, bool is_reverse, SortedProbes& probes) {
    const Word& pam5 = motifs.pam5();
    const Word& pam3 = motifs.pam3();
    const size_t at = probes.letters.size();
    for (const WordView part : {WordView(pam5), word, WordView(pam3)}) {
        if (!part.empty()) probes.letters.insert(probes.letters.end(), part.begin(), part.end());
    }
    const std::span letters = std::span(probes.letters).subspan(at);
    if (is_reverse) reverse_complement(letters);

    Probe probe{letters, id};
    if (motifs.options().distance() == 0) {  // Without errors, a PAM is just more letters.
        return (is_plain(letters) ? probes.plain : probes.inexact[0]).push_back(probe);
    }
    probe.pam_before = static_cast<uint8_t>((is_reverse ? pam3 : pam5).size());
    probe.pam_after = static_cast<uint8_t>((is_reverse ? pam5 : pam3).size());
    probes.inexact[is_reverse && probe.core_size() < probe.size() ? 1 : 0].push_back(probe);
}

}  // namespace

SortedProbes make_probes(const MotifSet& motifs) {
    size_t words = 0;
    size_t letters = 0;
    for (size_t motif = 0; motif < motifs.size(); ++motif) {
        words += motifs[motif].words.size();
        for (const WordView word : motifs[motif].words) letters += word.size();
    }
    SortedProbes probes;
    probes.letters.reserve(2 * (letters + words * (motifs.pam5().size() + motifs.pam3().size())));  // It must not move.
    (motifs.options().distance() == 0 ? probes.plain : probes.inexact[0]).reserve(2 * words);

    for (size_t index = 0; index < motifs.size(); ++index) {
        const CompiledMotif motif = motifs[index];
        for (const bool is_reverse : {false, true}) {
            if (motifs.options().strand == (is_reverse ? Strand::forward : Strand::reverse)) continue;
            if (is_reverse && motif.is_strandless) continue;
            const uint32_t id = probe_id(index, is_reverse);
            if (motif.scores != nullptr && motif.scores->can_hit())
                probes.matrices.push_back(matrix_probe(*motif.scores, id, is_reverse));
            for (const WordView word : motif.words) add_string_probe(motifs, word, id, is_reverse, probes);
        }
    }
    return probes;
}

}  // namespace nucsift
