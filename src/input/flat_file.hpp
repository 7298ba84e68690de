#pragma once

#include <optional>
#include "input/flat_file_bases.hpp"
#include "input/line_reader.hpp"
#include "support/fault.hpp"

namespace nucsift {

/// The format whose records start with such a line, if any.
std::optional<FlatFormat> flat_format_of(std::string_view line);

/// GenBank or EMBL records as FASTA text.
std::unique_ptr<ByteSource> flat_file_as_fasta(LineReader lines, FlatFormat format, Warn warn);

}  // namespace nucsift
