#pragma once

#include "search/plain_set.hpp"

namespace nucsift {

/// Horspool's last-occurrence table over q-grams, indexed by their codes: how far the window may move when it ends in
/// that gram. The window is the first `shortest` letters of every probe.
std::vector<uint16_t> horspool_shifts(const PlainSet& set, uint32_t gram_letters);

/// Nanoseconds a base, on text that is not repetitive.
double horspool_cost(size_t count, uint32_t shortest);

/// Horspool for a set of plain probes, in one pass.
KernelPtr make_horspool(const Probes& probes);

}  // namespace nucsift
