#pragma once

#include "search/kernel.hpp"

namespace nucsift {

/// Entry i is the shift after a mismatch at letter i, by the strong good-suffix rule. Entry 0 is the word's period.
std::vector<uint32_t> good_suffix_shifts(WordView word);

/// Boyer-Moore with both shift rules, and Galil's rule after a hit: one pass for each plain probe.
KernelPtr make_boyer_moore(Probes probes);

}  // namespace nucsift
