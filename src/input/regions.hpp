#pragma once

#include <map>
#include <mutex>
#include <span>

#include "input/byte_source.hpp"
#include "sequence/chunk.hpp"
#include "support/fault.hpp"

namespace nucsift {

/// The regions of one record, without those that lie inside another, so both starts and ends ascend.
class RecordRegions {
public:
    explicit RecordRegions(std::vector<Interval> regions);

    /// Whether one region holds all of `hit`.
    bool holds(Interval hit) const;
    /// Appends the parts of `range` that regions cover, ascending and apart.
    void add_covered(Interval range, std::vector<Interval>& covered) const;
    std::span<const Interval> all() const { return regions_; }

private:
    std::vector<Interval> regions_;
};

/// The content of a --regions file.
class Regions {
public:
    /// Parses BED. `warn` hears of title lines that were skipped.
    Regions(ByteReader bed, const Warn& warn);

    /// Null if the record has no regions.
    const RecordRegions* find(std::string_view record) const;
    size_t record_count() const { return by_record_.size(); }
    /// A checksum of the regions, whatever their order and spelling in the file.
    uint32_t fingerprint() const;

    /// Remembers that the input has such a record. Thread-safe.
    void note_record(std::string_view record) const;
    /// A warning of the names that match no noted record, or an empty string.
    std::string describe_unmatched() const;

private:
    std::map<std::string, RecordRegions, std::less<>> by_record_;

    /// For each name here with its "chr" and case dropped: the input's records that are spelled so.
    mutable std::map<std::string, std::vector<std::string>, std::less<>> lookalikes_;
    mutable std::mutex lookalikes_mutex_;
};

}  // namespace nucsift
