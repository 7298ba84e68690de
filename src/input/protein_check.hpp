#pragma once

#include "sequence/chunk.hpp"
#include "support/text.hpp"

namespace nucsift {

/// A record is judged by this many letters at its start. Sources keep them together in one chunk.
inline constexpr uint32_t protein_check_letters = 64;

/// A letter that names an amino acid but no nucleotide. About a third of a protein's letters are such.
constexpr bool is_protein_letter(char c) {
    return is_one_of(to_upper(c), "EFIJLOPQZ");
}

/// Throws an InputFault if a record that starts in the chunk is protein.
void refuse_protein(const Chunk& chunk);

}  // namespace nucsift
