#pragma once

#include "input/record_store.hpp"
#include "support/spool.hpp"

namespace nucsift {

/// Records of a stream, set aside so that a circle's end is at hand when its start is searched.
class SpooledRecords final : public RecordStore {
public:
    /// Adds the bases that the segment owns. The record is listed once its last segment is added.
    void add(const Chunk& chunk, const Segment& segment);
    /// Whether enough is held to keep all threads busy.
    bool is_full() const;
    void clear();

    std::unique_ptr<RecordReader> make_reader() const override;

private:
    static constexpr size_t batch_bytes = size_t{4} << 20;

    Spool letters_{2 * batch_bytes};
    std::vector<uint64_t> offsets_;
};

}  // namespace nucsift
