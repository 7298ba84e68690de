#include "report/density.hpp"

#include <algorithm>

namespace nucsift {

void LongestRecords::add(const RowBatch& batch) {
    for (const BatchRecord& record : batch.records) {
        for (const Row& row : batch.rows_of(record)) {
            if (row.is_remainder) continue;
            cover(row.start);
            ++open_.bins[row.start / open_.bin_size];
            ++open_.hits;
        }
        if (record.ends) finish_record(batch[record.name], record.length);
    }
}

/// Makes the bins reach a position. Sizes go 1, 2, 10, 20, 100 and so on: each is round, and a multiple of the last.
void LongestRecords::cover(uint64_t position) {
    constexpr size_t most_bins = 500;
    while (position / open_.bin_size >= most_bins) {
        uint64_t leading = open_.bin_size;
        while (leading >= 10) leading /= 10;
        const size_t joined = leading == 1 ? 2 : 5;
        for (size_t i = 1; i < open_.bins.size(); ++i) {
            const uint64_t count = open_.bins[i];
            open_.bins[i] = 0;
            open_.bins[i / joined] += count;
        }
        open_.bins.resize((open_.bins.size() + joined - 1) / joined);
        open_.bin_size *= joined;
    }
    open_.bins.resize(std::max<size_t>(open_.bins.size(), position / open_.bin_size + 1));
}

void LongestRecords::finish_record(std::string_view name, uint64_t length) {
    ++record_count_;
    if (longest_.size() < kept || length > longest_.back().length) {
        cover(length - 1);
        open_.name = name;
        open_.length = length;
        const auto shorter = std::find_if(longest_.begin(), longest_.end(),
                                          [&](const RecordDensity& other) { return other.length < length; });
        longest_.insert(shorter, open_);
        if (longest_.size() > kept) longest_.pop_back();
    }
    open_.hits = 0;
    open_.bin_size = 1;
    open_.bins.clear();
}

}  // namespace nucsift
