// The rolling hash is made of the window's value in base 4, which packed codes give by a shift and a mask. Most windows
// are never hashed: a sieve holds each probe's keys at `stride` consecutive offsets, so one lookup can rule out that
// many starts. The table thus has one entry a probe, and repeats, in which probes share keys, do not lengthen its
// buckets. Equal hashes prove nothing, so every candidate is verified.

#include "search/rabin_karp.hpp"

#include "search/costs.hpp"
#include "search/key_table.hpp"
#include "search/plain_set.hpp"

#ifndef NUCSIFT_RABIN_KARP_TYPES
#define NUCSIFT_RABIN_KARP_TYPES
namespace nucsift {
namespace {

constexpr uint32_t longest_key = 16;

/// The hash of a window of up to 32 letters: its first key, plus a multiple of its last.
struct WindowHash {
    explicit WindowHash(uint32_t shortest)
        : mask(key_mask(std::min(shortest, longest_key))),
          last_key_at(std::min(minus_or_zero(shortest, longest_key), longest_key)),
          multiplier(last_key_at == 0 ? 0 : 0xC2B2AE35) {}

    uint32_t operator()(uint64_t codes) const {
        return (static_cast<uint32_t>(codes) & mask) + multiplier * static_cast<uint32_t>(codes >> (2 * last_key_at));
    }

    uint32_t mask;
    uint32_t last_key_at;
    uint32_t multiplier;
};

}  // namespace
}  // namespace nucsift
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/rabin_karp.cpp"
#include <hwy/foreach_target.h>

#include "support/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace nucsift::HWY_NAMESPACE {
namespace {

constexpr LaneTag tag;

/// The 16 codes at each of a vector of consecutive positions.
HWY_INLINE Lanes keys_from(const PackedText& text, uint32_t position) {
    const uint64_t word = text.codes_at(position);
    return funnel_shift(hn::Set(tag, static_cast<uint32_t>(word)), hn::Set(tag, static_cast<uint32_t>(word >> 32)),
                        hn::ShiftLeft<1>(hn::Iota(tag, 0)));
}

/// Hashes the `stride` windows that start at or before each position, and lists their starts.
size_t hash_windows(const PackedText& text, std::span<const uint32_t> positions, uint32_t stride, WindowHash hash,
                    uint32_t* starts, uint32_t* hashes) {
    size_t count = 0;
    for (const uint32_t position : positions) {
        for (uint32_t done = 0; done < stride; done += lanes) {
            const uint32_t start = position + 1 - stride + done;
            const Lanes first = hn::And(keys_from(text, start), hn::Set(tag, hash.mask));
            const Lanes last = hn::Mul(keys_from(text, start + hash.last_key_at), hn::Set(tag, hash.multiplier));
            hn::StoreU(hn::Add(first, last), tag, hashes + count + done);
            hn::StoreU(hn::Add(hn::Iota(tag, 0), hn::Set(tag, start)), tag, starts + count + done);
        }
        count += text.is_other(position) ? 0 : stride;  // A gap reads as a repeat.
    }
    return count;
}

}  // namespace
}  // namespace nucsift::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nucsift {
namespace {

class RabinKarp final : public Kernel {
public:
    RabinKarp(const Probes& probes, RabinKarpShape shape, Simd simd)
        : set_(probes),
          shape_(shape),
          simd_(simd),
          hash_(set_.shortest()),
          sieve_(size_t{set_.size()} * shape.stride, simd),
          table_(hashed_probes(), simd) {
        for (uint32_t offset = 0; offset < shape.stride; ++offset) {
            sieve_.add(set_.size(), [&, offset, mask = key_mask(shape.letters)](size_t probe) {
                return static_cast<uint32_t>(set_.head(probe) >> (2 * offset)) & mask;
            });
        }
    }

    void search(const PackedText& text, Window window, Workspace& workspace) const override {
        const uint32_t stride = shape_.stride;
        const uint32_t batch = 2048 * stride;
        uint32_t* survivors = workspace.survivors.ensure(batch);
        uint32_t* starts = workspace.positions.ensure(batch);
        uint32_t* hashes = workspace.keys.ensure(batch);
        const auto verify = [&](std::span<const KeyTable::Match> matches) {
            constexpr size_t lookahead = 12;
            for (size_t i = 0; i < matches.size(); ++i) {
                set_.prefetch(matches[std::min(i + lookahead, matches.size() - 1)].value);
                set_.verify(matches[i].value, starts[matches[i].survivor], text, workspace);
            }
        };
        window = window.fitting(text, set_.shortest());
        for (uint32_t from = window.from; from < window.to; from += batch) {
            const uint32_t to = std::min(window.to, from + batch);
            size_t count =
                sieve_.sift_range(text, from + stride - 1, to + stride - 1, stride, shape_.letters, survivors);
            count = NUCSIFT_VARIANT(simd_, hash_windows)(text, {survivors, count}, stride, hash_, starts, hashes);
            count = table_.filter().sift_keys({hashes, count}, survivors);
            table_.look_up(
                {survivors, count}, [&](uint32_t index) { return hashes[index]; }, verify);
        }
    }

    bool reads_codes() const override { return true; }

private:
    std::vector<KeyTable::Entry> hashed_probes() const {
        std::vector<KeyTable::Entry> entries(set_.size());
        for (uint32_t probe = 0; probe < set_.size(); ++probe) entries[probe] = {hash_(set_.head(probe)), probe};
        return entries;
    }

    PlainSet set_;
    RabinKarpShape shape_;
    Simd simd_;
    WindowHash hash_;
    KeyFilter sieve_;
    KeyTable table_;
};

}  // namespace

RabinKarpShape shape_rabin_karp(size_t count, uint32_t shortest) {
    const auto probes = static_cast<double>(count);
    const double verifying =
        probes * cost::chance_of_key(std::min(shortest, 2 * longest_key)) * cost::candidate(probes);
    RabinKarpShape best{0, 0, HUGE_VAL};
    for (uint32_t stride = 1; stride <= std::min(shortest, KeyFilter::longest_stride); ++stride) {
        const uint32_t letters = std::min(longest_key, shortest + 1 - stride);
        const double keys = probes * stride;
        const double passing = std::min(1.0, keys * cost::chance_of_key(letters) + cost::false_positives(keys));
        const double hashing = cost::sieve_survivor + stride * cost::filter_lookup(probes);
        const double total =
            (cost::filter_lookup(keys) + passing * hashing) / stride + verifying + keys * cost::entered_key;
        if (total < best.cost) best = {letters, stride, total};
    }
    return best;
}

KernelPtr make_rabin_karp(const Probes& probes, Simd simd) {
    const uint32_t shortest = std::min_element(probes.begin(), probes.end(), is_shorter)->size();
    return make_rabin_karp(probes, shape_rabin_karp(probes.size(), shortest), simd);
}

KernelPtr make_rabin_karp(const Probes& probes, RabinKarpShape shape, Simd simd) {
    return std::make_unique<RabinKarp>(probes, shape, simd);
}

}  // namespace nucsift
#endif
