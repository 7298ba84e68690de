#include "pipeline/ordered_writer.hpp"

#include <utility>

namespace nucsift {
namespace {

size_t memory_of(const RowBatch& batch) {
    constexpr size_t least = size_t{16} << 10;  // Bounds the number of empty batches too.
    size_t bytes = least + batch.rows.capacity() * sizeof(Row) + batch.records.capacity() * sizeof(BatchRecord) +
                   batch.text.capacity();
    for (const std::string& rendered : batch.rendered) bytes += rendered.capacity();
    return bytes;
}

}  // namespace

bool OrderedWriter::submit(uint64_t chunk, RowBatch& batch, bool ends_chunk) {
    std::unique_lock lock(mutex_);
    waiting_bytes_ += memory_of(batch);
    Waiting& entry = waiting_[chunk];
    entry.batches.push_back(std::exchange(batch, {}));
    entry.is_complete = ends_chunk;
    write_ready(lock);
    // The thread that all others wait for is held only until its own batches are written.
    progressed_.wait(lock, [&] {
        return stopped_ || waiting_bytes_ <= memory_budget_ || chunk < next_chunk_ ||
               (chunk == next_chunk_ && entry.batches.empty());
    });
    if (!spare_.empty()) {
        batch = std::move(spare_.back());
        spare_.pop_back();
        batch.clear();
    }
    return !stopped_;
}

void OrderedWriter::submit_failure(uint64_t chunk, std::exception_ptr failure) {
    std::unique_lock lock(mutex_);
    waiting_[chunk].failure = std::move(failure);
    write_ready(lock);
}

void OrderedWriter::write_ready(std::unique_lock<std::mutex>& lock) {
    if (is_writing_) return;
    is_writing_ = true;
    while (!stopped_ && !waiting_.empty() && waiting_.begin()->first == next_chunk_) {
        Waiting& next = waiting_.begin()->second;
        if (!next.batches.empty()) {
            write_first(next, lock);
        } else if (next.failure) {
            failure_ = next.failure;
            stopped_ = true;
        } else if (next.is_complete) {
            waiting_.erase(next_chunk_++);
        } else {
            break;
        }
        progressed_.notify_all();
    }
    is_writing_ = false;
}

void OrderedWriter::write_first(Waiting& next, std::unique_lock<std::mutex>& lock) {
    RowBatch& batch = next.batches.front();
    const size_t bytes = memory_of(batch);
    lock.unlock();
    try {
        delivery_.write(batch);
    } catch (...) {
        failure_ = std::current_exception();
    }
    lock.lock();
    stopped_ = failure_ || !delivery_.wants_input();
    waiting_bytes_ -= bytes;
    spare_.push_back(std::move(batch));
    next.batches.pop_front();
}

void OrderedWriter::rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
}

}  // namespace nucsift
