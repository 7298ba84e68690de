#include "motif/motif_cells.hpp"

#include <algorithm>
#include "motif/pattern.hpp"
#include "support/table.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

/// The layout is judged from this many rows.
constexpr size_t sampled_rows = 500;

/// How many words from `first` on are one oligo in groups, as in "5'-GAT TAC A-3'" or "GAT TAC A".
size_t oligo_words(const Cells& words, size_t first) {
    const auto is_label = [](const std::string& word) {
        return word.size() > 1 && !is_digit(word[1]) && is_one_of(word[0], "53") && is_motif(word + "A");
    };
    size_t end = first + 1;
    if (is_label(words[first])) {
        const auto is_closed = [](const std::string& word) {
            return word.find_first_of("53", word.size() > 4 ? word.size() - 4 : 0) != std::string::npos;
        };
        if (words[first].size() > 4 && is_closed(words[first])) return 1;
        while (end < words.size() && is_motif("A" + words[end])) {
            if (is_closed(words[end++])) break;
        }
        return end - first;
    }
    const size_t group = words[first].size();
    const auto is_group = [&](const std::string& word) {
        return word.size() <= group &&
               std::all_of(word.begin(), word.end(), [](char c) { return base_set_of(c) != 0; });
    };
    if (!(group == 3 || group == 4 || group == 5 || group == 10) || !is_group(words[first])) return 1;
    while (end < words.size() && words[end - 1].size() == group && is_group(words[end])) ++end;
    // Two words are a name and a motif, or a motif and another column, unless they are codons after a name.
    return end - first > 2 || (first > 0 && group == 3) ? end - first : 1;
}

}  // namespace

bool is_motif(std::string_view cell) {
    return pattern_fault(clean_pattern(cell)).empty();
}

std::string_view cell_at(const Cells& cells, size_t column) {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
}

bool is_comment(const Cells& cells) {
    return cells[0].starts_with('#') && !(cells[0].size() > 1 && is_digit(cells[0][1]));  // "#1" is a name.
}

bool resembles_dna(std::string_view text) {
    const auto letters = std::count_if(text.begin(), text.end(), is_letter);
    const auto bases = std::count_if(text.begin(), text.end(), [](char c) { return is_one_of(to_upper(c), "ACGTUN"); });
    return bases >= 4 && 5 * bases >= 4 * letters;
}

Cells rejoined(const Cells& cells, char separator) {
    Cells joined;
    for (size_t first = 0; first < cells.size();) {
        size_t count = separator == ' ' && cells.size() > 1 ? oligo_words(cells, first) : 1;
        std::string cell = cells[first];
        for (size_t i = 1; i < count; ++i) cell += cells[first + i];
        const auto ends_in_open_repeat = [&] {
            const size_t last = cell.find_last_not_of("0123456789");
            return last != std::string::npos && last + 1 < cell.size() && cell[last] == '(';
        };
        while (separator == ',' && first + count < cells.size() && ends_in_open_repeat())
            cell += "," + cells[first + count++];
        joined.push_back(std::move(cell));
        first += count;
    }
    return joined;
}

std::vector<Cells> sample_rows(std::string_view text, char separator) {
    std::vector<Cells> rows;
    for (TableReader table(text, separator); rows.size() < sampled_rows && table.next_row(true);) {
        rows.push_back(rejoined(table.cells(), separator));
    }
    return rows;
}

char find_separator(std::string_view text) {
    char best = '\t';
    size_t best_score = 0;
    for (const char separator : {'\t', ';', ',', '|', ' '}) {
        size_t score = 0;
        for (const Cells& row : sample_rows(text, separator)) {
            const auto is_meant_as_motif = [](const std::string& cell) {
                return is_motif(cell) || resembles_dna(cell);
            };
            if (is_comment(row) || std::none_of(row.begin(), row.end(), is_meant_as_motif)) continue;
            // Spaces also split titles, names and oligos, so they need a clear lead over a real separator.
            score += row.size() == 1 ? 2 : separator == ' ' ? 3 : 6;
        }
        if (score > best_score) {
            best = separator;
            best_score = score;
        }
    }
    return best;
}

}  // namespace nucsift
