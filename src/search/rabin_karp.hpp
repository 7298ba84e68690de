#pragma once

#include "search/kernel.hpp"

namespace nucsift {

/// Keys are `letters` bases long, and the text is probed at every `stride`-th position.
struct RabinKarpShape {
    uint32_t letters;
    uint32_t stride;
    double cost;  ///< Nanoseconds a base.
};

/// The cheapest shape for `count` probes of at least `shortest` letters.
RabinKarpShape shape_rabin_karp(size_t count, uint32_t shortest);

/// Rabin-Karp for a set of plain probes, at a cost per base that barely depends on their number.
KernelPtr make_rabin_karp(const Probes& probes, Simd simd);

}  // namespace nucsift
