#pragma once

#include "input/regions.hpp"

namespace nucsift {

/// Part `index` of `count`, from 1.
struct Shard {
    uint32_t index = 1;
    uint32_t count = 1;

    /// Its share of so many bases.
    Interval range(uint64_t bases) const {
        const auto boundary = [&](uint64_t parts) { return bases / count * parts + bases % count * parts / count; };
        return {boundary(index - 1), boundary(index)};
    }
};

/// The part of the input that a run reports on.
struct Selection {
    const Regions* regions = nullptr;
    /// The shard, in bases counted over all records of the run. A row belongs to the shard that has its start.
    Interval shard = {0, UINT64_MAX};

    /// The positions of a record that are in the shard.
    Interval shard_of_record(uint64_t bases_before) const {
        return {minus_or_zero(shard.from, bases_before), minus_or_zero(shard.to, bases_before)};
    }

    /// A record's end belongs with its last base. An empty record is in no output, as it is in no .fai.
    bool has_end_of(uint64_t bases_before, uint64_t length) const {
        return length > 0 && shard.contains(bases_before + length - 1);
    }

    /// Sets `starts` to the parts of `range` at which rows may start, and returns the record's regions, if it has any.
    const RecordRegions* find_starts(std::string_view record, Interval range, std::vector<Interval>& starts) const {
        starts.clear();
        if (range.empty()) return nullptr;
        if (regions == nullptr) starts.push_back(range);
        const RecordRegions* of_record = regions == nullptr ? nullptr : regions->find(record);
        if (of_record != nullptr) of_record->add_covered(range, starts);
        return of_record;
    }
};

}  // namespace nucsift
