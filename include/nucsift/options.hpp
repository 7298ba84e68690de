#pragma once

#include <string>

namespace nucsift {

enum class Strand { both, forward, reverse };

/// How a motif that is its own reverse complement is reported when both strands are searched.
enum class Palindromes { once, both };

/// What counts as a hit. Later releases add members only at the end, with defaults that keep today's results.
struct Options {
    Strand strand = Strand::both;
    Palindromes palindromes = Palindromes::once;
    unsigned mismatches = 0;   ///< Substitutions allowed. Not with `edits`.
    unsigned edits = 0;        ///< Substitutions, insertions and deletions allowed.
    std::string pam = {};      ///< IUPAC letters that must match exactly, just 3' of each motif.
    std::string pam5 = {};     ///< The same, just 5'.
    bool skip_masked = false;  ///< Lower-case bases count as N.
    bool circular = false;     ///< Records are circles.
};

}  // namespace nucsift
