#include "motif/motif_fasta.hpp"

#include <algorithm>
#include "motif/motif_cells.hpp"
#include "motif/pattern.hpp"
#include "support/limits.hpp"

namespace nucsift {

bool is_motif_fasta(std::string_view text) {
    constexpr int lines_tried = 100;
    for (int line = 0; line < lines_tried && !text.empty(); ++line) {
        if (trim(take_line(text)).starts_with('>')) return true;
    }
    return false;
}

std::vector<MotifSpec> parse_motif_fasta(std::string_view text, const Warn& warn) {
    std::vector<MotifSpec> motifs;
    motifs.reserve(std::min(limits::motifs, static_cast<size_t>(std::count(text.begin(), text.end(), '>'))));
    uint64_t header_number = 0;
    const auto finish_motif = [&] {
        if (motifs.empty()) return;
        MotifSpec& motif = motifs.back();
        motif.pattern = clean_pattern(motif.pattern);
        const std::string fault = pattern_fault(motif.pattern);
        if (!fault.empty()) throw InputFault(header_number, fmt::format("motif {}: {}", quote(motif.id), fault));
    };
    for (uint64_t number = 1; !text.empty() && motifs.size() <= limits::motifs; ++number) {
        std::string_view line = trim(take_line(text));
        if (line.empty() || is_one_of(line[0], ";#!")) continue;
        if (line[0] == '>') {
            finish_motif();
            motifs.push_back({std::string(first_word(line.substr(1))), ""});
            header_number = number;
        } else if (!motifs.empty()) {
            if (parse_unsigned(first_word(line))) line.remove_prefix(first_word(line).size());  // A position number.
            motifs.back().pattern += line;
        } else if (resembles_dna(line)) {
            throw InputFault(number, fmt::format("{} stands above the first '>' line; give it a header", quote(line)));
        } else {
            warn(fmt::format("line {}: skipped {} as a heading", number, quote(line)));
        }
    }
    finish_motif();
    return motifs;
}

}  // namespace nucsift
