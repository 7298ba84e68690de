#pragma once

#include "motif/motif_spec.hpp"
#include "support/fault.hpp"

namespace nucsift {

/// Reads one motif a line, or a table of names and motifs as a spreadsheet or an oligo order has it. A row that gives
/// no motif is a header, or is skipped with a warning, or throws an InputFault.
std::vector<MotifSpec> parse_motif_table(std::string_view text, const Warn& warn);

}  // namespace nucsift
