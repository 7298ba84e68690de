#pragma once

#include "motif/motif_spec.hpp"

namespace nucsift {

/// "uniform", "nrdb", four frequencies with commas between them, or the path of a MEME background file.
PerBase parse_background(const std::string& text);

/// Frequencies from counts of A, C, G and T. A base that never occurs gets one count, so that no score is infinite.
PerBase background_from_counts(const std::array<uint64_t, 4>& counts);

}  // namespace nucsift
