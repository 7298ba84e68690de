#pragma once

#include "cli/arguments.hpp"

namespace nucsift::cli {

/// Reads, selects and compiles the motifs that the command line names. For `--background input` it reads the sequences.
MotifSet load_motifs(const Arguments& arguments, const Warn& warn);

/// Throws a UsageError, which names `option`, unless every input can be read twice.
void require_rereadable_inputs(const Arguments& arguments, std::string_view option);

}  // namespace nucsift::cli
