#pragma once

#include "input/byte_source.hpp"
#include "motif/motif_spec.hpp"
#include "support/fault.hpp"

namespace nucsift {

/// Reads string motifs or matrices, recognised by content. `path` names the file in messages, and names a matrix that
/// has no name. Throws an Error if the file holds no motif.
std::vector<MotifSpec> read_motifs(ByteReader bytes, const std::string& path, const Warn& warn);

/// The motifs of one -p argument: "[NAME=]MOTIF", separated by commas outside parentheses.
std::vector<MotifSpec> parse_pattern_list(std::string_view list);

}  // namespace nucsift
