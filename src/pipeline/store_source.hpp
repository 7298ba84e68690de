#pragma once

#include "input/byte_source.hpp"
#include "input/record_store.hpp"
#include "pipeline/selection.hpp"

namespace nucsift {

struct StoreScan {
    Selection selection;
    uint64_t bases_before = 0;
    bool circular = false;
    ByteCounter* counter = nullptr;
    uint64_t file_bytes = 0;  ///< What the counter gains by the end.
};

/// Chunks of just the selected parts of a store, which must outlive the source. For circles, a record's end is the
/// context before its start, and the reverse.
std::unique_ptr<ChunkSource> make_store_source(const RecordStore& store, const ChunkShape& shape,
                                               const StoreScan& scan);

}  // namespace nucsift
