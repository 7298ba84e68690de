#pragma once

#include "search/kernel.hpp"

namespace nucsift {

/// Plain probes as packed codes: the verification step of Horspool and Rabin-Karp, at 32 bases a comparison.
class PlainSet {
public:
    explicit PlainSet(const Probes& probes);

    uint32_t size() const { return size_; }
    uint32_t shortest() const { return shortest_; }

    /// The codes of up to 32 letters of a probe, the first in the low bits.
    uint64_t gram(uint32_t probe, uint32_t offset, uint32_t letters) const {
        return bits_at(codes_.data() + code_starts_[probe], 2 * size_t{offset}) & low_bits(2 * size_t{letters});
    }

    /// The codes of a probe's first 32 letters.
    uint64_t head(size_t probe) const { return entries_[probe].head; }

    void prefetch(uint32_t probe) const { __builtin_prefetch(&entries_[probe]); }

    /// Adds a hit if the probe stands at `start`, which is at most the text's size.
    void verify(uint32_t probe, uint32_t start, const PackedText& text, Workspace& workspace) const {
        const Entry& entry = entries_[probe];
        workspace.spend(1);
        if (((text.codes_at(start) ^ entry.head) & low_bits(2 * size_t{entry.size})) != 0) return;
        if (start + entry.size > text.size()) return;
        for (uint32_t done = 32; done < entry.size; done += 32) {
            workspace.spend(1);
            const uint64_t difference = text.codes_at(start + done) ^ codes_[code_starts_[probe] + done / 32];
            if ((difference & low_bits(2 * size_t{entry.size - done})) != 0) return;
        }
        if (text.has_other(start, entry.size)) return;
        workspace.spend(-2);  // No kernel could have saved the work of a short hit.
        workspace.add(start, entry.size, entry.id);
    }

private:
    struct Entry {
        uint64_t head;  ///< The first word of its codes, here to save a cache miss.
        uint32_t size;
        uint32_t id;
    };

    uint32_t size_ = 0;
    Buffer<Entry> entries_;
    std::vector<uint64_t> codes_;
    std::vector<uint32_t> code_starts_;
    uint32_t shortest_ = UINT32_MAX;
};

}  // namespace nucsift
