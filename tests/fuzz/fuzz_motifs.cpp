// Any bytes as a file of strings or matrices: an error, or motifs that can be planned.

#include "motif/motif_file.hpp"
#include "search/planner.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    using namespace nucsift;
    try {
        const MotifSet motifs(read_motifs(read_memory({data, size}), "fuzz", [](const std::string&) {}), {});
        bool is_small = motifs.longest_hit() < 200;
        for (size_t i = 0; i < motifs.size(); ++i) is_small = is_small && motifs[i].words.size() < 10;
        if (is_small) make_plan(motifs, Algorithm::automatic, best_simd());
    } catch (const Error&) {
    }
    return 0;
}
