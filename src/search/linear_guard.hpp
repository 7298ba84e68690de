#pragma once

#include "search/kernel.hpp"

namespace nucsift {

/// Runs `fast`, and searches a window again in linear time if repeats make it compare too much. The linear kernel (KMP
/// for one motif, else the automaton) is built from the plain `probes` when first needed.
KernelPtr with_linear_guard(KernelPtr fast, Probes probes);

}  // namespace nucsift
