// A lane holds 32 letters, so a longer probe is filtered by its most selective 32: a part of an alignment has no more
// edits than the whole. Letters that are no base are read as whichever base their code says, which can only lower a
// distance. Neither shortcut loses a hit, and the verifier has the last word.

#include "search/edit_filter.hpp"

#include "search/costs.hpp"
#include "search/edit_verifier.hpp"

#ifndef NUCSIFT_EDIT_FILTER_TYPES
#define NUCSIFT_EDIT_FILTER_TYPES
namespace nucsift {
namespace {

constexpr uint32_t lane_letters = 32;
/// The bases in 32 bits of codes. Lanes are fed and checked that many at a time.
constexpr uint32_t group_bases = 16;

/// The part of a probe's core that is filtered for.
struct Piece {
    std::array<uint32_t, 4> accepts;  ///< By base, with the last letter in bit 31.
    uint32_t size;
    uint32_t end;  ///< Where it ends in the core.
};

}  // namespace
}  // namespace nucsift
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/edit_filter.cpp"
#include <hwy/foreach_target.h>

#include "support/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace nucsift::HWY_NAMESPACE {
namespace {

constexpr LaneTag tag;

/// Independent vectors, to hide the latency of each column's chain of operations.
constexpr uint32_t chains = 2;

struct Column {
    Lanes rises;
    Lanes falls;
    Lanes distance;
    Lanes least;
    Lanes codes;

    /// `accepts` has the four masks in its first lanes.
    HWY_INLINE void advance(const uint32_t* accepts) {
#if HWY_TARGET == HWY_SCALAR
        const Lanes equal = hn::Set(tag, accepts[hn::GetLane(codes) & 3]);
#else
        const Lanes equal =
            hn::TableLookupLanes(hn::Load(tag, accepts), hn::IndicesFromVec(tag, hn::And(codes, hn::Set(tag, 3))));
#endif
        codes = hn::ShiftRight<2>(codes);
        const Lanes vertical = hn::Or(equal, falls);
        const Lanes horizontal = hn::Or(hn::Xor(hn::Add(hn::And(equal, rises), rises), rises), equal);
        const Lanes right_rises = hn::Or(falls, hn::Not(hn::Or(horizontal, rises)));
        const Lanes right_falls = hn::And(rises, horizontal);
        distance = hn::Sub(hn::Add(distance, hn::ShiftRight<31>(right_rises)), hn::ShiftRight<31>(right_falls));
        least = hn::Min(least, distance);
        const Lanes moved_rises = hn::Add(right_rises, right_rises);
        rises = hn::Or(hn::Add(right_falls, right_falls), hn::Not(hn::Or(vertical, moved_rises)));
        falls = hn::And(moved_rises, vertical);
    }
};

/// Writes to `reached` the groups of 16 bases, from `first` to before `end`, in which an alignment of the piece with at
/// most `edits` ends; some more than once. Returns their number.
size_t find_groups(const PackedText& text, const Piece& piece, uint32_t edits, uint32_t first, uint32_t end,
                   Workspace& workspace) {
    const auto* codes = reinterpret_cast<const uint32_t*>(text.codes());
    const uint32_t run_up = divide_up(piece.size + edits, group_bases);
    const uint32_t stretch = divide_up(end - first, lanes * chains);
    uint32_t* reached = workspace.positions.ensure(size_t{stretch + run_up} * lanes * chains);
    alignas(64) uint32_t accepts[std::max(lanes, 4U)] = {piece.accepts[0], piece.accepts[1], piece.accepts[2],
                                                         piece.accepts[3]};
    alignas(64) uint32_t groups[chains][lanes];
    std::array<Column, chains> columns{};
    for (uint32_t chain = 0; chain < chains; ++chain) {
        for (uint32_t lane = 0; lane < lanes; ++lane)
            groups[chain][lane] = minus_or_zero(first + (chain * lanes + lane) * stretch, run_up);
        // The bits below the piece neither rise nor fall, and accept every base, so they act as its free start.
        columns[chain].rises = hn::Set(tag, ~0U << (lane_letters - piece.size));
        columns[chain].falls = hn::Zero(tag);
        columns[chain].distance = hn::Set(tag, piece.size);
    }
    const hn::RebindToSigned<LaneTag> signed_tag;
    size_t count = 0;
    for (uint32_t step = 0; step < stretch + run_up; ++step) {
#pragma GCC unroll 2
        for (uint32_t chain = 0; chain < chains; ++chain) {
            const Lanes group = hn::Min(hn::Add(hn::Load(tag, groups[chain]), hn::Set(tag, step)), hn::Set(tag, end));
            columns[chain].codes = hn::GatherIndex(tag, codes, hn::BitCast(signed_tag, group));
            columns[chain].least = hn::Set(tag, lane_letters);
        }
#pragma GCC unroll 4
        for (uint32_t base = 0; base < group_bases; ++base) {
#pragma GCC unroll 2
            for (Column& column : columns) column.advance(accepts);
        }
#pragma GCC unroll 2
        for (uint32_t chain = 0; chain < chains; ++chain) {
            for (uint64_t near = bits_of<LaneTag>(hn::Lt(columns[chain].least, hn::Set(tag, edits + 1))); near != 0;
                 near &= near - 1) {
                reached[count] = groups[chain][std::countr_zero(near)] + step;
                count += reached[count] >= first && reached[count] < end ? 1 : 0;
            }
        }
    }
    return count;
}

}  // namespace
}  // namespace nucsift::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nucsift {
namespace {

Piece most_selective_piece(WordView core) {
    Piece piece{{}, static_cast<uint32_t>(std::min<size_t>(core.size(), lane_letters)), 0};
    int looseness = 0;
    int least = INT32_MAX;
    for (uint32_t i = 0; i < core.size(); ++i) {
        looseness += std::popcount(core[i]) - (i >= piece.size ? std::popcount(core[i - piece.size]) : 0);
        if (i + 1 >= piece.size && looseness < least) {
            least = looseness;
            piece.end = i + 1;
        }
    }
    const auto letters = core.subspan(piece.end - piece.size, piece.size);
    const LetterMasks masks = letter_masks(letters.begin(), letters.end())[0];
    const uint32_t unused = lane_letters - piece.size;
    for (size_t base = 0; base < 4; ++base)
        piece.accepts[base] = static_cast<uint32_t>(masks[base] << unused | low_bits(unused));
    return piece;
}

/// With more edits than this, random text passes so often that the filter saves nothing.
bool is_worth_filtering(uint32_t core_size, uint32_t edits) {
    return 3 * edits <= std::min(core_size, lane_letters);
}

class EditFilter final : public Kernel {
public:
    EditFilter(const Probes& probes, uint32_t edits, Simd simd) : verifier_(probes, edits), edits_(edits), simd_(simd) {
        for (const Probe& probe : probes) pieces_.push_back(most_selective_piece(probe.core()));
    }

    void search(const PackedText& text, Window window, Workspace& workspace) const override {
        const Window starts = verifier_.deciding_starts(window, text);
        for (uint32_t probe = 0; probe < pieces_.size(); ++probe) {
            workspace.candidates.clear();
            if (is_worth_filtering(pieces_[probe].size, edits_)) {
                add_candidates(probe, text, starts, workspace);
            } else {
                workspace.add_candidate({probe, starts.from, starts.to});
            }
            verifier_.resolve(text, window, workspace);
        }
    }

    bool reads_codes() const override { return true; }

private:
    /// The piece's last base lies within `edits` of where it would without gaps.
    void add_candidates(uint32_t probe, const PackedText& text, Window starts, Workspace& workspace) const {
        const Piece& piece = pieces_[probe];
        const uint32_t first = minus_or_zero(starts.from + piece.end, edits_ + 1) / group_bases;
        const uint32_t end = divide_up(std::min(text.size(), starts.to + piece.end + edits_), group_bases);
        if (first >= end) return;
        const size_t count = NUCSIFT_VARIANT(simd_, find_groups)(text, piece, edits_, first, end, workspace);
        for (const uint32_t group : std::span(workspace.positions.data(), count)) {
            const uint32_t base = group * group_bases;
            workspace.add_candidate({probe, minus_or_zero(base + 1, piece.end + edits_),
                                     minus_or_zero(base + group_bases + edits_ + 1, piece.end)});
        }
    }

    EditVerifier verifier_;
    std::vector<Piece> pieces_;
    uint32_t edits_;
    Simd simd_;
};

}  // namespace

double edit_filter_cost(const Probe& probe, uint32_t edits, Simd simd) {
    if (is_worth_filtering(probe.core_size(), edits)) return cost::edit_column * cost::vector_factor(simd);
    return cost::edit_word * divide_up(probe.core_size(), 64);
}

KernelPtr make_edit_filter(const Probes& probes, uint32_t edits, Simd simd) {
    return std::make_unique<EditFilter>(probes, edits, simd);
}

}  // namespace nucsift
#endif
