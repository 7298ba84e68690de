#include "output/columns.hpp"

#include <iterator>

#include <fmt/core.h>

#include "motif/alignment.hpp"

namespace nucsift {
namespace {

using Kind = ExtraColumn::Kind;

constexpr std::array<ExtraColumn, 5> columns = {{
    {"matched", "The text of the hit, in the direction of the motif", Kind::any,
     [](std::string& out, const MotifSet&, const Row&, std::string_view matched) { out += matched; }},
    {"distance", "Mismatches or edits", Kind::string,
     [](std::string& out, const MotifSet&, const Row& row, std::string_view) {
         append_number(out, static_cast<uint64_t>(row.value));
     }},
    {"cigar", "Alignment to the motif", Kind::string,
     [](std::string& out, const MotifSet& motifs, const Row& row, std::string_view matched) {
         out += cigar_of(motifs, row.motif, matched, static_cast<unsigned>(row.value));
     }},
    {"log_odds", "Matrix score in bits", Kind::matrix,
     [](std::string& out, const MotifSet& motifs, const Row& row, std::string_view) {
         fmt::format_to(std::back_inserter(out), "{:.6g}", motifs[row.motif].scores->log_odds(row.value));
     }},
    {"pvalue", "Chance of at least this score under the background", Kind::matrix,
     [](std::string& out, const MotifSet& motifs, const Row& row, std::string_view) {
         fmt::format_to(std::back_inserter(out), "{:.4g}", motifs[row.motif].scores->pvalue(row.value));
     }},
}};

}  // namespace

std::span<const ExtraColumn> extra_columns() {
    return columns;
}

std::vector<ExtraColumn> informative_columns(const MotifSet& motifs) {
    std::vector<ExtraColumn> informative;
    std::copy_if(columns.begin(), columns.end(), std::back_inserter(informative), [&](const ExtraColumn& column) {
        return (column.kind != Kind::matrix && motifs.has_approximate_strings()) ||
               (column.kind != Kind::string && motifs.has_matrices());
    });
    return informative;
}

void append_extras(std::string& out, std::span<const ExtraColumn> extras, const MotifSet& motifs, const Row& row,
                   const RowBatch& batch) {
    for (const ExtraColumn& column : extras) {
        out += '\t';
        if (column.applies_to(motifs[row.motif])) {
            column.append(out, motifs, row, batch[row.matched]);
        } else {
            out += '.';
        }
    }
}

}  // namespace nucsift
