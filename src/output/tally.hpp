#pragma once

#include "motif/motif_set.hpp"
#include "output/text_target.hpp"

namespace nucsift {

/// A motif's hits by strand.
struct StrandCounts {
    uint64_t forward = 0;
    uint64_t reverse = 0;
    uint64_t strandless = 0;

    uint64_t total() const { return forward + reverse + strandless; }
};

/// Counts hits and bases, for the sinks that summarise a run when it has finished.
class Tally final : public Sink {
public:
    Tally(const MotifSet& motifs, bool counts_composition)
        : counts_(motifs.size()), counts_composition_(counts_composition) {}

    SinkNeeds needs() const override { return {.composition = counts_composition_}; }

    void write(const RowBatch& batch, std::string_view /*bytes*/) override {
        coverage_ += batch.coverage;
        for (const Row& row : batch.rows) {
            StrandCounts& counts = counts_[row.motif];
            (row.strand == '+'   ? counts.forward
             : row.strand == '-' ? counts.reverse
                                 : counts.strandless) += row.is_remainder ? 0 : 1;
        }
    }

    /// Adds hits that were counted elsewhere.
    void add(size_t motif, const StrandCounts& more) {
        counts_[motif].forward += more.forward;
        counts_[motif].reverse += more.reverse;
        counts_[motif].strandless += more.strandless;
    }

    const std::vector<StrandCounts>& counts() const { return counts_; }
    const Coverage& coverage() const { return coverage_; }
    uint64_t hits() const {
        uint64_t sum = 0;
        for (const StrandCounts& counts : counts_) sum += counts.total();
        return sum;
    }

private:
    std::vector<StrandCounts> counts_;
    Coverage coverage_;
    bool counts_composition_;
};

/// The table of --count.
SinkPtr make_count_table(const MotifSet& motifs, const Tally& tally, const Destination& to);

}  // namespace nucsift
