#pragma once

#include <atomic>

#include "output/sink.hpp"

namespace nucsift {

/// Passes batches to all sinks, up to a limit of rows.
class Delivery {
public:
    static constexpr uint64_t unlimited = UINT64_MAX;

    explicit Delivery(uint64_t max_rows = unlimited) : rows_left_(max_rows) {}

    /// Sinks write and finish in the order in which they are added.
    template <class Kind>
    Kind& add(std::unique_ptr<Kind> sink) {
        needs_ |= sink->needs();
        Kind& added = *sink;
        sinks_.push_back(std::move(sink));
        return added;
    }

    const SinkNeeds& needs() const { return needs_; }
    /// Thread-safe.
    void render(RowBatch& batch) const;
    /// In order.
    void write(RowBatch& batch);
    void finish();

    /// Thread-safe. False once the limit is reached.
    bool wants_rows() const { return rows_left_ > 0; }
    /// Past the limit, a sink may still need the last record's length, or the rest of the genome.
    bool wants_input() const { return wants_rows() || needs_.letters || (needs_.all_records && is_inside_record_); }

private:
    void cut_to_limit(RowBatch& batch) const;

    std::vector<SinkPtr> sinks_;
    SinkNeeds needs_;
    std::atomic<uint64_t> rows_left_;
    bool is_inside_record_ = false;
};

}  // namespace nucsift
