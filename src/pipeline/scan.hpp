#pragma once

#include <optional>

#include "input/sequence_file.hpp"
#include "pipeline/workers.hpp"

namespace nucsift {

/// How a scan runs. Nothing here changes its result.
struct ScanSettings {
    unsigned threads = 1;
    size_t block_size = 0;  ///< 0 chooses by the cost of the search.
    Warn warn = [](const std::string&) {};
    ByteCounter* counter = nullptr;
};

/// A file to scan, with what is already known of it.
struct ScanInput {
    std::string path;
    std::optional<uint64_t> bases = {};
    std::unique_ptr<RecordStore> store = {};
};

/// One run over any number of inputs, in order.
class Scan {
public:
    Scan(const SearchJob& job, Delivery& delivery, ScanSettings settings);

    /// Does nothing once the delivery has enough. Errors name the file.
    void scan_file(const ScanInput& input);
    /// Throws InputFault. `file_bytes` is what a store adds to the progress counter.
    void scan(Sequences sequences, uint64_t file_bytes = 0);

    /// The bases of the inputs so far.
    uint64_t bases() const { return bases_; }

private:
    void open_and_scan(const ScanInput& input);
    void scan_store(const RecordStore& store, uint64_t file_bytes);
    void scan_circles(SequenceText text);

    const SearchJob& job_;
    Delivery& delivery_;
    ScanSettings settings_;
    ChunkShape shape_;
    Workers workers_;
    uint64_t bases_ = 0;
};

}  // namespace nucsift
