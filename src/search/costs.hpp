#pragma once

#include <cmath>
#include <cstdint>

#include "support/simd.hpp"

/// What the planner believes each step costs, in nanoseconds of one thread. The figures are fitted to the sweep of
/// scripts/benchmark.py (docs/performance.md). They decide speed only, never a result.
namespace nucsift::cost {

/// Set-up is spread over a genome of this size.
inline constexpr double nominal_bases = 1e8;

/// How much slower than AVX-512 the vector kernels are.
inline double vector_factor(Simd simd) {
    return simd == Simd::avx512 ? 1 : simd == Simd::avx2 ? 1.4 : 5;
}

inline constexpr double exact_letter = 0.003;     ///< A bit-plane step, for each base.
inline constexpr double counted_letter = 0.0026;  ///< The same with mismatch counting.
inline constexpr double edit_column = 0.32;       ///< The vector edit filter, for each base and probe.
inline constexpr double edit_word = 3;            ///< A scalar column of 64 letters.
inline constexpr double matrix_lookup = 0.007;    ///< Two matrix columns, for each base.

inline constexpr double interleave = 0.005;  ///< Making the codes that table kernels read.
inline constexpr double repeat_risk = 0.3;   ///< Added for those kernels if a probe is a tandem repeat.
inline constexpr double horspool_step = 3;
inline constexpr double letter_by_letter = 4;  ///< KMP, Boyer-Moore or naive, for each base and probe.
inline constexpr double pam_scan = 0.1;
inline constexpr double pam_site = 1.5;
inline constexpr double mismatch_candidate = 16;
inline constexpr double matrix_candidate = 30;

inline double edit_candidate(uint32_t letters) {
    return 60 + 1.5 * edit_word * letters * std::ceil(letters / 64.0);
}

inline constexpr double most_table_entries = 6e6;
inline constexpr double table_entry = 80 / nominal_bases;

inline constexpr double entered_key = 4 / nominal_bases;  ///< In a filter or a table of shifts.
inline constexpr double gathered_key = 0.6;               ///< Fetching a key from beside a PAM.
inline constexpr double sieve_survivor = 5;               ///< Hashing the windows that Rabin-Karp's sieve lets through.

/// By the cache that a filter of so many keys fits.
inline double filter_lookup(double keys) {
    return keys < 1e5 ? 0.7 : keys < 4e5 ? 1.2 : 2;
}

inline double false_positives(double keys) {
    return keys < 3e4 ? 0.001 : 0.01;
}

/// Following up a key that is in the table.
inline double candidate(double entries) {
    return entries < 3e4 ? 15 : 30;
}

inline double automaton(double states) {
    return (states < 3e3 ? 2.5 : states < 5e4 ? 5 : 15) + states * 60 / nominal_bases;
}

/// The chance that a place in a genome has a given key. Genomes repeat themselves, so it is above 4^-letters.
inline double chance_of_key(uint32_t letters) {
    return std::pow(3.75, -static_cast<double>(letters));
}

}  // namespace nucsift::cost
