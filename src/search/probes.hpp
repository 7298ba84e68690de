#pragma once

#include <bit>
#include <vector>

#include "motif/alphabet.hpp"
#include "motif/score_table.hpp"

namespace nucsift {

class MotifSet;

/// A motif on one strand. Its id is twice the motif's index, plus 1 for the reverse strand, so ids sort as rows do.
constexpr uint32_t probe_id(size_t motif, bool is_reverse) {
    return static_cast<uint32_t>(2 * motif + (is_reverse ? 1 : 0));
}

/// A word as it reads on the forward strand of the text, with the PAM letters on either side of it. The letters must
/// outlive the kernel that is given the probe.
struct Probe {
    WordView letters;
    uint32_t id = 0;
    uint8_t pam_before = 0;
    uint8_t pam_after = 0;

    uint32_t size() const { return static_cast<uint32_t>(letters.size()); }
    uint32_t core_size() const { return size() - pam_before - pam_after; }
    /// The letters that may differ from the text.
    WordView core() const { return letters.subspan(pam_before, core_size()); }
    /// The code of a letter that is a single base.
    unsigned code(size_t index) const { return static_cast<unsigned>(std::countr_zero(letters[index])); }
};

inline bool is_shorter(const Probe& a, const Probe& b) {
    return a.size() < b.size();
}

using Probes = std::vector<Probe>;

/// A matrix as it scores the forward strand of the text. A deficit is how far a score falls short of the best.
struct MatrixProbe {
    std::vector<ScoreTable::Column> columns;
    int32_t threshold;
    uint32_t id;

    /// 0 past the last column.
    int32_t deficit(size_t column, size_t base) const {
        return column < columns.size() ? best_of(columns[column]) - columns[column][base] : 0;
    }
    /// The largest deficit of a hit.
    int32_t allowance() const { return best_score(columns) - threshold; }
};

/// A set's probes, by the kernels that can take them.
struct SortedProbes {
    std::vector<BaseSet> letters;  ///< What the string probes point into.
    Probes plain;                  ///< Of single bases, to be matched exactly.
    /// The PAMs within each are alike: the second has the reverse strand where a PAM changes sides.
    std::array<Probes, 2> inexact;
    std::vector<MatrixProbe> matrices;  ///< Without those that cannot reach the threshold.
};

/// One probe for each strand that is searched, and for each expansion of a motif's variable repeats.
SortedProbes make_probes(const MotifSet& motifs);

}  // namespace nucsift
