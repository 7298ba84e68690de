#pragma once

#include "input/byte_source.hpp"
#include "motif/motif_spec.hpp"
#include "support/fault.hpp"

namespace nucsift {

/// Reads string motifs or matrices, recognised by content. `path` names the file in messages, and names a matrix that
/// has no name. Throws an Error if the file holds no motif.
std::vector<MotifSpec> read_motifs(ByteReader bytes, const std::string& path, const Warn& warn);

}  // namespace nucsift
