#pragma once

#include "search/kernel.hpp"

namespace nucsift {

/// Nanoseconds a base for one probe.
double edit_filter_cost(const Probe& probe, uint32_t edits, Simd simd);

/// Myers' bit-parallel edit distance, with a stretch of the text in each vector lane: one pass for each probe.
KernelPtr make_edit_filter(const Probes& probes, uint32_t edits, Simd simd);

}  // namespace nucsift
