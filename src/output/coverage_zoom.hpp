#pragma once

#include <cmath>
#include <queue>
#include <vector>

#include "support/spool.hpp"

namespace nucsift {

/// The depth of coverage over the covered bases of a stretch.
struct DepthSummary {
    uint64_t covered = 0;
    double least = HUGE_VAL;
    double most = 0;
    double sum = 0;
    double squares = 0;

    void operator+=(const DepthSummary& other);
};

/// A zoom record as bigBed stores it.
struct ZoomRecord {
    uint32_t record;
    uint32_t start;
    uint32_t end;
    uint32_t covered;
    float least;
    float most;
    float sum;
    float squares;
};

/// Summarises the depth of sorted rows in bins of ten sizes, four times apart, in one pass.
class CoverageZoom {
public:
    struct Level {
        uint32_t bin_size;
        Spool records{size_t{256} << 10};  ///< Of ZoomRecord.

        uint64_t count() const { return records.size() / sizeof(ZoomRecord); }
    };

    CoverageZoom();

    void add(uint32_t record, uint32_t start, uint32_t end);
    void finish();

    const std::vector<Level>& levels() const { return levels_; }
    const DepthSummary& total() const { return total_; }

private:
    struct OpenBin {
        uint32_t start = 0;
        uint32_t end = 0;
        DepthSummary depth;
    };

    void sweep_to(uint32_t position);
    void add_to_level(size_t level, const OpenBin& stretch);
    void close_bin(size_t level);

    std::vector<Level> levels_;
    std::vector<OpenBin> open_;
    DepthSummary total_;
    uint32_t record_ = 0;
    uint32_t position_ = 0;
    std::priority_queue<uint32_t, std::vector<uint32_t>, std::greater<>> ends_;  ///< Of the rows over position_.
};

}  // namespace nucsift
