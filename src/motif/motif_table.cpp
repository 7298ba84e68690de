#include "motif/motif_table.hpp"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "motif/motif_cells.hpp"
#include "motif/pattern.hpp"
#include "support/limits.hpp"
#include "support/table.hpp"
#include "support/text.hpp"

namespace nucsift {
namespace {

/// What a header cell says of its column: 2 for surely motifs, 1 for perhaps, -1 for names, 0 for nothing.
int heading_rank(std::string_view cell) {
    std::string spaced = to_upper(cell);
    std::replace_if(
        spaced.begin(), spaced.end(), [](char c) { return !is_letter(c); }, ' ');
    int rank = 0;
    for (const std::string_view word : split_words(spaced)) {
        const auto is_in = [&](std::string_view list) {
            return list.find(fmt::format(" {} ", word)) != std::string::npos;
        };
        if (word.ends_with("NAME") || is_in(" NAMES ID SEQID LABEL IDENTIFIER ENZYME ")) return -1;
        if (is_in(" LENGTH LEN TYPE SIZE NUMBER ")) return 0;
        if (is_in(" SEQ SEQUENCE SEQUENCES SEQUENZ PATTERN PATTERNS CONSENSUS BASES IUPAC ")) rank = 2;
        if (is_in(" MOTIF MOTIFS OLIGO OLIGOS PRIMER PRIMERS PROBE GUIDE GUIDES SPACER PROTOSPACER SITE TARGET BARCODE "
                  "INDEX KMER DNA RNA GRNA SGRNA ")) {
            rank = std::max(rank, 1);
        }
    }
    return rank;
}

/// What the rows below the header hold in one column.
struct ColumnFacts {
    size_t filled = 0;
    size_t motifs = 0;
    size_t dna_like = 0;
    size_t numbers = 0;
    size_t characters = 0;
    int rank = 0;

    bool is_dna() const { return 2 * dna_like > filled; }
    bool could_be_motifs() const { return filled > 0 && (motifs == filled || is_dna()); }
};

class Layout {
public:
    explicit Layout(const std::vector<Cells>& rows) {
        find_header(rows);
        const std::vector<ColumnFacts> columns = gather_facts(rows);
        choose_motif_column(columns);
        // A row such as "site,CG" has a header's word in it, but is data.
        const std::string_view heading = cell_at(header, motif_column);
        if (is_motif(heading) && heading_rank(heading) == 0) header.clear();
        choose_name_column(columns);
    }

    Cells header;
    size_t header_row = 0;
    size_t motif_column = 0;
    std::optional<size_t> name_column;
    std::optional<size_t> other_motif_column;

private:
    void find_header(const std::vector<Cells>& rows) {
        for (size_t i = 0; i < rows.size(); ++i) {
            const Cells& row = rows[i];
            const auto is_dna = [](const std::string& cell) { return resembles_dna(cell) && heading_rank(cell) == 0; };
            const auto is_heading = [](const std::string& cell) {
                return heading_rank(cell) != 0 && !is_digit(cell.back());
            };
            if (std::any_of(row.begin(), row.end(), is_dna)) {
                if (is_comment(row)) continue;
                return;
            }
            const auto headings = std::count_if(row.begin(), row.end(), is_heading);
            const bool fits_next = i + 1 < rows.size() && (!is_comment(row) || row.size() == rows[i + 1].size());
            if (headings > (fits_next ? 0 : 1) && headings >= std::count_if(header.begin(), header.end(), is_heading)) {
                header = row;
                header_row = i;
            }
        }
    }

    std::vector<ColumnFacts> gather_facts(const std::vector<Cells>& rows) const {
        std::vector<ColumnFacts> columns(1);
        const bool is_table = std::any_of(rows.begin(), rows.end(), [](const Cells& row) {
            return !is_comment(row) && row.size() > 1 && std::any_of(row.begin(), row.end(), is_motif);
        });
        bool in_data = false;
        for (size_t i = header.empty() ? 0 : header_row + 1; i < rows.size(); ++i) {
            const Cells& row = rows[i];
            if (is_comment(row) || row == header || (is_table && row.size() == 1 && header.size() < 2)) continue;
            in_data = in_data || std::any_of(row.begin(), row.end(), is_motif) ||
                      std::any_of(row.begin(), row.end(), resembles_dna);
            if (!in_data) continue;
            columns.resize(std::max(columns.size(), row.size()));
            for (size_t c = 0; c < row.size(); ++c) {
                columns[c].filled += row[c].empty() ? 0 : 1;
                columns[c].motifs += is_motif(row[c]) ? 1 : 0;
                columns[c].dna_like += resembles_dna(row[c]) ? 1 : 0;
                columns[c].numbers += !row[c].empty() && std::none_of(row[c].begin(), row[c].end(), is_letter) ? 1 : 0;
                columns[c].characters += row[c].size();
            }
        }
        for (size_t c = 0; c < columns.size(); ++c) columns[c].rank = heading_rank(cell_at(header, c));
        return columns;
    }

    /// By the header, else the first column of DNA unless the second could be motifs too, else the longest that could
    /// be.
    void choose_motif_column(const std::vector<ColumnFacts>& columns) {
        const auto merit = [&](size_t c) {
            const ColumnFacts& column = columns[c];
            const bool is_candidate = column.could_be_motifs() || (column.rank == 2 && column.numbers < column.filled);
            const bool is_first_of_two = c == 0 && columns.size() > 1 && columns[1].could_be_motifs();
            return std::tuple(is_candidate, is_candidate ? column.rank : 0, is_candidate && !is_first_of_two,
                              !is_candidate     ? column.motifs + column.dna_like
                              : column.is_dna() ? SIZE_MAX
                                                : column.characters);
        };
        for (size_t c = 1; c < columns.size(); ++c) {
            if (merit(c) > merit(motif_column)) motif_column = c;
        }
    }

    void choose_name_column(const std::vector<ColumnFacts>& columns) {
        const auto merit = [&](size_t c) {
            const bool is_text = columns[c].numbers < columns[c].filled;
            return std::tuple(!header.empty() && columns[c].rank < 0, c < motif_column, is_text);
        };
        for (size_t c = 0; c < columns.size(); ++c) {
            if (c == motif_column || columns[c].filled == 0) continue;
            if (!header.empty() && merit(c) == std::tuple(false, false, false)) continue;  // A Tm or a date.
            if (!name_column || merit(c) > merit(*name_column)) name_column = c;
        }
        for (size_t c = 0; c < columns.size(); ++c) {
            if (c != motif_column && c != name_column && columns[c].is_dna()) other_motif_column = c;
        }
    }
};

}  // namespace

std::vector<MotifSpec> parse_motif_table(std::string_view text, const Warn& warn) {
    const char separator = find_separator(text);
    const Layout layout(sample_rows(text, separator));
    if (layout.other_motif_column) {
        warn(fmt::format("column {} holds DNA too, but only column {} is searched; give each motif a row of its own",
                         *layout.other_motif_column + 1, layout.motif_column + 1));
    }
    std::vector<MotifSpec> motifs;
    TableReader table(text, separator);
    for (size_t index = 0; table.next_row(true); ++index) {
        const Cells row = rejoined(table.cells(), separator);
        if (is_comment(row) || row == layout.header) continue;
        const bool is_above_header = !layout.header.empty() && index < layout.header_row;
        const bool is_bare = row.size() == 1 && (layout.header.size() < 2 || resembles_dna(row[0]));
        const std::string_view cell = is_bare ? row[0] : cell_at(row, layout.motif_column);
        std::string pattern = clean_pattern(cell);
        const std::string fault = pattern_fault(pattern);
        if (fault.empty() && !is_above_header) {
            const bool is_named = layout.name_column && !is_bare;
            motifs.push_back({is_named ? std::string(cell_at(row, *layout.name_column)) : "", std::move(pattern)});
            if (motifs.size() > limits::motifs) break;
            continue;
        }
        const std::string shown = quote(fmt::format("{}", fmt::join(row, " ")));
        const bool may_be_title = motifs.empty() && (is_above_header || layout.header.empty()) &&
                                  std::none_of(row.begin(), row.end(), resembles_dna);
        if (!may_be_title) {
            if (cell.empty()) throw InputFault(table.line(), fmt::format("the row {} has no motif", shown));
            throw InputFault(table.line(), fmt::format("{} is no motif: {}", quote(cell), fault));
        }
        warn(fmt::format("line {}: skipped {} as a heading", table.line(), shown));
    }
    return motifs;
}

}  // namespace nucsift
