// The rolling hash is the window's value in base 4. In packed codes, rolling it on is a shift and a mask, so it can
// also jump: each probe is entered under the keys at `stride` consecutive offsets, and one of those must fall on a
// probed position. Equal keys prove nothing about the rest of the probe, so every candidate is verified.

#include "search/rabin_karp.hpp"

#include "search/costs.hpp"
#include "search/key_table.hpp"
#include "search/plain_set.hpp"

namespace nucsift {
namespace {

constexpr uint32_t longest_key = 16;
constexpr uint32_t longest_stride = 64;

class RabinKarp final : public Kernel {
public:
    RabinKarp(const Probes& probes, Simd simd)
        : set_(probes), shape_(shape_rabin_karp(probes.size(), set_.shortest())), table_(keys(), simd) {}

    void search(const PackedText& text, Window window, Workspace& workspace) const override {
        constexpr uint32_t batch = 2048;
        const uint32_t stride = shape_.stride;
        const uint32_t end = std::min(text.size(), window.to + stride - 1);
        uint32_t* survivors = workspace.survivors.ensure(batch);
        // Candidates wait here while their probes are fetched from memory.
        std::array<std::pair<uint32_t, uint32_t>, 256> queue;
        size_t queued = 0;
        const auto verify_queue = [&] {
            for (const auto& [probe, start] : std::span(queue.data(), queued))
                set_.verify(probe, start, text, workspace);
            queued = 0;
        };
        for (uint32_t from = divide_up(window.from, stride) * stride; from < end; from += batch * stride) {
            const size_t count =
                table_.sift_range(text, from, std::min(end, from + batch * stride), stride, shape_.letters, survivors);
            for (const uint32_t position : std::span(survivors, count)) {
                if ((text.other()[position / 64] >> (position % 64) & 1) != 0) continue;  // A gap reads as a repeat.
                const uint32_t key = key_at(text, position, shape_.letters);
                for (const KeyTable::Entry& entry : table_.bucket(key)) {
                    const uint32_t offset = entry.value % longest_stride;
                    if (entry.key != key || offset > position) continue;
                    set_.prefetch(entry.value / longest_stride);
                    queue[queued++] = {entry.value / longest_stride, position - offset};
                    if (queued == queue.size()) verify_queue();
                }
            }
        }
        verify_queue();
    }

    bool reads_codes() const override { return true; }

private:
    std::vector<KeyTable::Entry> keys() const {
        std::vector<KeyTable::Entry> entries;
        entries.reserve(size_t{set_.size()} * shape_.stride);
        for (uint32_t probe = 0; probe < set_.size(); ++probe) {
            for (uint32_t offset = 0; offset < shape_.stride; ++offset) {
                entries.push_back(
                    {static_cast<uint32_t>(set_.gram(probe, offset, shape_.letters)), probe * longest_stride + offset});
            }
        }
        return entries;
    }

    PlainSet set_;
    RabinKarpShape shape_;
    KeyTable table_;
};

}  // namespace

RabinKarpShape shape_rabin_karp(size_t count, uint32_t shortest) {
    RabinKarpShape best{0, 0, HUGE_VAL};
    for (uint32_t stride = 1; stride <= std::min(shortest, longest_stride); ++stride) {
        const uint32_t letters = std::min(longest_key, shortest + 1 - stride);
        const double entries = static_cast<double>(count) * stride;
        if (stride > 1 && entries > cost::most_table_entries) break;
        const double lookup = cost::table_lookup(entries) * cost::lookup_share(stride, letters);
        const double candidates = entries * cost::chance_of_key(letters) * cost::candidate(entries);
        const double total = (lookup + candidates) / stride + entries * cost::table_entry;
        if (total < best.cost) best = {letters, stride, total};
    }
    return best;
}

KernelPtr make_rabin_karp(const Probes& probes, Simd simd) {
    return std::make_unique<RabinKarp>(probes, simd);
}

}  // namespace nucsift
