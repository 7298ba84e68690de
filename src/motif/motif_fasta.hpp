#pragma once

#include "motif/motif_spec.hpp"
#include "support/fault.hpp"

namespace nucsift {

bool is_motif_fasta(std::string_view text);
/// String motifs under `>` lines. Throws an InputFault for one that is not well formed.
std::vector<MotifSpec> parse_motif_fasta(std::string_view text, const Warn& warn);

}  // namespace nucsift
