#pragma once

#include <memory>
#include <span>
#include <vector>

#include "search/probes.hpp"
#include "sequence/packed_text.hpp"

namespace nucsift {

/// How far a hit may be from its motif.
struct Tolerance {
    uint32_t errors = 0;
    bool allows_gaps = false;
};

/// An interval of a packed text that a probe matches, PAM included. `value` is a distance or a matrix score.
struct TextHit {
    uint32_t start;
    uint32_t size;
    uint32_t probe;
    int32_t value;

    friend bool operator==(const TextHit&, const TextHit&) = default;
    /// By each member in turn, as one number so that there is one branch. No value is negative.
    friend bool operator<(const TextHit& a, const TextHit& b) {
        __extension__ using Wide = unsigned __int128;
        const auto rank = [](const TextHit& hit) {
            return Wide{uint64_t{hit.start} << 32 | hit.size} << 64 | uint64_t{hit.probe} << 32 |
                   static_cast<uint32_t>(hit.value);
        };
        return rank(a) < rank(b);
    }
};

/// The start positions to search.
struct Window {
    uint32_t from;
    uint32_t to;

    uint32_t size() const { return minus_or_zero(to, from); }
    /// The starts at which `length` letters fit in the text.
    Window fitting(const PackedText& text, uint32_t length) const {
        return {from, std::min(to, minus_or_zero(text.size() + 1, length))};
    }
};

/// Thrown out of a kernel when a window has more hits than memory should hold. The caller tries a smaller one.
struct TooManyHits {};
/// Thrown out of a kernel that has used up its allowance of comparisons, as happens on repeats.
struct TooSlow {};

/// Core start positions from `from` to before `to`, at which a probe (by its index in a kernel) may align.
struct Candidate {
    uint32_t probe;
    uint32_t from;
    uint32_t to;
};

/// One thread's hits and scratch memory.
class Workspace {
public:
    static constexpr int64_t unlimited = INT64_MAX / 2;  // With room for refunds.

    void start(Window window, size_t hit_limit) {
        window_ = window;
        hit_limit_ = hit_limit;
        allowance = unlimited;
        hits.clear();
    }

    /// Ignores a start outside the window, so kernels may round the window out to whole vectors.
    void add(uint32_t start, uint32_t size, uint32_t probe, int32_t value = 0) {
        if (start < window_.from || start >= window_.to) return;
        if (hits.size() >= hit_limit_) throw TooManyHits{};
        hits.push_back({start, size, probe, value});
    }

    void add_candidate(const Candidate& candidate) {
        if (candidates.size() / 4 >= hit_limit_) throw TooManyHits{};
        candidates.push_back(candidate);
    }

    /// Accounts for work beyond a kernel's fixed cost per base, in word comparisons.
    void spend(int64_t comparisons) {
        if ((allowance -= comparisons) < 0) throw TooSlow{};
    }

    std::vector<TextHit> hits;
    std::vector<Candidate> candidates;
    int64_t allowance = unlimited;

    Buffer<uint64_t> words;
    Buffer<uint8_t> bytes;
    Buffer<uint32_t> positions;
    Buffer<uint32_t> survivors;
    Buffer<uint32_t> keys;
    std::vector<TextHit> spare_hits;

private:
    Window window_{};
    size_t hit_limit_ = 0;
};

/// A compiled search for some probes. Immutable, and shared by all threads.
class Kernel {
public:
    virtual ~Kernel() = default;
    /// Adds every hit that starts in the window, in any order and perhaps more than once.
    virtual void search(const PackedText& text, Window window, Workspace& workspace) const = 0;
    /// Whether search() needs PackedText::interleave() to have run.
    virtual bool reads_codes() const { return false; }
};

using KernelPtr = std::unique_ptr<const Kernel>;

}  // namespace nucsift
