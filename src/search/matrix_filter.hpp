#pragma once

#include "search/kernel.hpp"

namespace nucsift {

/// Scores matrices roughly in 8 bits, a vector of windows at a time, and exactly where that passes.
KernelPtr make_matrix_filter(std::vector<MatrixProbe> probes, Simd simd);

}  // namespace nucsift
