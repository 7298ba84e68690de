#pragma once

#include "motif/alphabet.hpp"
#include "motif/motif_spec.hpp"

namespace nucsift {

/// A motif as people paste it, in upper case and without spaces, 5'- and -3' labels or cut marks. One that is labelled
/// from 3' to 5' is turned round.
std::string clean_pattern(std::string_view pasted);

/// The distinct words that a clean pattern stands for, shortest first. Throws a UsageError that says what is wrong,
/// without naming the motif.
std::vector<Word> expand_pattern(std::string_view pattern);

/// Why a clean pattern is not well formed, or an empty string. Does not expand it.
std::string pattern_fault(std::string_view pattern);

/// The motifs of one -p argument: "[NAME=]MOTIF", separated by commas outside parentheses.
std::vector<MotifSpec> parse_pattern_list(std::string_view list);

}  // namespace nucsift
