// A window is a hit when its deficit, the best score less its own, is at most an allowance. The deficits of two columns
// at a time, scaled so that the allowance is 254 and rounded down, fit a 16-byte table that a shuffle looks up for a
// vector of 2-mers. Saturating addition then reaches 255 only where the true deficit is over the allowance.

#include "search/matrix_filter.hpp"

#include <utility>

#ifndef NUCSIFT_MATRIX_FILTER_TYPES
#define NUCSIFT_MATRIX_FILTER_TYPES
namespace nucsift {
namespace {

constexpr uint8_t rejected = 255;
/// So many dimers stay in the first-level cache.
constexpr uint32_t tile_positions = 16384;

struct alignas(16) DeficitTable {
    std::array<uint8_t, 16> by_dimer;
};

/// Two probes that share the loads of the text. The second may be absent.
struct ProbePair {
    std::array<const MatrixProbe*, 2> probes;
    std::vector<std::array<DeficitTable, 2>> lookups;
};

struct DimerTile {
    const uint8_t* dimers;  ///< Each position's code, plus four times the next one's.
    uint32_t first;
    uint32_t count;
};

/// Scores the windows at `first` plus each bit of `passed`.
void score_exactly(const MatrixProbe& probe, const PackedText& text, const uint8_t* dimers, uint32_t first,
                   uint64_t passed, Workspace& workspace) {
    const auto width = static_cast<uint32_t>(probe.columns.size());
    for (passed &= ~bits_at(text.other(), first); passed != 0; passed &= passed - 1) {
        const auto lane = static_cast<uint32_t>(std::countr_zero(passed));
        int32_t score = 0;
        for (uint32_t i = 0; i < width; ++i) score += probe.columns[i][dimers[lane + i] & 3];
        if (score >= probe.threshold && !text.has_other(first + lane, width))
            workspace.add(first + lane, width, probe.id, score);
    }
}

}  // namespace
}  // namespace nucsift
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/matrix_filter.cpp"
#include <hwy/foreach_target.h>

#include "support/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace nucsift::HWY_NAMESPACE {
namespace {

/// `first` is a multiple of 4. Writes up to four vectors too many.
void spell_dimers(const PackedText& text, uint32_t first, uint32_t count, uint8_t* dimers) {
    const uint8_t* codes = text.codes() + first / 4;
    for (size_t done = 0; 4 * done < count; done += byte_lanes) {
        const Bytes own = load_bytes(codes + done);
        const Bytes next = hn::ShiftLeft<2>(hn::And(load_bytes(codes + done + 1), splat(3)));
        hn::StoreInterleaved4(hn::And(own, splat(15)), hn::And(hn::ShiftRight<2>(own), splat(15)),
                              hn::ShiftRight<4>(own), hn::Or(hn::ShiftRight<6>(own), next), ByteTag(),
                              dimers + 4 * done);
    }
}

/// The rough deficits of both probes, for a vector of windows.
HWY_INLINE std::pair<Bytes, Bytes> sum_deficits(std::span<const std::array<DeficitTable, 2>> lookups,
                                                const uint8_t* dimers) {
    Bytes first = splat(0);
    Bytes second = splat(0);
#pragma GCC unroll 12
    for (size_t i = 0; i < lookups.size(); ++i) {
        const Bytes indices = load_bytes_once(dimers + 2 * i);
        const Bytes of_first = look_up(lookups[i][0].by_dimer.data(), indices);
        const Bytes of_second = look_up(lookups[i][1].by_dimer.data(), indices);
        first = i == 0 ? of_first : hn::SaturatedAdd(first, of_first);
        second = i == 0 ? of_second : hn::SaturatedAdd(second, of_second);
    }
    return {first, second};
}

/// With a fixed number of lookups the tables stay in registers; 0 stands for any number. The inner loop only notes,
/// without a branch, which of 64 vectors have a window that passes.
template <size_t fixed>
void filter_pair(const ProbePair& pair, const PackedText& text, const DimerTile& tile, Workspace& workspace) {
    std::array<std::array<DeficitTable, 2>, fixed> copied;
    std::copy_n(pair.lookups.begin(), fixed, copied.begin());
    const std::span lookups(fixed > 0 ? copied.data() : pair.lookups.data(), fixed > 0 ? fixed : pair.lookups.size());
    const auto passing = [](Bytes deficits)
                             HWY_ATTR { return ~bits_of(hn::Eq(deficits, splat(rejected))) & low_bits(byte_lanes); };
    for (size_t done = 0; done < tile.count; done += 64 * byte_lanes) {
        const uint8_t* dimers = tile.dimers + done;
        uint64_t vectors = 0;
        for (size_t vector = std::min<size_t>(64, divide_up(tile.count - done, byte_lanes)); vector-- > 0;) {
            const auto [first, second] = sum_deficits(lookups, dimers + vector * byte_lanes);
            vectors += vectors + (passing(hn::And(first, second)) != 0 ? 1 : 0);
        }
        for (; vectors != 0; vectors &= vectors - 1) {
            const size_t offset = std::countr_zero(vectors) * byte_lanes;
            const auto [first, second] = sum_deficits(lookups, dimers + offset);
            const auto start = static_cast<uint32_t>(tile.first + done + offset);
            if (passing(first) != 0)
                score_exactly(*pair.probes[0], text, dimers + offset, start, passing(first), workspace);
            if (passing(second) != 0)
                score_exactly(*pair.probes[1], text, dimers + offset, start, passing(second), workspace);
        }
    }
}

template <size_t... fixed>
constexpr auto filters_for(std::index_sequence<fixed...> /*lookups*/) {
    return std::array{filter_pair<fixed>...};
}

void filter_tile(std::span<const ProbePair> pairs, const PackedText& text, const DimerTile& tile,
                 Workspace& workspace) {
    static constexpr auto filters = filters_for(std::make_index_sequence<13>());
    for (const ProbePair& pair : pairs)
        filters[pair.lookups.size() < filters.size() ? pair.lookups.size() : 0](pair, text, tile, workspace);
}

}  // namespace
}  // namespace nucsift::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nucsift {
namespace {

void fill_tables(ProbePair& pair, size_t side) {
    const MatrixProbe& probe = *pair.probes[side];
    const int32_t allowance = probe.allowance();
    for (size_t lookup = 0; lookup < pair.lookups.size(); ++lookup) {
        for (size_t dimer = 0; dimer < 16; ++dimer) {
            const int32_t deficit = probe.deficit(2 * lookup, dimer % 4) + probe.deficit(2 * lookup + 1, dimer / 4);
            pair.lookups[lookup][side].by_dimer[dimer] =
                deficit > allowance ? rejected
                                    : static_cast<uint8_t>(deficit * (rejected - 1) / std::max(allowance, 1));
        }
    }
}

class MatrixFilter final : public Kernel {
public:
    MatrixFilter(std::vector<MatrixProbe> probes, Simd simd) : probes_(std::move(probes)), simd_(simd) {
        std::stable_sort(probes_.begin(), probes_.end(),
                         [](const auto& a, const auto& b) { return a.columns.size() > b.columns.size(); });
        for (size_t i = 0; i < probes_.size(); i += 2) {
            ProbePair& pair = pairs_.emplace_back();
            pair.probes = {&probes_[i], i + 1 < probes_.size() ? &probes_[i + 1] : nullptr};
            pair.lookups.resize(divide_up(probes_[i].columns.size(), 2));
            fill_tables(pair, 0);
            if (pair.probes[1] != nullptr) {
                fill_tables(pair, 1);
            } else {
                pair.lookups[0][1].by_dimer.fill(rejected);
            }
        }
    }

    void search(const PackedText& text, Window window, Workspace& workspace) const override {
        const auto overhang = static_cast<uint32_t>(probes_[0].columns.size()) + 64;
        uint8_t* dimers = workspace.bytes.ensure(tile_positions + overhang);
        for (uint32_t first = window.from / 4 * 4; first < window.to; first += tile_positions) {
            const uint32_t count = std::min(tile_positions, window.to - first);
            NUCSIFT_VARIANT(simd_, spell_dimers)(text, first, count + overhang, dimers);
            NUCSIFT_VARIANT(simd_, filter_tile)(pairs_, text, {dimers, first, count}, workspace);
        }
    }

    bool reads_codes() const override { return true; }

private:
    std::vector<MatrixProbe> probes_;  ///< The widest first.
    std::vector<ProbePair> pairs_;
    Simd simd_;
};

}  // namespace

KernelPtr make_matrix_filter(std::vector<MatrixProbe> probes, Simd simd) {
    return std::make_unique<MatrixFilter>(std::move(probes), simd);
}

}  // namespace nucsift
#endif
