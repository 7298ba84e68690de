#include "input/spooled_records.hpp"

namespace nucsift {

void SpooledRecords::add(const Chunk& chunk, const Segment& segment) {
    letters_.append(chunk.letters.substr(segment.text_position(segment.owned.from), segment.owned.size()));
    if (!segment.ends_record) return;
    records.push_back({std::string(chunk.name(segment)), segment.record_length});
    offsets_.push_back(letters_.size() - segment.record_length);
}

bool SpooledRecords::is_full() const {
    constexpr size_t batch_records = 20'000;
    return letters_.size() >= batch_bytes || records.size() >= batch_records;
}

void SpooledRecords::clear() {
    records.clear();
    offsets_.clear();
    letters_.clear();
}

std::unique_ptr<RecordReader> SpooledRecords::make_reader() const {
    return make_letter_reader([this](const Extent& extent, char* to) {
        letters_.read_at(offsets_[extent.record] + extent.from, to, extent.size);
    });
}

}  // namespace nucsift
