#pragma once

#include "output/row_batch.hpp"
#include "sequence/chunk.hpp"

namespace nucsift {

/// Counts the hits that start in each bin of a record. Bins without hits are left out.
class Binner {
public:
    explicit Binner(uint64_t window) : window_(window) {}

    /// Calls emit(Interval, count) for each bin that is complete. The last bin ends where the record does.
    template <class Emit>
    void add(const RowBatch& batch, const BatchRecord& record, Emit&& emit) {
        for (const Row& row : batch.rows_of(record)) {
            if (row.is_remainder) continue;
            if (count_ > 0 && row.start - start_ >= window_) {
                emit(Interval{start_, start_ + window_}, count_);
                count_ = 0;
            }
            if (count_++ == 0) start_ = row.start - row.start % window_;
        }
        if (!record.ends || count_ == 0) return;
        emit(Interval{start_, start_ + std::min(window_, record.length - start_)}, count_);
        count_ = 0;
    }

private:
    uint64_t window_;
    uint64_t start_ = 0;
    uint64_t count_ = 0;
};

}  // namespace nucsift
