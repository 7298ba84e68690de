#pragma once

#include "pipeline/row_finder.hpp"

namespace nucsift {

/// The threads of a scan, with the memory that they keep from one source to the next.
class Workers {
public:
    Workers(const SearchJob& job, Delivery& delivery, unsigned threads);

    /// Takes each chunk from bytes to written rows, until the source ends, the shard ends or the delivery has enough.
    /// Throws the failure that comes first in the input.
    void run(ChunkSource& source);

private:
    struct Worker {
        Chunk chunk;
        RowFinder finder;
    };
    class Run;

    const SearchJob& job_;
    Delivery& delivery_;
    std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace nucsift
