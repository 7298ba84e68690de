#pragma once

#include <functional>
#include <span>

#include "sequence/chunk.hpp"

namespace nucsift {

struct StoredRecord {
    std::string name;
    uint64_t length = 0;
};

/// Some consecutive bases of a stored record; never none.
struct Extent {
    size_t record;
    uint64_t from;
    uint32_t size;
};

/// One thread's access to a store.
class RecordReader {
public:
    virtual ~RecordReader() = default;
    /// Sets the chunk's text and letters to the extents, joined. `size` is their total.
    virtual void read(std::span<const Extent> extents, size_t size, const ChunkShape& shape, Chunk& chunk) = 0;
};

/// A reader for a store whose letters `copy(extent, to)` supplies.
std::unique_ptr<RecordReader> make_letter_reader(std::function<void(const Extent&, char*)> copy);

/// Records of known length, any part of which can be read without the rest.
class RecordStore {
public:
    virtual ~RecordStore() = default;
    virtual std::unique_ptr<RecordReader> make_reader() const = 0;

    uint64_t bases() const {
        uint64_t sum = 0;
        for (const StoredRecord& record : records) sum += record.length;
        return sum;
    }

    std::vector<StoredRecord> records;
};

}  // namespace nucsift
