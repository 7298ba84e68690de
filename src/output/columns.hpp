#pragma once

#include <charconv>

#include "motif/motif_set.hpp"
#include "output/row_batch.hpp"

/// The spelling of a row's columns, which all formats share.
namespace nucsift {

inline void append_number(std::string& out, uint64_t number) {
    std::array<char, 20> digits;
    out.append(digits.data(),
               static_cast<size_t>(std::to_chars(digits.begin(), digits.end(), number).ptr - digits.data()));
}

/// BED's name, score and strand, with tabs between them.
void append_name_score_strand(std::string& out, const MotifSet& motifs, const Row& row);

/// A column beyond BED6.
struct ExtraColumn {
    enum class Kind { any, string, matrix };

    std::string_view name;
    std::string_view description;
    Kind kind;  ///< The motifs that have it.
    void (*append)(std::string& out, const MotifSet& motifs, const Row& row, std::string_view matched);

    bool applies_to(const CompiledMotif& motif) const {
        return kind == Kind::any || (kind == Kind::matrix) == motif.spec.is_matrix();
    }
};

/// matched, distance, cigar, log_odds and pvalue.
std::span<const ExtraColumn> extra_columns();
/// Those that can say something in this search. An exact search of strings has none.
std::vector<ExtraColumn> informative_columns(const MotifSet& motifs);

/// A tab and the value for each column; '.' where it does not apply.
void append_extras(std::string& out, std::span<const ExtraColumn> columns, const MotifSet& motifs, const Row& row,
                   const RowBatch& batch);

}  // namespace nucsift
