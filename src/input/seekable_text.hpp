#pragma once

#include <string>
#include <vector>

#include "support/buffer.hpp"
#include "support/file.hpp"

namespace nucsift {

/// Random access to the content of a plain file, or of a BGZF file through its .gzi.
class SeekableText {
public:
    /// What one thread keeps between reads.
    struct Cache {
        Buffer<char> bytes;
        uint64_t offset = 0;  ///< Of the bytes.
        size_t size = 0;
        size_t block = SIZE_MAX;
        std::string compressed;
        std::string inflated;
    };

    /// `gzi` is the content of the index, or empty for a plain file. An index that does not fit throws an InputFault,
    /// here or when a block is read.
    SeekableText(File file, std::string_view gzi);

    uint64_t size() const { return size_; }
    /// Valid until the cache is used again, and followed by its slack. Reading a part of the last read is free.
    std::string_view read(uint64_t offset, size_t count, Cache& cache) const;

private:
    struct Block {
        uint64_t file_offset;
        uint64_t content_offset;
    };

    void add_last_blocks();
    void inflate(uint64_t offset, size_t count, char* to, Cache& cache) const;

    File file_;
    uint64_t size_;
    std::vector<Block> blocks_;  ///< Ends with an entry for the end of the file.
};

}  // namespace nucsift
