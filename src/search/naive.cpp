#include "search/naive.hpp"

#include <map>
#include <numeric>

namespace nucsift {
namespace {

bool matches(BaseSet set, const PackedText& text, size_t position) {
    return (set >> text.base_at(position) & 1) != 0;
}

/// Whether the PAM letters stand on both sides of the core's text, [from, to).
bool has_pam(const Probe& probe, const PackedText& text, size_t from, size_t to) {
    for (size_t i = 0; i < probe.pam_before; ++i) {
        if (!matches(probe.letters[i], text, from - probe.pam_before + i)) return false;
    }
    for (size_t i = 0; i < probe.pam_after; ++i) {
        if (!matches(probe.letters[probe.size() - probe.pam_after + i], text, to + i)) return false;
    }
    return true;
}

void search_without_gaps(const Probe& probe, uint32_t errors, const PackedText& text, Window window,
                         Workspace& workspace) {
    window = window.fitting(text, probe.size());
    const auto core = probe.core();
    for (uint32_t start = window.from; start < window.to; ++start) {
        const size_t from = start + probe.pam_before;
        uint32_t distance = 0;
        for (size_t i = 0; i < core.size() && distance <= errors; ++i)
            distance += matches(core[i], text, from + i) ? 0 : 1;
        if (distance <= errors && has_pam(probe, text, from, from + core.size())) {
            workspace.add(start, probe.size(), probe.id, static_cast<int32_t>(distance));
        }
    }
}

/// Every interval within `errors` edits whose core starts at `from`.
void add_intervals(const Probe& probe, uint32_t errors, const PackedText& text, uint32_t from, uint32_t record_end,
                   std::vector<TextHit>& intervals) {
    const auto core = probe.core();
    std::vector<uint32_t> column(core.size() + 1);
    std::iota(column.begin(), column.end(), 0);
    for (uint32_t to = from + 1; to + probe.pam_after <= record_end; ++to) {
        uint32_t diagonal = column[0]++;
        for (size_t i = 0; i < core.size(); ++i) {
            const uint32_t substitution = diagonal + (matches(core[i], text, to - 1) ? 0 : 1);
            diagonal = column[i + 1];
            column[i + 1] = std::min({substitution, diagonal + 1, column[i] + 1});
        }
        if (column.back() <= errors && has_pam(probe, text, from, to)) {
            intervals.push_back({from - probe.pam_before, to - from + probe.pam_before + probe.pam_after, probe.id,
                                 static_cast<int32_t>(column.back())});
        }
        if (*std::min_element(column.begin(), column.end()) > errors) return;
    }
}

void search_with_gaps(const Probe& probe, uint32_t errors, const PackedText& text, Window window,
                      Workspace& workspace) {
    std::vector<TextHit> intervals;
    const uint32_t rivals_end = std::min(text.size(), window.to + 2 * errors);
    for (uint32_t start = minus_or_zero(window.from, 2 * errors); start < rivals_end; ++start) {
        const uint32_t record_end = *std::upper_bound(text.record_ends.begin(), text.record_ends.end(), start);
        add_intervals(probe, errors, text, start + probe.pam_before, record_end, intervals);
    }
    using Rank = std::tuple<int32_t, int64_t, uint32_t>;
    const auto rank = [&](const TextHit& hit) {
        return Rank(hit.value, std::abs(int64_t{hit.size} - probe.size()), hit.size);
    };
    std::map<uint32_t, Rank> best_by_start;
    std::map<uint32_t, Rank> best_by_end;
    for (const TextHit& hit : intervals) {
        for (auto [best, key] : {std::pair(&best_by_start, hit.start), std::pair(&best_by_end, hit.start + hit.size)}) {
            Rank& kept = best->try_emplace(key, rank(hit)).first->second;
            kept = std::min(kept, rank(hit));
        }
    }
    for (const TextHit& hit : intervals) {
        if (rank(hit) == best_by_start[hit.start] && rank(hit) == best_by_end[hit.start + hit.size]) {
            workspace.add(hit.start, hit.size, hit.probe, hit.value);
        }
    }
}

class Naive final : public Kernel {
public:
    Naive(Probes probes, Tolerance tolerance) : probes_(std::move(probes)), tolerance_(tolerance) {}

    void search(const PackedText& text, Window window, Workspace& workspace) const override {
        const auto search_one = tolerance_.allows_gaps ? search_with_gaps : search_without_gaps;
        for (const Probe& probe : probes_) search_one(probe, tolerance_.errors, text, window, workspace);
    }

private:
    Probes probes_;
    Tolerance tolerance_;
};

class NaiveMatrices final : public Kernel {
public:
    explicit NaiveMatrices(std::vector<MatrixProbe> probes) : probes_(std::move(probes)) {}

    void search(const PackedText& text, Window window, Workspace& workspace) const override {
        for (const MatrixProbe& probe : probes_) {
            const auto width = static_cast<uint32_t>(probe.columns.size());
            for (uint32_t start = window.from; start < window.fitting(text, width).to; ++start) {
                if (text.has_other(start, width)) continue;
                int32_t score = 0;
                for (uint32_t i = 0; i < width; ++i) score += probe.columns[i][text.base_at(start + i)];
                if (score >= probe.threshold) workspace.add(start, width, probe.id, score);
            }
        }
    }

private:
    std::vector<MatrixProbe> probes_;
};

}  // namespace

KernelPtr make_naive(Probes probes, Tolerance tolerance) {
    return std::make_unique<Naive>(std::move(probes), tolerance);
}

KernelPtr make_naive_matrices(std::vector<MatrixProbe> probes) {
    return std::make_unique<NaiveMatrices>(std::move(probes));
}

}  // namespace nucsift
