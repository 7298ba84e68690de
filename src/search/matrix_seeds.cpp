// A hit's deficit is within the allowance, and so is that of any ten of its columns. At the usual thresholds few
// 10-mers are, so they are listed with their deficits, and one lookup serves all matrices. The flanks complete the sum.

#include "search/matrix_seeds.hpp"

#include "search/costs.hpp"
#include "search/key_table.hpp"

namespace nucsift {
namespace {

constexpr uint32_t key_letters = 10;
constexpr uint32_t flank_dimers = 5;
constexpr uint32_t widest = key_letters + 2 * flank_dimers;
/// A table value is a probe's index above a deficit. Ten columns lose under 20,000, so each fits 16 bits.
constexpr uint32_t value_shift = 16;
constexpr size_t most_probes = size_t{1} << value_shift;

/// Where the ten neighbouring columns with the largest deficits start.
uint32_t best_key_offset(const MatrixProbe& probe) {
    uint32_t best = 0;
    int32_t gain = 0;
    int32_t most = 0;
    for (uint32_t offset = 1; offset + key_letters <= probe.columns.size(); ++offset) {
        for (size_t base = 0; base < 4; ++base)
            gain += probe.deficit(offset + key_letters - 1, base) - probe.deficit(offset - 1, base);
        if (gain <= most) continue;
        most = gain;
        best = offset;
    }
    return best;
}

struct SeededProbe {
    explicit SeededProbe(const MatrixProbe& probe)
        : key_offset(best_key_offset(probe)),
          width(static_cast<uint32_t>(probe.columns.size())),
          allowance(probe.allowance()),
          threshold(probe.threshold),
          id(probe.id) {
        const auto deficit = [&](size_t i, size_t base) {
            return probe.deficit(i < key_offset ? i : i + key_letters, base);
        };
        for (size_t i = 0; i < flank_dimers; ++i) {
            for (size_t dimer = 0; dimer < 16; ++dimer)
                flanks[i][dimer] = static_cast<uint16_t>(deficit(2 * i, dimer % 4) + deficit(2 * i + 1, dimer / 4));
        }
    }

    /// The deficit of a window's letters outside the key.
    int32_t flank_deficit(uint64_t codes) const {
        const uint64_t before_key = low_bits(2 * size_t{key_offset});
        const uint64_t joined = (codes & before_key) | (codes >> (2 * key_letters) & ~before_key);
        int32_t sum = 0;
#pragma GCC unroll 5
        for (size_t i = 0; i < flank_dimers; ++i) sum += flanks[i][joined >> (4 * i) & 15];
        return sum;
    }

    uint32_t key_offset;
    uint32_t width;
    int32_t allowance;
    int32_t threshold;
    uint32_t id;
    std::array<std::array<uint16_t, 16>, flank_dimers> flanks{};
};

/// Appends the probe's keys with their deficits, unless they are more than `most`.
bool add_keys(const MatrixProbe& probe, const SeededProbe& seeded, uint32_t index, size_t most,
              std::vector<KeyTable::Entry>& entries) {
    std::vector<KeyTable::Entry> keys = {{0, 0}};
    std::vector<KeyTable::Entry> longer;
    for (uint32_t letter = 0; letter < key_letters; ++letter) {
        longer.resize(4 * keys.size());
        size_t count = 0;
        for (uint32_t base = 0; base < 4; ++base) {
            const auto deficit = static_cast<uint32_t>(probe.deficit(seeded.key_offset + letter, base));
            for (const KeyTable::Entry& key : keys) {
                longer[count] = {key.key | base << (2 * letter), key.value + deficit};
                count += key.value + deficit <= static_cast<uint32_t>(seeded.allowance) ? 1 : 0;
            }
        }
        if (count > most) return false;  // Each goes on with the best base at least.
        keys.assign(longer.data(), longer.data() + count);
    }
    for (const KeyTable::Entry& key : keys) entries.push_back({key.key, index << value_shift | key.value});
    return true;
}

class MatrixSeeds final : public Kernel {
public:
    MatrixSeeds(std::vector<SeededProbe> probes, const std::vector<KeyTable::Entry>& entries, Simd simd)
        : probes_(std::move(probes)), table_(entries, simd) {}

    void search(const PackedText& text, Window window, Workspace& workspace) const override {
        constexpr uint32_t batch = 8192;
        uint32_t* survivors = workspace.survivors.ensure(batch);
        const uint32_t end = std::min(text.size(), window.to + widest - key_letters);
        for (uint32_t from = window.from; from < end; from += batch) {
            const size_t count =
                table_.filter().sift_range(text, from, std::min(end, from + batch), 1, key_letters, survivors);
            // A gap reads as a repeat, and would pass at every step.
            uint32_t* last =
                std::remove_if(survivors, survivors + count, [&](uint32_t at) { return text.is_other(at); });
            table_.look_up(
                {survivors, last}, [&](uint32_t position) { return key_at(text, position, key_letters); },
                [&](std::span<const KeyTable::Match> matches) { score(matches, text, workspace); });
        }
    }

    bool reads_codes() const override { return true; }

private:
    /// All are scored before any is judged, since a branch on each would often be mispredicted.
    void score(std::span<const KeyTable::Match> matches, const PackedText& text, Workspace& workspace) const {
        std::array<int32_t, KeyTable::most_matches> margins;
        for (size_t i = 0; i < matches.size(); ++i) {
            const SeededProbe& probe = probes_[matches[i].value >> value_shift];
            margins[i] = probe.allowance - static_cast<uint16_t>(matches[i].value) -
                         probe.flank_deficit(text.gram_at(ptrdiff_t{matches[i].survivor} - probe.key_offset));
        }
        for (size_t first = 0; first < matches.size(); first += 64) {
            uint64_t passed = 0;
            for (size_t i = std::min(matches.size(), first + 64); i-- > first;)
                passed += passed + (margins[i] >= 0 ? 1 : 0);
            for (; passed != 0; passed &= passed - 1) {
                const size_t i = first + std::countr_zero(passed);
                const SeededProbe& probe = probes_[matches[i].value >> value_shift];
                const uint32_t start = matches[i].survivor - probe.key_offset;
                if (matches[i].survivor >= probe.key_offset && !text.has_other(start, probe.width))
                    workspace.add(start, probe.width, probe.id, probe.threshold + margins[i]);
            }
        }
    }

    std::vector<SeededProbe> probes_;
    KeyTable table_;
};

}  // namespace

SeededMatrices make_matrix_seeds(std::vector<MatrixProbe>& probes, double column_cost, Simd simd) {
    const double key_cost = cost::matrix_candidate / (1 << (2 * key_letters)) + cost::table_entry;
    const auto direct_cost = [&](const MatrixProbe& probe) {
        return column_cost * static_cast<double>(probe.columns.size());
    };
    std::vector<SeededProbe> seeded;
    std::vector<KeyTable::Entry> entries;
    std::vector<MatrixProbe> rest;
    double saved = 0;
    for (const MatrixProbe& probe : probes) {
        const double room = cost::most_table_entries - static_cast<double>(entries.size());
        const auto most_keys = static_cast<size_t>(std::min(room, direct_cost(probe) / key_cost));
        const SeededProbe candidate(probe);
        if (probe.columns.size() <= widest && seeded.size() < most_probes &&
            add_keys(probe, candidate, static_cast<uint32_t>(seeded.size()), most_keys, entries)) {
            seeded.push_back(candidate);
            saved += direct_cost(probe);
        } else {
            rest.push_back(probe);
        }
    }
    const auto keys = static_cast<double>(entries.size());
    const double cost = cost::filter_lookup(keys) + keys * key_cost;
    if (cost >= saved) return {};
    probes = std::move(rest);
    const size_t count = seeded.size();
    return {std::make_unique<MatrixSeeds>(std::move(seeded), entries, simd), count, cost};
}

}  // namespace nucsift
