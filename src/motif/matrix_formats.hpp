#pragma once

#include <optional>

#include "motif/motif_spec.hpp"
#include "support/fault.hpp"

/// The matrix file formats. Each `is_` looks at decoded text; each `parse_` throws an InputFault for what it cannot
/// read. A matrix that the file does not name gets an empty ID.
namespace nucsift {

bool is_meme(std::string_view text);
std::vector<MotifSpec> parse_meme(std::string_view text, const Warn& warn);

bool is_transfac(std::string_view text);
std::vector<MotifSpec> parse_transfac(std::string_view text, const Warn& warn);

/// JASPAR, HOMER, CIS-BP and bare tables: all are blocks of numbers under an optional heading.
bool is_matrix_table(std::string_view text);
std::vector<MotifSpec> parse_matrix_table(std::string_view text, const Warn& warn);

/// All of `words` as numbers, or nothing.
std::optional<std::vector<double>> parse_numbers(const std::vector<std::string_view>& words, size_t first = 0);

/// The base that each of four headings such as "A C G T" or "t a g c" names, if that is what they are.
std::optional<std::array<size_t, 4>> parse_base_order(const std::vector<std::string_view>& words, size_t first);

/// Checks and normalises positions of counts or probabilities. `sites` marks them as probabilities; without it they are
/// told apart by their sums. `line` is for messages.
std::vector<MatrixColumn> make_matrix(const std::vector<PerBase>& positions, std::optional<double> sites,
                                      uint64_t line);

inline constexpr double default_sites = 20;

}  // namespace nucsift
