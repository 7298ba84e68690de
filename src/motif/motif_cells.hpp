#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace nucsift {

/// A row of a table of motifs.
using Cells = std::vector<std::string>;

bool is_motif(std::string_view cell);
/// Whether text is plainly meant as DNA, mistyped or not.
bool resembles_dna(std::string_view text);
bool is_comment(const Cells& cells);
/// Empty past the row's end.
std::string_view cell_at(const Cells& cells, size_t column);

/// The separator that sets the most motifs apart.
char find_separator(std::string_view text);
/// Puts together what the separator has cut out of one motif.
Cells rejoined(const Cells& cells, char separator);
/// The first rows, rejoined, from which a table's layout is judged.
std::vector<Cells> sample_rows(std::string_view text, char separator);

}  // namespace nucsift
