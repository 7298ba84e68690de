#pragma once

#include "search/kernel.hpp"

namespace nucsift {

/// Nanoseconds a base for one probe, on text that is not repetitive.
double bit_plane_cost(const Probe& probe, uint32_t mismatches, Simd simd);

/// Tests a whole vector of positions against one motif letter at a time. Takes any probes, and counts mismatches.
KernelPtr make_bit_plane(const Probes& probes, uint32_t mismatches, Simd simd);

}  // namespace nucsift
