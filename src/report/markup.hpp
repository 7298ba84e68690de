#pragma once

#include "motif/motif_spec.hpp"
#include "report/density.hpp"

/// The pieces of the report's HTML and SVG. All text from users goes through escape().
namespace nucsift::markup {

/// Text that is safe in an element or a quoted attribute, cut to `longest` bytes with an ellipsis.
std::string escape(std::string_view text, size_t longest = SIZE_MAX);

/// "231.4 Mbp", "48.5 kbp" or "150 bp".
std::string length(uint64_t bases);

/// The page up to the start of its body, with the styles and the letters that logos use.
std::string page_start(const std::string& title);

/// A sequence logo: each letter's height is its share of the position's information.
std::string logo(const std::vector<MatrixColumn>& matrix);

std::string density_chart(const RecordDensity& record);

}  // namespace nucsift::markup
