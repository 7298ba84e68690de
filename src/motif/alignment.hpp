#pragma once

#include "motif/motif_set.hpp"

namespace nucsift {

/// The CIGAR of a string motif's hit, in =, X, I and D, where I is a motif letter that the text lacks. `matched` is the
/// hit's text in upper case and in the motif's direction, PAM included. An alignment without gaps is preferred.
std::string cigar_of(const MotifSet& motifs, size_t motif, std::string_view matched, unsigned distance);

/// One operation for each column of an alignment with `distance` edits, which is the least there are.
std::string align_with_gaps(WordView word, std::string_view text, unsigned distance);

}  // namespace nucsift
