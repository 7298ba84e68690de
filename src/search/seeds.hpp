#pragma once

#include "search/seed_shape.hpp"

namespace nucsift {

/// Rabin-Karp over pigeonhole seeds, for sets of approximate or degenerate probes whose PAMs are all alike.
KernelPtr make_seeds(const Probes& probes, Tolerance tolerance, const SeedShape& shape, Simd simd);

}  // namespace nucsift
