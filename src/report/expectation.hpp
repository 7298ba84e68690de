#pragma once

#include <optional>

#include "motif/motif_set.hpp"

namespace nucsift {

/// The hits of a motif at each position of random sequence with this composition, over the strands that are searched.
/// There is no such figure for a search with edits.
std::optional<double> expected_hits_per_base(const MotifSet& motifs, size_t motif, const PerBase& composition);

}  // namespace nucsift
