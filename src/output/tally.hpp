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
    /// Each costs more than the one before it.
    enum class Detail { total, by_motif, with_composition };

    Tally(const MotifSet& motifs, Detail detail)
        : counts_(detail == Detail::total ? 0 : motifs.size()), detail_(detail) {}

    SinkNeeds needs() const override { return {.composition = detail_ == Detail::with_composition}; }

    void write(const RowBatch& batch, std::string_view /*bytes*/) override {
        coverage_ += batch.coverage;
        hits_ += std::count_if(batch.rows.begin(), batch.rows.end(), [](const Row& row) { return !row.is_remainder; });
        if (detail_ == Detail::total) return;
        for (const Row& row : batch.rows) {
            StrandCounts& counts = counts_[row.motif];
            const uint64_t hit = row.is_remainder ? 0 : 1;
            counts.forward += hit & static_cast<uint64_t>(row.strand == '+');  // A branch on the strand is a coin toss.
            counts.reverse += hit & static_cast<uint64_t>(row.strand == '-');
            counts.strandless += hit & static_cast<uint64_t>(row.strand == '.');
        }
    }

    /// Adds hits that were counted elsewhere.
    void add(size_t motif, const StrandCounts& more) {
        counts_[motif].forward += more.forward;
        counts_[motif].reverse += more.reverse;
        counts_[motif].strandless += more.strandless;
        hits_ += more.total();
    }

    const std::vector<StrandCounts>& counts() const { return counts_; }
    const Coverage& coverage() const { return coverage_; }
    uint64_t hits() const { return hits_; }

private:
    std::vector<StrandCounts> counts_;
    Coverage coverage_;
    uint64_t hits_ = 0;
    Detail detail_;
};

/// The table of --count.
SinkPtr make_count_table(const MotifSet& motifs, const Tally& tally, const Destination& to);

}  // namespace nucsift
