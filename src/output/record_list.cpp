#include "output/record_list.hpp"

#include <numeric>

#include <fmt/core.h>

#include "nucsift/error.hpp"
#include "support/text.hpp"

namespace nucsift {

uint32_t RecordList::note(const RowBatch& batch, const BatchRecord& record) {
    const std::string_view name = batch[record.name];
    if (!is_open_) {
        if (!names_.emplace(name).second) {
            throw Error(fmt::format(
                "{}: the record name {} is repeated, and {} needs unique names; rename the records, or write plain BED",
                output_, quote(name), format_));
        }
        records_.push_back({std::string(name), 0});
    }
    is_open_ = !record.ends;
    uint64_t& length = records_.back().length;
    if (record.ends) length = record.length;
    for (const Row& row : batch.rows_of(record)) length = std::max(length, row.end());
    if (length > longest_allowed_) {
        throw Error(fmt::format("{}: record {} is too long for {}, whose limit is {} bases; write .bed.gz or plain BED",
                                output_, quote(name), format_, with_commas(longest_allowed_)));
    }
    return static_cast<uint32_t>(records_.size() - 1);
}

std::vector<uint32_t> RecordList::by_name() const {
    std::vector<uint32_t> order(records_.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](uint32_t a, uint32_t b) { return records_[a].name < records_[b].name; });
    return order;
}

}  // namespace nucsift
