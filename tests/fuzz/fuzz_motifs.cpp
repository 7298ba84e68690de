// Any bytes as a file of strings or matrices: an error, or motifs that can be planned.

#include "motif/motif_file.hpp"
#include "search/planner.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    using namespace nucsift;
    try {
        const MotifSet motifs(read_motifs(read_memory({data, size}), "fuzz", [](const std::string&) {}), {});
        const auto is_small = [](const CompiledMotif& motif) { return motif.words.size() < 10; };
        if (motifs.longest_hit() < 200 && std::all_of(motifs.begin(), motifs.end(), is_small))
            make_plan(motifs, Algorithm::automatic, best_simd());
    } catch (const Error&) {
    }
    return 0;
}
