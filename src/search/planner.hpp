#pragma once

#include "motif/motif_set.hpp"
#include "search/plan.hpp"

namespace nucsift {

enum class Algorithm { automatic, bit_plane, horspool, boyer_moore, rabin_karp, kmp, automaton, naive };

inline constexpr std::array<std::string_view, 8> algorithm_names = {
    "auto", "bitplane", "horspool", "boyer-moore", "rabin-karp", "kmp", "automaton", "naive"};

/// Groups the motifs and gives each group the kernel that should be fastest, or the one that is forced. Throws a
/// UsageError if a forced algorithm cannot take a motif.
Plan make_plan(const MotifSet& motifs, Algorithm algorithm, Simd simd);

}  // namespace nucsift
