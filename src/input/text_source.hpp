#pragma once

#include <optional>

#include "input/byte_scans.hpp"
#include "input/byte_source.hpp"
#include "sequence/chunk.hpp"

namespace nucsift {

/// FASTA or FASTQ text, positioned at its first record.
struct SequenceText {
    ByteReader bytes;
    bool is_fastq = false;
    LineCount lines_skipped = {};
    std::optional<std::string> headerless_name = {};  ///< Set when bases come before any header.
};

/// Chunks of a text that is read once, from start to end.
std::unique_ptr<ChunkSource> make_text_source(SequenceText text, const ChunkShape& shape, uint64_t bases_before);

}  // namespace nucsift
