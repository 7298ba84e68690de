#pragma once

#include <span>
#include <utility>
#include <vector>

#include "search/key_filter.hpp"

namespace nucsift {

/// An immutable multimap from 32-bit keys, with a filter of them that is small enough to stay in cache.
class KeyTable {
public:
    struct Entry {
        uint32_t key;
        uint32_t value;
    };

    struct Match {
        uint32_t survivor;
        uint32_t value;
    };
    static constexpr size_t most_matches = 256;

    KeyTable(const std::vector<Entry>& entries, Simd simd);

    const KeyFilter& filter() const { return filter_; }

    /// Gives `use` the values of each survivor's key, in batches and in order.
    template <class KeyOf, class Use>
    void look_up(std::span<const uint32_t> survivors, KeyOf key_of, Use use) const {
        // Each step is taken for a whole group, so that its cache misses overlap.
        constexpr size_t group = 512;
        constexpr size_t lookahead = 12;
        std::array<uint32_t, group> keys;
        std::array<std::pair<uint32_t, uint32_t>, group> buckets;
        std::array<Match, most_matches> matches;
        const uint32_t* starts = bucket_starts_.data();
        const Entry* entries = entries_.data();
        size_t count = 0;
        for (size_t done = 0; done < survivors.size(); done += group) {
            const size_t size = std::min(group, survivors.size() - done);
            for (size_t i = 0; i < size; ++i) keys[i] = key_of(survivors[done + i]);
            for (size_t i = 0; i < size; ++i) buckets[i] = {starts[bucket_of(keys[i])], starts[bucket_of(keys[i]) + 1]};
            for (size_t i = 0; i < size; ++i) {
                const auto& [first, end] = buckets[std::min(i + lookahead, size - 1)];
                __builtin_prefetch(entries + first);
                __builtin_prefetch(entries + end);
                for (uint32_t entry = buckets[i].first; entry < buckets[i].second; ++entry) {
                    matches[count] = {survivors[done + i], entries[entry].value};
                    count += entries[entry].key == keys[i] ? 1 : 0;
                    if (count == most_matches) use(std::span(matches.data(), std::exchange(count, 0)));
                }
            }
        }
        use(std::span(matches.data(), count));
    }

private:
    size_t bucket_of(uint32_t key) const { return key * KeyFilter::word_multiplier >> bucket_shift_; }

    KeyFilter filter_;
    int bucket_shift_;
    Buffer<uint32_t> bucket_starts_;
    Buffer<Entry> entries_;
};

}  // namespace nucsift
