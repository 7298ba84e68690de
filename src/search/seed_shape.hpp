#pragma once

#include <optional>

#include "search/kernel.hpp"

namespace nucsift {

/// Where seeds are looked up: at every position, or only beside a PAM that stands before or after the core.
enum class Anchor { none, before, after };

/// The pigeonhole principle: of `parts` disjoint pieces of a probe within K errors, one has at most K / parts. Every
/// text that a piece can become with that many errors is a key.
struct SeedShape {
    static constexpr uint32_t most_errors = 2;
    /// Beside a PAM, a key's top four bits say which part it is of.
    static constexpr uint32_t most_anchored_parts = 16;
    static constexpr uint32_t most_anchored_letters = 14;
    static constexpr uint32_t most_letters = 16;

    Anchor anchor;
    uint32_t parts;
    uint32_t letters;  ///< Of each part.
    uint32_t errors;   ///< In one part, at most.

    /// Where each part starts in the core. Beside a PAM they are counted from it; else they take the most selective
    /// place.
    std::vector<uint32_t> part_offsets(const Probe& probe) const;
    /// What one part must allow. A hit is missed only if every part has one error more than it allows, and that takes
    /// over K errors even when the last few parts allow one fewer.
    Tolerance part_tolerance(uint32_t part, Tolerance whole) const {
        const uint32_t spare = parts * (errors + 1) - (whole.errors + 1);
        return {part + spare >= parts ? minus_or_zero(errors, 1) : errors, whole.allows_gaps};
    }
    /// An upper estimate of a probe's keys, without listing them.
    double key_count(const Probe& probe, Tolerance tolerance) const;
};

/// The distinct keys of one part. With gaps, a key is as long as the part and starts where the part's text does, or,
/// if `from_end`, ends where it does.
std::vector<uint32_t> seed_keys(WordView part, Tolerance tolerance, bool from_end);

struct SeedPlan {
    SeedShape shape;
    double cost;       ///< Nanoseconds a base for the group, with the probes that are not seeded.
    double most_keys;  ///< A probe with more keys is better searched on its own.
};

/// The cheapest seeds for a group of probes in order of length, whose PAMs are all alike, if any are possible.
/// `direct_cost` is what a probe costs without seeds.
std::optional<SeedPlan> plan_seeds(std::span<const Probe> probes, Tolerance tolerance, double direct_cost);

}  // namespace nucsift
