#pragma once

#include <unordered_set>

#include "input/record_store.hpp"
#include "output/row_batch.hpp"

namespace nucsift {

/// The names and lengths of all records, for a format that needs unique names and has a longest record.
class RecordList {
public:
    /// `output` and `format` are for messages.
    RecordList(std::string output, std::string_view format, uint64_t longest_allowed)
        : output_(std::move(output)), format_(format), longest_allowed_(longest_allowed) {}

    /// Call for each of a batch's records, before using its rows. Returns the record's number, from 0. Throws an Error
    /// if its name is repeated or it is too long.
    uint32_t note(const RowBatch& batch, const BatchRecord& record);

    const std::vector<StoredRecord>& all() const { return records_; }
    /// The records' numbers in the byte order of their names.
    std::vector<uint32_t> by_name() const;

private:
    std::string output_;
    std::string_view format_;
    uint64_t longest_allowed_;
    std::vector<StoredRecord> records_;
    std::unordered_set<std::string> names_;
    bool is_open_ = false;
};

}  // namespace nucsift
