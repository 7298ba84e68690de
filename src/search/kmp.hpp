#pragma once

#include "search/kernel.hpp"

namespace nucsift {

/// Entry i is the length of the longest proper prefix of word[0..i] that is also its suffix.
std::vector<uint32_t> prefix_function(WordView word);

/// Knuth-Morris-Pratt: one linear pass for each plain probe.
KernelPtr make_kmp(Probes probes);

}  // namespace nucsift
