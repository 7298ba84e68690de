#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "support/buffer.hpp"
#include "support/file.hpp"

namespace nucsift {

class ByteSource;

/// The next bytes of an input. Vector code may read past them, into the buffer's slack.
struct RawBlock {
    Buffer<char> bytes;
    size_t size = 0;

    const ByteSource* unfilled_by = nullptr;  ///< Set while the costly part of reading is still to do.
    uint64_t file_offset = 0;
    std::string compressed;

    char* resize(size_t count) { return bytes.ensure(size = count); }
    void assign(std::string_view text) { text.copy(resize(text.size()), text.size()); }
    /// Completes the block if need be. May run concurrently with other blocks.
    std::string_view fill();
};

/// A stream of bytes in blocks. A cut or corrupt stream throws; it never just ends.
class ByteSource {
public:
    virtual ~ByteSource() = default;
    /// Takes the next block, of about `size` bytes and perhaps none; false at the end. One thread at a time.
    virtual bool claim(RawBlock& block, size_t size) = 0;
    /// The work that claim() left for later. Thread-safe.
    virtual void fill(RawBlock& /*block*/) const {}
};

/// Adds looking ahead to a source.
class ByteReader final : public ByteSource {
public:
    explicit ByteReader(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

    /// At least `count` unread bytes, or all that are left. Valid until the next peek.
    std::string_view peek(size_t count);
    void consume(size_t count) { consumed_ += count; }
    bool at_end() { return peek(1).empty(); }

    bool claim(RawBlock& block, size_t size) override;

private:
    std::unique_ptr<ByteSource> source_;
    std::string ahead_;
    size_t consumed_ = 0;
    bool exhausted_ = false;
    RawBlock block_;
};

/// Counts the bytes taken from files, for a progress bar on another thread.
using ByteCounter = std::atomic<uint64_t>;

/// A regular file is read with pread, in parallel; anything else in order.
ByteReader read_file(File file, ByteCounter* counter = nullptr);
/// `bytes` must outlive the reader.
ByteReader read_memory(std::string_view bytes);

}  // namespace nucsift
