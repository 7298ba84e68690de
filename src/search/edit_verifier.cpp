#include "search/edit_verifier.hpp"

#include "support/limits.hpp"

namespace nucsift {
namespace {

/// A column of the edit-distance matrix as Myers' bit vectors, in blocks of 64 letters.
template <size_t most_blocks>
class MyersColumn {
public:
    /// If `anchored`, the alignment starts at the first base that is fed; otherwise anywhere.
    MyersColumn(const std::vector<LetterMasks>& masks, uint32_t size, bool anchored)
        : masks_(masks.data()),
          blocks_(most_blocks == 1 ? 1 : masks.size()),
          last_bit_((size - 1) % 64),
          anchored_(anchored),
          distance_(size) {
        std::fill_n(rises_.begin(), blocks_, ~uint64_t{0});
        std::fill_n(falls_.begin(), blocks_, 0);
    }

    /// Takes the next base, and returns the distance of the whole pattern.
    uint32_t advance(unsigned base) {
        uint64_t rise_in = anchored_ ? 1 : 0;
        uint64_t fall_in = 0;
        uint64_t right_rises = 0;
        uint64_t right_falls = 0;
        for (size_t block = 0; block < (most_blocks == 1 ? 1 : blocks_); ++block) {
            const uint64_t rises = rises_[block];
            const uint64_t vertical = masks_[block][base] | falls_[block];
            const uint64_t equal = masks_[block][base] | fall_in;
            const uint64_t horizontal = (((equal & rises) + rises) ^ rises) | equal;
            right_rises = falls_[block] | ~(horizontal | rises);
            right_falls = rises & horizontal;
            const uint64_t moved_rises = right_rises << 1 | rise_in;
            rises_[block] = (right_falls << 1 | fall_in) | ~(vertical | moved_rises);
            falls_[block] = moved_rises & vertical;
            rise_in = right_rises >> 63;
            fall_in = right_falls >> 63;
        }
        return distance_ += static_cast<uint32_t>((right_rises >> last_bit_ & 1) - (right_falls >> last_bit_ & 1));
    }

private:
    const LetterMasks* masks_;
    size_t blocks_;
    uint32_t last_bit_;
    bool anchored_;
    uint32_t distance_;
    std::array<uint64_t, most_blocks> rises_;
    std::array<uint64_t, most_blocks> falls_;
};

/// An interval's rank as one number, in which higher is better and 0 is none.
struct Rank {
    static uint64_t of(uint32_t distance, uint32_t size, uint32_t motif_size) {
        const uint32_t off_by = std::max(size, motif_size) - std::min(size, motif_size);
        return ~(uint64_t{distance} << 40 | uint64_t{off_by} << 20 | size);
    }
    static uint32_t size(uint64_t rank) { return static_cast<uint32_t>(~rank & low_bits(20)); }
    static int32_t distance(uint64_t rank) { return static_cast<int32_t>(~rank >> 40); }
};

}  // namespace

/// Finds one probe's hits among its ranges of starts, which arrive in ascending order.
class EditVerifier::Resolver {
public:
    Resolver(const Pattern& pattern, uint32_t edits, const PackedText& text, Workspace& workspace)
        : pattern_(pattern), edits_(edits), text_(text), workspace_(workspace) {}

    void search(Window starts) {
        if (pattern_.size <= 64) return search_with<1>(starts);
        search_with<divide_up(limits::edit_motif_letters, 64)>(starts);
    }

    void report() {
        for (const auto& [start, rank] : best_by_start_) {
            if (best_by_end_[start + Rank::size(rank) - first_start_] != rank) continue;
            workspace_.add(start - pattern_.before.size(),
                           Rank::size(rank) + pattern_.before.size() + pattern_.after.size(), pattern_.id,
                           Rank::distance(rank));
        }
        best_by_start_.clear();
        best_by_end_.clear();
    }

private:
    /// One backward pass tells at which starts some interval is within reach. Only those are aligned.
    template <size_t most_blocks>
    void search_with(Window starts) {
        uint32_t* reached = workspace_.survivors.ensure(starts.size() + 1);
        size_t count = 0;
        MyersColumn<most_blocks> column(pattern_.backward, pattern_.size, false);
        // This pass only filters, so it may read other letters as bases.
        const auto code_at = [codes = text_.codes()](uint32_t position) {
            return codes[position / 4] >> (2 * (position % 4)) & 3U;
        };
        for (uint32_t position = std::min(text_.size(), starts.to - 1 + pattern_.size + edits_);
             position-- > starts.from;) {
            const uint32_t distance = column.advance(code_at(position));
            if (distance > edits_ + (position - starts.from)) break;  // It falls by at most one a base.
            if (distance <= edits_ && position < starts.to) reached[count++] = position;
        }
        while (count > 0) align_from<most_blocks>(reached[--count]);
    }

    template <size_t most_blocks>
    void align_from(uint32_t start) {
        if (start < pattern_.before.size() || !pattern_.before.stands_at(text_, start - pattern_.before.size())) return;
        const uint32_t record_end =
            *std::upper_bound(text_.record_ends.begin(), text_.record_ends.end(), start - pattern_.before.size());
        const uint32_t last_end =
            std::min(minus_or_zero(record_end, pattern_.after.size()), start + pattern_.size + edits_);
        if (!best_by_start_.empty() && start > best_by_start_.back().first + 2 * edits_) report();  // No rivals left.
        if (best_by_start_.empty()) first_start_ = start;
        best_by_end_.resize(std::max<size_t>(best_by_end_.size(), minus_or_zero(last_end + 1, first_start_)));

        uint64_t best = 0;
        MyersColumn<most_blocks> column(pattern_.forward, pattern_.size, true);
        for (uint32_t end = start + 1; end <= last_end; ++end) {
            const uint32_t distance = column.advance(text_.base_at(end - 1));
            if (distance > edits_ || !pattern_.after.stands_at(text_, end)) continue;
            const uint64_t rank = Rank::of(distance, end - start, pattern_.size);
            best = std::max(best, rank);
            best_by_end_[end - first_start_] = std::max(best_by_end_[end - first_start_], rank);
        }
        if (best != 0) best_by_start_.emplace_back(start, best);
    }

    const Pattern& pattern_;
    uint32_t edits_;
    const PackedText& text_;
    Workspace& workspace_;
    uint32_t first_start_ = 0;
    std::vector<std::pair<uint32_t, uint64_t>> best_by_start_;
    std::vector<uint64_t> best_by_end_;  ///< From first_start_ on.
};

EditVerifier::EditVerifier(const Probes& probes, uint32_t edits) : edits_(edits) {
    for (const Probe& probe : probes) {
        const auto core = probe.core();
        patterns_.push_back({letter_masks(core.begin(), core.end()), letter_masks(core.rbegin(), core.rend()),
                             Pam::before(probe), Pam::after(probe), probe.core_size(), probe.id});
        longest_pam_before_ = std::max<uint32_t>(longest_pam_before_, probe.pam_before);
    }
}

Window EditVerifier::deciding_starts(Window window, const PackedText& text) const {
    return {minus_or_zero(window.from, 2 * edits_),
            std::min(text.size(), window.to + longest_pam_before_ + 2 * edits_)};
}

void EditVerifier::resolve(const PackedText& text, Window window, Workspace& workspace) const {
    const Window deciding = deciding_starts(window, text);
    std::vector<Candidate>& candidates = workspace.candidates;
    std::sort(candidates.begin(), candidates.end(), [](const Candidate& a, const Candidate& b) {
        return (uint64_t{a.probe} << 32 | a.from) < (uint64_t{b.probe} << 32 | b.from);
    });
    for (auto next = candidates.begin(); next != candidates.end();) {
        const uint32_t probe = next->probe;
        Resolver resolver(patterns_[probe], edits_, text, workspace);
        while (next != candidates.end() && next->probe == probe) {
            Window starts{next->from, next->to};
            // Bridging a gap is cheaper than a new pass, which must first run over the motif's length.
            for (; next != candidates.end() && next->probe == probe && next->from <= starts.to + patterns_[probe].size;
                 ++next) {
                starts.to = std::max(starts.to, next->to);
            }
            starts = {std::max(starts.from, deciding.from), std::min(starts.to, deciding.to)};
            if (starts.size() > 0) resolver.search(starts);
        }
        resolver.report();
    }
    candidates.clear();
}

}  // namespace nucsift
