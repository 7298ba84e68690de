#include "search/horspool.hpp"

#include <array>
#include <numeric>

#include "search/costs.hpp"

namespace nucsift {
namespace {

/// A longer window shifts no faster than memory delivers, and would only fill the table.
constexpr uint32_t longest_window = 1024;
constexpr uint32_t longest_gram = 10;
/// Marks a table entry whose gram ends some probe's window.
constexpr uint16_t ends_window = 0x8000;

uint32_t window_letters(uint32_t shortest) {
    return std::min(shortest, longest_window);
}

double cost_with_gram(size_t count, uint32_t shortest, uint32_t letters) {
    const double longest_shift = window_letters(shortest) - letters + 1;
    const double ending_here = static_cast<double>(count) * cost::chance_of_key(letters);
    const double chance = std::min(1.0, ending_here);
    const double mean_shift = (1 - std::pow(1 - chance, longest_shift)) / chance;
    const double step = cost::horspool_step * (letters <= 7 ? 1 : letters <= 9 ? 1.3 : 2);  // By the cache it fits.
    return (step + ending_here * cost::candidate(static_cast<double>(count))) / mean_shift;
}

uint32_t best_gram(size_t count, uint32_t shortest) {
    uint32_t best = 1;
    for (uint32_t letters = 2; letters <= std::min(shortest, longest_gram); ++letters) {
        if (cost_with_gram(count, shortest, letters) < cost_with_gram(count, shortest, best)) best = letters;
    }
    return best;
}

class Horspool final : public Kernel {
public:
    explicit Horspool(const Probes& probes)
        : set_(probes),
          letters_(best_gram(probes.size(), set_.shortest())),
          last_gram_at_(window_letters(set_.shortest()) - letters_),
          shifts_(horspool_shifts(set_, letters_)),
          by_last_gram_(set_.size()) {
        for (uint32_t probe = 0; probe < set_.size(); ++probe) {
            by_last_gram_[probe] = {static_cast<uint32_t>(set_.gram(probe, last_gram_at_, letters_)), probe};
            shifts_[by_last_gram_[probe].first] |= ends_window;
        }
        std::sort(by_last_gram_.begin(), by_last_gram_.end());
    }

    /// Each shift waits for two loads in a row, so four stretches of the window advance in turn.
    void search(const PackedText& text, Window window, Workspace& workspace) const override {
        window = window.fitting(text, set_.shortest());
        const uint32_t stretch = window.size() / 4;
        std::array<uint32_t, 4> starts{};
        std::array<uint32_t, 4> ends{};
        for (uint32_t i = 0; i < 4; ++i) {
            starts[i] = window.from + i * stretch;
            ends[i] = i < 3 ? starts[i] + stretch : window.to;
        }
        const uint64_t mask = low_bits(2 * size_t{letters_});
        const auto advance = [&, shifts = shifts_.data(), gram_at = last_gram_at_](uint32_t& start) {
            const auto gram = static_cast<uint32_t>(text.gram_at(start + gram_at) & mask);
            const uint16_t shift = shifts[gram];
            if ((shift & ends_window) != 0) [[unlikely]]
                verify_all(gram, start, text, workspace);
            start += shift % ends_window;
        };
        while (starts[0] < ends[0] && starts[1] < ends[1] && starts[2] < ends[2] && starts[3] < ends[3]) {
#pragma GCC unroll 4
            for (uint32_t& start : starts) advance(start);
        }
        for (size_t i = 0; i < 4; ++i) {
            while (starts[i] < ends[i]) advance(starts[i]);
        }
    }

    bool reads_codes() const override {
        return true;
    }

private:
    void verify_all(uint32_t gram, uint32_t start, const PackedText& text, Workspace& workspace) const {
        auto entry = std::lower_bound(by_last_gram_.begin(), by_last_gram_.end(), std::pair(gram, 0U));
        for (; entry != by_last_gram_.end() && entry->first == gram; ++entry)
            set_.verify(entry->second, start, text, workspace);
    }

    PlainSet set_;
    uint32_t letters_;
    uint32_t last_gram_at_;
    std::vector<uint16_t> shifts_;
    std::vector<std::pair<uint32_t, uint32_t>> by_last_gram_;
};

}  // namespace

std::vector<uint16_t> horspool_shifts(const PlainSet& set, uint32_t gram_letters) {
    const uint32_t last = window_letters(set.shortest()) - gram_letters;
    std::vector<uint16_t> shifts(size_t{1} << (2 * gram_letters), static_cast<uint16_t>(last + 1));
    for (uint32_t offset = 0; offset < last; ++offset) {
        for (uint32_t probe = 0; probe < set.size(); ++probe) {
            shifts[set.gram(probe, offset, gram_letters)] = static_cast<uint16_t>(last - offset);
        }
    }
    return shifts;
}

double horspool_cost(size_t count, uint32_t shortest) {
    const double set_up = static_cast<double>(count) * window_letters(shortest) * cost::entered_key;
    return set_up + cost_with_gram(count, shortest, best_gram(count, shortest));
}

KernelPtr make_horspool(const Probes& probes) {
    return std::make_unique<Horspool>(probes);
}

}  // namespace nucsift
