#include "output/delivery.hpp"

#include <algorithm>

namespace nucsift {

void Delivery::render(RowBatch& batch) const {
    batch.rendered.resize(sinks_.size());
    for (size_t i = 0; i < sinks_.size(); ++i) {
        batch.rendered[i].clear();
        sinks_[i]->render(batch, batch.rendered[i]);
    }
}

void Delivery::write(RowBatch& batch) {
    if (batch.rows.size() >= rows_left_) {
        cut_to_limit(batch);
        render(batch);
    }
    rows_left_ -= batch.rows.size();
    if (!batch.records.empty()) is_inside_record_ = !batch.records.back().ends;
    for (size_t i = 0; i < sinks_.size(); ++i) sinks_[i]->write(batch, batch.rendered[i]);
}

/// Also drops the records after that of the last row, so that the output does not depend on where batches end.
void Delivery::cut_to_limit(RowBatch& batch) const {
    const auto kept = static_cast<uint32_t>(rows_left_);
    batch.rows.resize(kept);
    for (BatchRecord& record : batch.records) {
        record.rows_begin = std::min(record.rows_begin, kept);
        record.rows_end = std::min(record.rows_end, kept);
    }
    if (needs_.letters) return;
    const auto last = std::find_if(batch.records.begin(), batch.records.end(),
                                   [&](const BatchRecord& record) { return record.rows_end == kept && record.ends; });
    if (last != batch.records.end()) batch.records.erase(last + 1, batch.records.end());
}

void Delivery::finish() {
    for (const SinkPtr& sink : sinks_) sink->finish();
}

}  // namespace nucsift
