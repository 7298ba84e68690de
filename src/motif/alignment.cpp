#include "motif/alignment.hpp"

#include <algorithm>

namespace nucsift {
namespace {

std::string align(std::span<const WordView> words, std::string_view text, unsigned distance) {
    std::string operations(text.size(), '=');
    if (distance == 0) return operations;
    for (WordView word : words) {
        if (word.size() != text.size()) continue;
        for (size_t i = 0; i < text.size(); ++i) operations[i] = accepts(word[i], text[i]) ? '=' : 'X';
        if (std::count(operations.begin(), operations.end(), 'X') == distance) return operations;
    }
    return align_with_gaps(words.front(), text, distance);
}

}  // namespace

std::string cigar_of(const MotifSet& motifs, size_t motif, std::string_view matched, unsigned distance) {
    const size_t before = motifs.pam5().size();
    const size_t after = motifs.pam3().size();
    const std::string operations =
        std::string(before, '=') +
        align(motifs[motif].words, matched.substr(before, matched.size() - before - after), distance) +
        std::string(after, '=');
    std::string cigar;
    for (size_t from = 0; from < operations.size();) {
        const size_t to = std::min(operations.find_first_not_of(operations[from], from), operations.size());
        cigar += std::to_string(to - from) + operations[from];
        from = to;
    }
    return cigar;
}

}  // namespace nucsift
