#pragma once

#include <cstddef>

/// Sizes past which input is refused. docs/input.md and docs/motifs.md state them for users.
namespace nucsift::limits {

inline constexpr size_t header_bytes = size_t{16} << 20;
inline constexpr size_t name_bytes = 4096;
inline constexpr size_t line_bytes = size_t{16} << 20;  ///< In files that are read line by line.
inline constexpr size_t motif_file_bytes = size_t{512} << 20;
inline constexpr size_t regions_file_bytes = size_t{2} << 30;

inline constexpr size_t motifs = 5'000'000;
inline constexpr size_t motif_letters = 100'000;
inline constexpr size_t edit_motif_letters = 5'000;
inline constexpr size_t pam_letters = 32;
inline constexpr size_t motif_expansions = 2'000;  ///< Fixed-length words that variable repeats may stand for.
inline constexpr size_t expanded_motif_letters = 5'000'000;
inline constexpr size_t total_motif_letters = 250'000'000;
inline constexpr size_t matrix_columns = 500;

inline constexpr unsigned threads = 1024;

}  // namespace nucsift::limits
