#pragma once

#include "search/kernel.hpp"

/// The definitions of a hit, written as plainly as possible. Every other kernel is tested against these.
namespace nucsift {

KernelPtr make_naive(Probes probes, Tolerance tolerance);

KernelPtr make_naive_matrices(std::vector<MatrixProbe> probes);

}  // namespace nucsift
