#include "input/protein_check.hpp"

#include "support/fault.hpp"

namespace nucsift {

void refuse_protein(const Chunk& chunk) {
    constexpr int least_evidence = 3;
    if (chunk.letters.empty()) return;
    for (const Segment& segment : chunk.segments) {
        if (!segment.owned.contains(0)) continue;
        const uint32_t first = segment.text_position(0);
        uint64_t size = std::min(protein_check_letters, segment.end - first);
        if (segment.record_length > 0) size = std::min(size, segment.record_length);
        if ((bits_at(chunk.text.other(), first) & low_bits(size)) == 0) continue;
        const std::string_view start = chunk.letters.substr(first, size);
        const auto evidence = std::count_if(start.begin(), start.end(), is_protein_letter);
        if (evidence >= least_evidence && 8 * evidence >= std::ssize(start)) {
            throw InputFault(fmt::format("record {} is protein or other text, not DNA: it starts with {}",
                                         quote(chunk.name(segment)), quote(start.substr(0, 20))));
        }
    }
}

}  // namespace nucsift
