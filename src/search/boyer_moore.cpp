#include "search/boyer_moore.hpp"

#include <array>

#include "search/kmp.hpp"

namespace nucsift {
namespace {

class BoyerMoore final : public Kernel {
public:
    explicit BoyerMoore(Probes probes) : probes_(std::move(probes)) {
        for (const Probe& probe : probes_) {
            Shifts& shifts = shifts_.emplace_back(Shifts{good_suffix_shifts(probe.letters), {}});
            for (uint32_t i = 0; i < probe.size(); ++i) shifts.after_last[probe.code(i)] = i + 1;
        }
    }

    void search(const PackedText& text, Window window, Workspace& workspace) const override {
        for (size_t i = 0; i < probes_.size(); ++i) search_one(probes_[i], shifts_[i], text, window, workspace);
    }

private:
    struct Shifts {
        std::vector<uint32_t> good_suffix;
        std::array<uint32_t, not_a_base + 1> after_last;  ///< One past each base's last place in the probe, or 0.
    };

    static void search_one(const Probe& probe, const Shifts& shifts, const PackedText& text, Window window,
                           Workspace& workspace) {
        const uint32_t size = probe.size();
        const uint32_t period = shifts.good_suffix[0];
        window = window.fitting(text, size);
        uint32_t known = 0;  // Leading letters that the previous hit has already matched.
        for (uint32_t start = window.from; start < window.to;) {
            uint32_t left = size;
            while (left > known && probe.letters[left - 1] == 1U << text.base_at(start + left - 1)) --left;
            if (left == known) {
                workspace.add(start, size, probe.id);
                start += period;
                known = size - period;
            } else {
                const uint32_t bad_letter = minus_or_zero(left, shifts.after_last[text.base_at(start + left - 1)]);
                start += std::max(shifts.good_suffix[left - 1], bad_letter);
                known = 0;
            }
        }
    }

    Probes probes_;
    std::vector<Shifts> shifts_;
};

}  // namespace

// A suffix that recurs after a different letter is a border of the reversed word that fails to extend.
std::vector<uint32_t> good_suffix_shifts(WordView word) {
    const auto size = static_cast<uint32_t>(word.size());
    const Word reversed(word.rbegin(), word.rend());
    const std::vector<uint32_t> borders = prefix_function(reversed);
    std::vector<uint32_t> shifts(size);
    uint32_t border = borders.back();
    for (uint32_t matched = size; matched-- > 0;) {  // Else align the longest border that lies in the matched suffix.
        while (border > matched) border = borders[border - 1];
        shifts[size - 1 - matched] = size - border;
    }
    for (uint32_t end = 1; end < size; ++end) {
        for (uint32_t matched = borders[end - 1]; reversed[matched] != reversed[end]; matched = borders[matched - 1]) {
            shifts[size - 1 - matched] = std::min(shifts[size - 1 - matched], end - matched);
            if (matched == 0) break;
        }
    }
    return shifts;
}

KernelPtr make_boyer_moore(Probes probes) {
    return std::make_unique<BoyerMoore>(std::move(probes));
}

}  // namespace nucsift
