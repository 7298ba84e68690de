#pragma once

#include "output/row_batch.hpp"

namespace nucsift {

/// The hits along one record, in bins of equal size.
struct RecordDensity {
    std::string name;
    uint64_t length = 0;
    uint64_t hits = 0;
    uint64_t bin_size = 1;
    std::vector<uint64_t> bins;
};

/// Keeps the density of the longest records, in constant memory and without knowing lengths in advance.
class LongestRecords {
public:
    static constexpr size_t kept = 12;

    void add(const RowBatch& batch);

    /// The longest first; among equals, the earliest.
    const std::vector<RecordDensity>& longest() const { return longest_; }
    uint64_t record_count() const { return record_count_; }

private:
    void cover(uint64_t position);
    void finish_record(std::string_view name, uint64_t length);

    RecordDensity open_;
    std::vector<RecordDensity> longest_;
    uint64_t record_count_ = 0;
};

}  // namespace nucsift
