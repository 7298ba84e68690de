#pragma once

#include "search/kernel.hpp"

namespace nucsift {

/// The string-matching automaton, for a set of plain probes: one transition a base, whatever the text and the set.
KernelPtr make_automaton(const Probes& probes);

}  // namespace nucsift
