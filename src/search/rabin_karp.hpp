#pragma once

#include "search/kernel.hpp"

namespace nucsift {

/// The sieve's keys are `letters` bases long, and it looks at every `stride`-th position. Each is at most 16, and
/// together they are at most one more than the shortest probe.
struct RabinKarpShape {
    uint32_t letters;
    uint32_t stride;
    double cost;  ///< Nanoseconds a base.
};

/// The cheapest shape for `count` probes of at least `shortest` letters.
RabinKarpShape shape_rabin_karp(size_t count, uint32_t shortest);

/// Rabin-Karp for a set of plain probes, at a cost per base that barely depends on their number.
KernelPtr make_rabin_karp(const Probes& probes, Simd simd);
KernelPtr make_rabin_karp(const Probes& probes, RabinKarpShape shape, Simd simd);

}  // namespace nucsift
