#include "search/key_table.hpp"

#include <numeric>

namespace nucsift {

KeyTable::KeyTable(const std::vector<Entry>& entries, Simd simd)
    : filter_(entries.size(), simd), bucket_shift_(32 - static_cast<int>(std::bit_width(entries.size() / 2 + 1))) {
    const size_t buckets = size_t{1} << (32 - bucket_shift_);
    uint32_t* starts = bucket_starts_.ensure(buckets + 1);
    entries_.ensure(entries.size());
    filter_.add(entries.size(), [&](size_t i) { return entries[i].key; });
    for (const Entry& entry : entries) ++starts[bucket_of(entry.key)];
    std::partial_sum(starts, starts + buckets + 1, starts);
    constexpr size_t lookahead = 16;
    for (size_t i = entries.size(); i-- > 0;) {
        __builtin_prefetch(starts + bucket_of(entries[minus_or_zero(i, lookahead)].key));
        entries_[--starts[bucket_of(entries[i].key)]] = entries[i];
    }
}

}  // namespace nucsift
