#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <map>
#include <mutex>

#include "output/delivery.hpp"

namespace nucsift {

/// Puts the batches of numbered chunks back in order. Whichever thread supplies the next batch writes it and all that
/// waited for it; the others go on searching until too much is waiting.
class OrderedWriter {
public:
    OrderedWriter(Delivery& delivery, size_t memory_budget) : delivery_(delivery), memory_budget_(memory_budget) {}

    /// Takes a rendered batch, and leaves an empty one in its place. Returns false once no more are wanted.
    bool submit(uint64_t chunk, RowBatch& batch, bool ends_chunk);
    /// A failure takes its chunk's place in the order, so the error reported is always the first in the input.
    void submit_failure(uint64_t chunk, std::exception_ptr failure);

    bool has_stopped() const { return stopped_; }
    /// Call after all threads have ended.
    void rethrow_failure() const;

private:
    struct Waiting {
        std::deque<RowBatch> batches;
        bool is_complete = false;
        std::exception_ptr failure;
    };

    void write_ready(std::unique_lock<std::mutex>& lock);
    void write_first(Waiting& next, std::unique_lock<std::mutex>& lock);

    Delivery& delivery_;
    size_t memory_budget_;
    std::mutex mutex_;
    std::condition_variable progressed_;
    std::map<uint64_t, Waiting> waiting_;
    std::vector<RowBatch> spare_;
    size_t waiting_bytes_ = 0;
    uint64_t next_chunk_ = 0;
    bool is_writing_ = false;
    std::atomic<bool> stopped_ = false;
    std::exception_ptr failure_;
};

}  // namespace nucsift
