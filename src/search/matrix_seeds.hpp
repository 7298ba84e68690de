#pragma once

#include "search/kernel.hpp"

namespace nucsift {

struct SeededMatrices {
    KernelPtr kernel;  ///< Null if none is seeded.
    size_t count = 0;
    double cost = 0;  ///< Nanoseconds a base.
};

/// Searches matrices through a table of the 10-mers that a hit can have in their most selective columns. Takes from
/// `probes` those for which that is cheaper than `column_cost` nanoseconds for each column and base.
SeededMatrices make_matrix_seeds(std::vector<MatrixProbe>& probes, double column_cost, Simd simd);

}  // namespace nucsift
